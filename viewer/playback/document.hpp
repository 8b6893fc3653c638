#pragma once

#include "baysim/sim/report/watching/footage.hpp"
#include "baysim/viewer/playback/intervention.hpp"
#include "baysim/viewer/playback/timeline.hpp"

namespace baysim::viewer {

/// The most that the timeline keeps for each side of the window.
inline constexpr std::size_t timeline_bytes = std::size_t{256} << 20U;

inline constexpr const char* footage_is_fixed = "This has already been run. Open a scenario to steer it.";

/// All that the window draws at one tick. It never changes, so threads can share it.
struct Snapshot {
    struct Side {
        std::string caption;
        Moment moment;
        MapContent content;
    };

    std::shared_ptr<const Scene> scene;
    std::string view;
    std::vector<Side> sides;           ///< one, or two in a split view
    std::optional<Scenario> settings;  ///< those in force; footage has none
    std::vector<Intervention> interventions;
    std::string state_hash;           ///< at the run's end only
    std::vector<std::int64_t> stops;  ///< the ticks that footage has
    bool has_zones = false;           ///< among the marks of either side
    bool has_track = false;
    bool can_undo = false;
    bool unsaved = false;

    std::int64_t tick() const { return sides.front().moment.tick; }
    bool shows_foundings() const { return scene->needs(view, scene->layers.front()); }
};

/// What is open in the viewer: a run that can be steered and set beside a rival, or footage. It knows no
/// window and no thread. A refused command leaves it as it was.
class Document {
public:
    /// A scenario's file or name, a recording, or an output folder.
    Document(const std::filesystem::path& source, const std::vector<std::string>& changes,
             const std::string& variant = "");

    const std::shared_ptr<const Scene>& scene() const { return scene_; }

    /// Does one piece of the work of getting to a tick, and says whether it is there.
    bool approach(std::int64_t tick);
    /// How far it has got; negative while the sides are not in step.
    std::int64_t tick() const;

    /// Interventions that were made for later ticks are dropped, so the run branches.
    void intervene(Intervention intervention);
    /// Says whether there was anything to undo.
    bool undo();
    /// Runs this strategy beside the first, with the same seed and the other interventions; "" ends the
    /// split.
    void split(const std::string& strategy);
    /// Writes a scenario that replays the interventions.
    void save(const std::filesystem::path& file);

    /// A view that the scene lacks gives its default. `every_layer` adds those that are not drawn, unless
    /// they are slow.
    Snapshot look(const std::string& view, bool every_layer) const;

private:
    void expect_a_run() const;
    void reschedule(std::vector<Intervention> interventions);
    Scenario settings() const;

    std::shared_ptr<const Scene> scene_;
    std::optional<Footage> footage_;
    std::int64_t footage_tick_ = 0;

    std::shared_ptr<Cache> cache_ = std::make_shared<Cache>();
    std::optional<Scenario> opened_;
    std::vector<Timeline> timelines_;
    std::string rival_;
    std::vector<Intervention> interventions_;  // by date
    std::vector<std::vector<Intervention>> earlier_;
    int serials_ = 0;
    int saved_ = 0;  // the serial of the last intervention that was saved
};

}  // namespace baysim::viewer
