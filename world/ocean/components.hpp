#pragma once

#include <optional>
#include <string>
#include <vector>

#include "baysim/world/ocean/netcdf.hpp"
#include "baysim/world/ocean/request.hpp"

namespace baysim::ocean {

/// The two variables that hold a current.
struct Components {
    std::string u;
    std::string v;
    std::vector<std::string> passed_over{};  ///< other currents in the files
};

/// From the name and the standard name of every variable of the files. Refuses a missing component.
Components find_components(const std::vector<std::pair<std::string, std::string>>& variables,
                           const Request& request);

/// Whether a component says that it is towards true east or north.
bool is_towards_the_compass(const Variable& component);

/// Metres a second in a unit of speed, as models spell them.
std::optional<double> speed_of_unit(const std::string& unit);

}  // namespace baysim::ocean
