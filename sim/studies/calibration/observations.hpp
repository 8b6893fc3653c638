#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/input/map_file.hpp"

namespace baysim {

/// The invader's cover as it was seen at the start of a year.
struct ObservedMap {
    int year = 1;  ///< of the run, from 1
    Field cover;   ///< NaN where nobody looked
};

/// `files` are by calendar year, and `start` is the scenario's system before its first tick. If `cumulative`,
/// each map takes in the start and the maps before it.
std::vector<ObservedMap> read_observed_maps(const std::map<int, MapFile>& files, const Scenario& scenario,
                                            const System& start, bool cumulative, Remarks& remarks);

/// The layer that observed maps are compared with.
Field invader_cover(const System& system);

/// One number that was observed, and that a run can be asked for.
struct Statistic {
    int year = 1;
    std::string label;
    double observed = 0;
    double small = 0;  ///< differences well below this do not matter

    std::string column{};       ///< of the series; or else
    std::string layer{};        ///< a layer's sum
    std::vector<Cell> cells{};  ///< over these
    double factor = 1;          ///< times this,
    bool squared = false;       ///< or the sum of its squares

    double in(const Field& values) const;
};

/// For each map: the area invaded, that area in rings of doubling distance from the starting cover, and its
/// density. Only cells that were looked at count.
std::vector<Statistic> statistics_of(const std::vector<ObservedMap>& maps, const System& start);

/// From a table with a column of years, columns named as in series.csv, and perhaps one of zones.
std::vector<Statistic> statistics_of(const InputTable& table, const Simulation& start, Remarks& remarks);

/// Runs a scenario as far as the statistics need, and gives their values.
std::vector<double> simulate(Scenario scenario, const std::shared_ptr<Cache>& cache,
                             const std::vector<Statistic>& statistics);

}  // namespace baysim
