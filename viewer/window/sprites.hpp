#pragma once

#include <SFML/Graphics/RenderTarget.hpp>
#include <SFML/Graphics/Texture.hpp>

#include "baysim/sim/engine/system.hpp"

namespace baysim::viewer {

/// The small shapes on a map, gathered and then drawn in one call.
class Sprites {
public:
    Sprites();

    /// `heading` has a length of 1; sizes follow `scale`.
    void actor(Actor::Role role, sf::Vector2f at, sf::Vector2f heading, float scale);
    void ring(sf::Vector2f at, float radius, sf::Color colour);
    void disc(sf::Vector2f at, float radius, sf::Color colour);
    /// A line that fades out towards its start.
    void wake(sf::Vector2f from, sf::Vector2f to, float width, sf::Color colour);

    /// Draws what has been gathered within an area of the target, and forgets it.
    void flush(sf::RenderTarget& target, const sf::FloatRect& area);

private:
    enum class Shape { vessel, controller, site, ring, disc, wake };

    void add(Shape shape, sf::Vector2f at, sf::Vector2f along, sf::Vector2f across, sf::Color colour);

    sf::Texture atlas_;
    std::vector<sf::Vertex> vertices_;
};

}  // namespace baysim::viewer
