#pragma once

#include <utility>
#include <vector>

#include <SFML/Window/Event.hpp>

namespace baysim::viewer {

class Controls;
class MapView;

/// Keys, and what they do.
const std::vector<std::pair<const char*, const char*>>& key_help();

/// Does what a key asks for. Letters and signs go by what is typed, so they work on any layout.
void obey_key(const sf::Event& event, Controls& controls, MapView& map);

}  // namespace baysim::viewer
