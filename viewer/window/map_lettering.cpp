#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/viewer/window/map_view.hpp"

namespace baysim::viewer {
namespace {

/// "Vessel" for "Vessel 12, of Binic".
std::string kind_of(const Actor& actor) {
    return std::string(trimmed(
        actor.name.substr(0, std::min(actor.name.find_first_of("0123456789,"), actor.name.find(" of ")))));
}

}  // namespace

/// A name is left out if it would hide another.
void MapView::draw_site_names(const Gui& gui, const Controls& controls, std::size_t side) const {
    const Pane& pane = panes_.at(side);
    std::vector<sf::FloatRect> taken;
    for (const Actor& actor : controls.snapshot().sides[side].moment.actors) {
        if (actor.role != Actor::Role::site) continue;
        const sf::Vector2f at = on_screen(pane, place_of(scene_->bay->grid, actor.home));
        const float width = gui.width_of(actor.name, Gui::Face::small) + gui.px(8);
        const sf::FloatRect box(std::round(at.x - width / 2), std::round(at.y) - gui.px(34), width,
                                gui.px(18));
        if (!pane.area.contains(box.left, box.top) || !pane.area.contains(box.left + width, at.y) ||
            std::any_of(taken.begin(), taken.end(),
                        [&](const sf::FloatRect& other) { return box.intersects(other); }))
            continue;
        taken.push_back(box);
        ImGui::GetWindowDrawList()->AddRectFilled({box.left, box.top},
                                                  {box.left + width, box.top + box.height},
                                                  packed(paper_colour, 215), gui.px(4));
        gui.write({box.left + gui.px(4), box.top + box.height / 2}, actor.name, label_colour,
                  Gui::Face::small);
    }
}

void MapView::draw_heading(const Gui& gui, const Controls& controls, const sf::FloatRect& area) const {
    const Snapshot& snapshot = controls.snapshot();
    const float middle = area.top + area.height / 2 - gui.px(2);
    const float margin = gui.px(14);
    const float date =
        gui.write({area.left + margin, middle}, controls.date(), text_colour, Gui::Face::large);
    const auto worth = [&](double value) { return money(value, scene_->currency); };
    const double first = snapshot.sides.front().moment.npv;
    const double gain = first - snapshot.sides.back().moment.npv;
    const std::string words =
        sides_ == 1
            ? fmt::format("{}{}  ·  Net present value so far {}", controls.is_live() ? "Strategy: " : "",
                          snapshot.sides[0].caption, worth(first))
        : gain == 0 ? "No difference in net present value so far"
                    : fmt::format("“{}” leads by {} in net present value",
                                  snapshot.sides[gain > 0 ? 0 : 1].caption, worth(std::abs(gain)));
    const Gui::Face face = sides_ == 1 ? Gui::Face::plain : Gui::Face::bold;
    gui.write({area.left + area.width - gui.px(2) - (controls.shows_panel ? 0 : margin), middle + gui.px(2)},
              gui.fitted(words, area.width - date - 3 * margin, face),
              sides_ == 1 || gain == 0 ? faint_colour : side_colours[gain > 0 ? 0 : 1], face,
              Gui::Align::right);
    for (std::size_t side = 0; side < sides_ && sides_ > 1; ++side) {
        const sf::FloatRect& pane = panes_.at(side).area;
        const std::string tag =
            gui.fitted(snapshot.sides[side].caption + "  ·  " + worth(snapshot.sides[side].moment.npv),
                       pane.width - 3 * margin, Gui::Face::bold);
        const ImVec2 corner(pane.left + pane.width - gui.px(8), pane.top + gui.px(8));
        ImGui::GetWindowDrawList()->AddRectFilled(
            {corner.x - gui.width_of(tag, Gui::Face::bold) - gui.px(20), corner.y},
            {corner.x, corner.y + gui.px(28)}, packed(panel_colour), gui.px(5));
        gui.write({corner.x - gui.px(10), corner.y + gui.px(14)}, tag, side_colours.at(side), Gui::Face::bold,
                  Gui::Align::right);
    }
}

/// What the shapes and hatchings stand for.
void MapView::draw_key(const Gui& gui, const Controls& controls, const sf::FloatRect& area) {
    int entries = 0;
    const auto entry = [&](const std::string& words) {
        const std::div_t slot = std::div(entries++, 3);
        const sf::Vector2f at(
            area.left + gui.px(14) + static_cast<float>(slot.quot) * gui.px(key_width / 2 + 8),
            area.top + gui.px(12) + static_cast<float>(slot.rem) * gui.px(18));
        gui.write({at.x + gui.px(15), at.y},
                  gui.fitted(words, gui.px(slot.quot == 0 ? 96 : 76), Gui::Face::small), label_colour,
                  Gui::Face::small);
        return at;
    };
    // Sites are named on the map, which leaves at most six entries.
    for (const Actor::Role role : {Actor::Role::harvester, Actor::Role::controller}) {
        std::string kind;
        for (const Snapshot::Side& side : controls.snapshot().sides) {
            for (const Actor& actor : side.moment.actors) {
                if (actor.role != role) continue;
                const std::string own = kind_of(actor);
                kind = kind.empty() || kind == own ? own : "Fishing";
            }
        }
        if (!kind.empty())
            sprites_.actor(role, entry(kind), {1, 0},
                           gui.scale() * (role == Actor::Role::harvester ? 1.2F : 0.8F));
    }
    has_foundings_ = has_foundings_ || !panes_[0].traffic.ripples().empty();
    if (has_foundings_ && controls.snapshot().shows_foundings())
        sprites_.ring(entry("New colony"), gui.px(7), to_sfml(founding_colour));
    if (controls.snapshot().has_track)
        sprites_.disc(entry("Worked"), gui.px(6), to_sfml(control_colour, 150));
    if (!controls.snapshot().has_zones) return;
    for (const bool closed : {true, false}) {
        const sf::Vector2f at = entry(closed ? "Closed" : "Control");
        const float half = gui.px(5);
        for (const float shift : {-half, 0.0F, half})
            ImGui::GetWindowDrawList()->AddLine({at.x + shift - half, at.y + (closed ? half : -half)},
                                                {at.x + shift + half, at.y - (closed ? half : -half)},
                                                packed(closed ? label_colour : control_colour), gui.scale());
    }
}

}  // namespace baysim::viewer
