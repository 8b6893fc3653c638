#pragma once

#include <map>
#include <mutex>

#include "baysim/sim/input/map_file.hpp"
#include "baysim/sim/models/space_competition/setup.hpp"
#include "baysim/sim/scenario/maps_by_year.hpp"

namespace baysim::space_competition {

/// The sea of each year: its habitat, its current and its matrices. Replicates share it. Each different sea
/// is made when it is first met, and kept.
class Seas {
public:
    /// Refuses a bad map of any year.
    Seas(const Scenario& scenario, Cache& cache);

    /// What is drawn depends on the seed and the year alone, so every strategy meets the same.
    std::shared_ptr<const Spreading> in_year(int year, std::uint64_t seed, Cache& cache) const;
    bool habitat_changes() const { return !habitats_->from_year.empty(); }

    /// What was done with the ocean model, the matrices and the maps of other years.
    Remarks remarks(Cache& cache) const;

private:
    Scenario scenario_;
    std::shared_ptr<const Spreading> usual_;
    std::shared_ptr<const YearlyHabitats> habitats_;
    bool differ_;

    mutable std::mutex making_;
    mutable std::map<std::pair<const Field*, std::string>, std::shared_ptr<const Spreading>> made_;
    mutable SpreadingParts parts_;
    mutable std::optional<Remarks> remarks_;
};

std::shared_ptr<const Seas> shared_seas(const Scenario& scenario, Cache& cache);

/// With the mean in place of any matrices or years of current that are only drawn.
Scenario without_drawn_seas(Scenario scenario, Cache& cache);

}  // namespace baysim::space_competition
