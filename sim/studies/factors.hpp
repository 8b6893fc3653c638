#pragma once

#include "baysim/sim/studies/designs.hpp"

namespace baysim {

/// One thing that a sweep varies: a key, the keys of a table together, or the strategy.
struct Factor {
    std::vector<std::string> keys;
    std::vector<std::vector<std::string>> levels;  ///< each has a value for each key
};

/// The column of a table that names its rows, and is no key.
inline constexpr const char* set_name = "set";

/// A table of parameter sets, for Request::sets. Refuses, by its row and column, a value that its key cannot
/// take.
std::vector<std::vector<std::string>> read_sets(const Scenario& scenario, const std::filesystem::path& file);

/// The table, those of --vary, and last the strategy if any are named.
std::vector<Factor> factors_of(const Request& request);
/// The keys of them all.
std::vector<std::string> keys_of(const std::vector<Factor>& factors);

/// Every combination of levels, as a value for each of those keys. The first factor changes fastest.
std::vector<std::vector<std::string>> combinations_of(const std::vector<Factor>& factors);

/// An arm for each combination, on top of `base`.
Study plan_sweep(const Scenario& scenario, const Arm& base, const Request& request);

}  // namespace baysim
