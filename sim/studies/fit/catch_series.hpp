#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/input/table.hpp"

namespace baysim::fitting {

using Observations = std::vector<std::optional<double>>;

/// A fishery's record, in order of year. A column that the table lacks is empty.
struct CatchSeries {
    std::string name;  ///< of the file
    std::vector<int> years;
    Observations catches;
    Observations effort;
    Observations index;
    Observations biomass;
    std::string catch_unit;
    std::string effort_unit;
    std::map<std::string, std::string> headers;  ///< of the columns read, by role
    std::vector<std::string> doubts;             ///< values that may be marks of no data

    /// `columns` gives the header for a role (year, catch, effort, index or biomass), or "none" to leave it
    /// out. Other roles are found by their usual names.
    static CatchSeries from(const InputTable& table, const std::map<std::string, std::string>& columns = {});

    /// Empty without efforts.
    Observations catch_per_effort() const;
    /// The same, or without efforts the index, which is the catch per effort of some unit of effort.
    Observations catch_rates() const { return effort.empty() ? index : catch_per_effort(); }

    /// Refuses a missing year or catch from row `first` to row `last`.
    void require_unbroken(std::size_t first, std::size_t last) const;
    /// Refuses fewer than `least` years that have `what`.
    void require_years(std::size_t count, std::size_t least, const std::string& what) const;
};

}  // namespace baysim::fitting
