#pragma once

#include <map>
#include <string>
#include <vector>

namespace baysim::gis {

/// The projection that a CF grid mapping's attributes describe, as WKT; empty if it is not understood.
std::string projection_of_mapping(const std::map<std::string, std::string>& texts,
                                  const std::map<std::string, std::vector<double>>& numbers);

}  // namespace baysim::gis
