#pragma once

#include <optional>
#include <string>
#include <vector>

#include "baysim/world/ocean/netcdf.hpp"

namespace baysim::ocean {

/// One of a model's times, on its own calendar.
struct Moment {
    double seconds = 0;  ///< from the start of 1970, if it has a date
    int year = 0;
    int month = 0;  ///< from 1; 0 if the file gives no date
    int day = 0;

    /// "2016-02-01".
    std::string date() const;
};

/// The dimension along which a variable's times run, if it has one.
std::optional<Dimension> time_dimension(const Variable& variable);

/// Each of a variable's times; NaN seconds where the file has no clock. One without such a dimension has one.
std::vector<Moment> times_of(const Variable& variable);

}  // namespace baysim::ocean
