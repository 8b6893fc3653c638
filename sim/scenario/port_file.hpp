#pragma once

#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

/// Turns the file in bay.ports, if there is one, into entries of [[ports]], and unsets the key and its
/// endings.
void add_ports_of_file(Scenario& scenario);

/// The same once the map is known. A file's ports that are far from the bay are left out, with a note.
void finish_ports(Scenario& scenario);

}  // namespace baysim
