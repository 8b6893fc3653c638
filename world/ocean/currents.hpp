#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "baysim/world/grid.hpp"
#include "baysim/world/ocean/request.hpp"

namespace baysim::ocean {

/// An ocean model's current on a bay's cells, averaged over time.
struct Currents {
    Field east;  ///< m/s, towards true east
    Field north;
    Field variance;  ///< m²/s² in time, the mean of the two components'

    // What was averaged.
    std::string u{};
    std::string v{};
    std::vector<std::string> passed_over{};
    std::string unit{};
    std::string grid{};   ///< in words
    std::string depth{};  ///< in words
    std::size_t times = 0;
    std::size_t repeats = 0;
    std::string first_date{};  ///< both empty if the times have no dates
    std::string last_date{};
    std::vector<int> months{};
    double hours = NAN;  ///< that the times stand for, less any gaps; NaN if that is not known
    double step_hours = NAN;
    bool is_uneven = false;  ///< whether some times are much closer together than most
    bool are_means = false;  ///< whether the file says that each time is a mean, and not an instant
    std::size_t points = 0;  ///< of the model's, that were read at each time
    double covered = 0;      ///< the share of the bay that the model has water for
    double still = 0;        ///< the share that no such water reaches
};

/// Reads CF, ROMS and CROCO, NEMO or FVCOM output, a time and a layer at once, and only around the bay.
Currents read_currents(const Request& request, const Grid& grid);

/// The years in which the record has any time of the months that are asked for.
std::vector<int> years_of_record(Request request);

}  // namespace baysim::ocean
