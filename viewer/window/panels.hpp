#pragma once

#include "baysim/viewer/playback/controls.hpp"
#include "baysim/viewer/window/gui.hpp"

// The parts of the window around the map.
namespace baysim::viewer {

/// The scenario, the layer, the split view and the files.
void draw_toolbar(const Gui& gui, Controls& controls, const sf::FloatRect& area);

/// Play, pause, speed and the timeline.
void draw_transport(const Gui& gui, Controls& controls, const sf::FloatRect& area);

void draw_charts(const Gui& gui, const Controls& controls, const sf::FloatRect& area);

/// Brushes, the strategy, the budget and other keys.
void draw_steering(const Gui& gui, Controls& controls, const sf::FloatRect& area);

/// The latest message, at the foot of `area`.
void draw_message(const Gui& gui, const Controls& controls, const sf::FloatRect& area);

/// The one that Controls::dialog names.
class Dialogs {
public:
    void draw(const Gui& gui, Controls& controls);

private:
    bool ask_for_file(const char* verb);
    void draw_save(Controls& controls);
    void draw_open(Controls& controls);

    Controls::Dialog shown_ = Controls::Dialog::none;
    int frames_shown_ = 0;
    std::array<char, 1024> file_{};
    std::string to_replace_;
};

/// The years that get a label on an axis of the run, with the time of each in years from the start.
std::vector<std::pair<int, int>> year_marks(const Scene& scene, double most);

}  // namespace baysim::viewer
