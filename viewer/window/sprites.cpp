#include "baysim/viewer/window/sprites.hpp"

#include <algorithm>
#include <cmath>

#include "baysim/sim/report/drawing/palette.hpp"

namespace baysim::viewer {
namespace {

constexpr int sprite_size = 64;

// A shape is given by how far inside it a point is; both coordinates run from -1 to 1.

double inside_hull(double x, double y) {
    const double bow = std::max(0.0, x + 0.1);
    return std::min((0.36 - 0.46 * bow * bow - std::abs(y)) * (1 - 0.25 * bow), x + 0.75);
}

/// With a white edge, so that it shows on any ground.
Colour edged(double inside, Colour fill) {
    Colour colour = blend(paper_colour, fill, std::clamp(0.5 + 32 * inside, 0.0, 1.0));
    colour.a = static_cast<std::uint8_t>(255 * std::clamp(0.5 + 32 * (inside + 0.13), 0.0, 1.0));
    return colour;
}

Colour white(double opacity) {
    return {255, 255, 255, static_cast<std::uint8_t>(255 * std::clamp(opacity, 0.0, 1.0))};
}

}  // namespace

Sprites::Sprites() {
    Image image(8 * sprite_size, sprite_size, white(0));
    for (int row = 0; row < sprite_size; ++row) {
        for (int column = 0; column < sprite_size; ++column) {
            const double x = (column + 0.5) / 32 - 1;
            const double y = (row + 0.5) / 32 - 1;
            const double radius = std::hypot(x, y);
            const auto put = [&](Shape shape, Colour colour) {
                image.plot(static_cast<int>(shape) * sprite_size + column, row, colour);
            };
            const bool wheelhouse = x > -0.55 && x < -0.25 && std::abs(y) < 0.17;
            put(Shape::vessel, edged(inside_hull(x, y), vessel_colour));
            put(Shape::controller, edged(inside_hull(x, y), wheelhouse ? paper_colour : control_colour));
            put(Shape::site,
                edged(0.7 * (0.75 - std::abs(x) - std::abs(y)), radius < 0.17 ? paper_colour : label_colour));
            put(Shape::ring, white(32 * (0.085 - std::abs(radius - 0.85))));
            put(Shape::disc, white(32 * (0.95 - radius)));
            put(Shape::wake,
                white(x > 0.9 ? 0 : (0.25 + 0.4 * (x + 1)) * std::min(1.0, 3 * (0.8 - std::abs(y)))));
        }
    }
    atlas_.create(8 * sprite_size, sprite_size);
    atlas_.update(reinterpret_cast<const sf::Uint8*>(image.pixels().data()));
    atlas_.setSmooth(true);
    atlas_.generateMipmap();
}

void Sprites::add(Shape shape, sf::Vector2f at, sf::Vector2f along, sf::Vector2f across, sf::Color colour) {
    constexpr float half = sprite_size / 2.0F;
    const float middle = static_cast<float>(shape) * sprite_size + half;
    for (const auto& [x, y] : {std::pair{-1.0F, -1.0F}, {1.0F, -1.0F}, {1.0F, 1.0F}, {-1.0F, 1.0F}})
        vertices_.emplace_back(at + x * along + y * across, colour,
                               sf::Vector2f(middle + x * half, half + y * half));
}

void Sprites::actor(Actor::Role role, sf::Vector2f at, sf::Vector2f heading, float scale) {
    const bool harvests = role == Actor::Role::harvester;
    const sf::Vector2f along = heading * (scale * (harvests ? 5.0F : 13.0F));
    add(harvests                    ? Shape::vessel
        : role == Actor::Role::site ? Shape::site
                                    : Shape::controller,
        at, along, {-along.y, along.x}, sf::Color::White);
}

void Sprites::ring(sf::Vector2f at, float radius, sf::Color colour) {
    add(Shape::ring, at, {radius, 0}, {0, radius}, colour);
}

void Sprites::disc(sf::Vector2f at, float radius, sf::Color colour) {
    add(Shape::disc, at, {radius, 0}, {0, radius}, colour);
}

void Sprites::wake(sf::Vector2f from, sf::Vector2f to, float width, sf::Color colour) {
    const sf::Vector2f along = (to - from) / 2.0F;
    const float length = std::hypot(along.x, along.y);
    if (length > 1)
        add(Shape::wake, from + along, along, sf::Vector2f(-along.y, along.x) * (width / length), colour);
}

void Sprites::flush(sf::RenderTarget& target, const sf::FloatRect& area) {
    const sf::View whole = target.getView();
    sf::View part(area);
    const sf::Vector2f size = whole.getSize();
    part.setViewport({area.left / size.x, area.top / size.y, area.width / size.x, area.height / size.y});
    target.setView(part);
    target.draw(vertices_.data(), vertices_.size(), sf::Quads, &atlas_);
    target.setView(whole);
    vertices_.clear();
}

}  // namespace baysim::viewer
