#pragma once

#include <map>
#include <memory>

#include "baysim/sim/base/cache.hpp"
#include "baysim/sim/input/map_reading.hpp"
#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/grid.hpp"

namespace baysim {

/// The list [[maps_by_year]], for a model that takes up its changes.
Keys maps_by_year_keys();

bool is_of_habitat(const std::string& key);

/// The scenario with that list's changes up to a year, less those to the habitat, which would make it another
/// bay.
Scenario with_sea_of(int year, const Scenario& scenario);

/// Another scenario's bay.habitat in the units of this one's, which is 1 everywhere if it has none.
MapReading habitat_set_against(const Scenario& scenario, const Scenario& other, Cache& cache);

/// The habitats of that list, in the units of Bay::habitat. So one that is poorer than bay.habitat holds
/// less.
struct YearlyHabitats {
    std::map<int, Field> from_year;
    Remarks remarks;

    /// Null while it is the bay's own.
    const Field* in_year(int year) const;
};

/// Refuses an entry that changes any other key than a map's.
std::shared_ptr<const YearlyHabitats> shared_habitats(const Scenario& scenario, Cache& cache);

}  // namespace baysim
