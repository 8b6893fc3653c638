#pragma once

#include "baysim/sim/bridge/workspace.hpp"
#include "baysim/sim/engine/simulation.hpp"

namespace baysim::bridge {

/// A simulation that is stepped and steered by hand.
class Session {
public:
    /// Starts from the first tick. `workspace` holds files that the scenario names.
    void open(const Scenario& scenario, std::shared_ptr<Workspace> workspace);
    /// Starts again, without what was steered.
    void reset(const std::vector<std::string>& changes);

    /// Notes another's state, cheaply, for take_up().
    void borrow(const Session& other);
    /// Goes on from a state that was borrowed, or that advance() left. `changes` may give another seed.
    void take_up(const std::vector<std::string>& changes = {});

    /// Its scenarios, and its state as a checkpoint.
    Files saved(Workspace& scratch) const;
    void restore(const std::filesystem::path& folder, std::shared_ptr<Workspace> workspace);

    /// Stops at the run's end. If `can_break`, a user's rule may break off a tick, and all is then undone.
    void advance(std::int64_t ticks, bool can_break);
    /// Adds an event before the next tick, with changes of keys and with keys of its own.
    void steer(const std::vector<std::string>& changes, const std::vector<std::string>& own,
               std::shared_ptr<Workspace> workspace);

    const Simulation& simulation() const;
    std::string without_folders(std::string text) const;

    /// With all that was steered, as events.
    Json scenario(Parcel& reply) const;
    /// The zones or the ports, as GeoJSON.
    Json zones() const;
    Json ports() const;

private:
    void start(Scenario scenario);
    std::string state() const;
    Files files_of(const Scenario& scenario) const;

    std::shared_ptr<Cache> cache_ = std::make_shared<Cache>();
    std::vector<std::shared_ptr<Workspace>> workspaces_;
    std::optional<Scenario> origin_;
    std::unique_ptr<Simulation> simulation_;
    std::optional<std::pair<Scenario, std::string>> pending_;
};

}  // namespace baysim::bridge
