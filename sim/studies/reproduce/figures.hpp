#pragma once

#include <functional>
#include <map>
#include <string>

#include "baysim/sim/scenario/scenario.hpp"

namespace baysim::reproduction {

/// Our values for one paper, by "where: quantity" as in data/published-figures.csv. A figure that cannot be
/// computed is left out.
using Figures = std::map<std::string, double>;

/// Loads a shipped scenario by its name.
using Shipped = std::function<Scenario(const std::string&)>;

Figures fresard_2006(const Shipped& shipped);
Figures fresard_2014(const Shipped& shipped);
Figures liu_2014(const Shipped& shipped);
Figures kataria_2004(const Shipped& shipped);
Figures martinet_2009(const Shipped& shipped);

}  // namespace baysim::reproduction
