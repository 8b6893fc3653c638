#pragma once

#include <array>
#include <cmath>

#include "baysim/viewer/playback/player.hpp"

namespace baysim::viewer {

struct Speed {
    double years_per_second;
    const char* words;
};

inline constexpr std::array<Speed, 8> speeds{{{0.25 / 365, "6 hours a second"},
                                              {1.0 / 365, "1 day a second"},
                                              {7.0 / 365, "1 week a second"},
                                              {1.0 / 12, "1 month a second"},
                                              {0.25, "3 months a second"},
                                              {1, "1 year a second"},
                                              {3, "3 years a second"},
                                              {10, "10 years a second"}}};

/// What the user has chosen, and the commands that keys and panels share. It knows no window.
class Controls {
public:
    enum class Dialog { none, keys, open, save, unsaved, fault };

    Controls(Document document, const Player::ViewRequest& request);

    /// Takes in the player's news, and moves the clock. Says whether there is anything new to draw.
    bool update(double seconds);
    /// Waits until the snapshot is the one wanted.
    void settle();

    const Snapshot& snapshot() const { return *snapshot_; }
    const Scene& scene() const { return *snapshot_->scene; }
    /// Rises with each new snapshot.
    std::uint64_t edition() const { return edition_; }
    bool is_busy() const { return busy_; }
    bool is_live() const { return snapshot_->settings.has_value(); }

    // The clock
    bool playing() const { return playing_; }
    double position() const { return position_; }  ///< in ticks
    double ticks_per_second() const;
    std::string date() const;
    void play(bool on);
    void go_to(double tick);
    void step(int ticks);

    // Steering
    std::vector<std::string> strategies() const;
    std::vector<std::string> brushes() const;
    /// Why a stroke of the brush in hand would not act now, or "".
    std::string brush_caveat() const;
    double least_radius_m() const { return scene().bay->grid.cell_m() / 2; }
    double most_radius_m() const {
        return std::max(4 * least_radius_m(), 250 * std::sqrt(scene().bay->grid.bay_km2()));
    }
    void change(const std::string& key, const Value& value);
    void paint(std::vector<Point> path);
    void undo();
    void split(const std::string& strategy);
    void toggle_split();

    // Files
    void save(const std::string& file);
    void open(const std::string& source);
    void quit();
    /// Does what was put off for unsaved interventions.
    void go_ahead();
    void close_dialog();
    bool dialog_only_tells() const { return dialog == Dialog::keys || dialog == Dialog::fault; }
    bool has_quit() const { return has_quit_; }

    void tell(const std::string& text);
    void complain(const std::string& text);
    /// The latest message, while it is fresh.
    const std::string& message() const { return message_; }
    const std::string& fault() const { return fault_; }

    int speed = 4;  ///< of `speeds`
    std::string view;
    std::string brush;  ///< "" to look and pan
    double radius_m = 0;
    bool steering = false;  ///< whether the side panel steers, or shows charts
    bool shows_panel = true;
    bool shows_boats = true;
    bool wants_screenshot = false;
    Dialog dialog = Dialog::none;

private:
    std::int64_t wanted_tick() const;
    void meet_scene();
    void intervene(Intervention intervention);
    void once_saved(std::function<void()> action);

    Player player_;
    std::shared_ptr<const Snapshot> snapshot_;
    std::uint64_t edition_ = 0;
    bool busy_ = true;
    bool playing_;
    double position_;
    bool steered_since_snapshot_ = false;
    std::function<void()> put_off_;
    bool saving_first_ = false;
    bool has_quit_ = false;
    std::string message_;
    double message_seconds_ = 0;
    std::string fault_;
};

/// STEM.EXTENSION, or else STEM-2.EXTENSION and so on: the first that does not exist.
std::string free_name(const std::string& stem, const std::string& extension);

}  // namespace baysim::viewer
