#include "baysim/sim/studies/plan/places.hpp"

namespace baysim::planning {

Opening as_worked(const Scenario& rival, const Scope& scope, Opening opening,
                  const std::shared_ptr<Cache>& cache) {
    const int year = scope.periods[opening.period].first_year + 1;
    Simulation run(rival.with("grid.stochastic", false), cache);
    const auto& bay = dynamic_cast<const space_competition::Fishery&>(run.system());
    const Grid& grid = bay.bay().grid;
    while (run.now().year() < year) run.run_year();
    std::vector<bool> is_worked(grid.field_size());
    while (run.now().year() == year) {
        run.step();
        for (const auto& [cell, share] : bay.campaign().last_passes()) is_worked[cell] = true;
    }
    for (std::size_t i = 0; i < opening.value.size(); ++i)
        opening.value[i] = is_worked[grid.bay()[i]] ? std::max(opening.value[i], 1e-3F) : 0;
    opening.spending = std::max(0.0, bay.last_year().spending - scope.surveys);
    return opening;
}

Field how_often(const Grid& grid, const std::vector<std::vector<std::uint32_t>>& early_work) {
    Field chosen = grid.field();
    for (const std::vector<std::uint32_t>& places : early_work) {
        for (const std::uint32_t place : places) ++chosen[grid.bay()[place]];
    }
    for (float& share : chosen) share /= std::max(static_cast<float>(early_work.size()), 1.0F);
    return chosen;
}

Field how_often(const Grid& grid, const std::vector<World>& worlds, const Solution& solution) {
    // The solution's first world is the bay as it is stated, which does not count.
    std::vector<std::vector<std::uint32_t>> early_work;
    for (std::size_t number = 1; number < solution.early_work.size(); ++number) {
        const Grid& own = worlds[number - 1].forecast.bay.grid;
        const Field worked = how_often(own, {solution.early_work[number]});
        std::vector<std::uint32_t>& places = early_work.emplace_back();
        for (std::uint32_t place = 0; place < grid.bay().size(); ++place) {
            const std::optional<Cell> cell = own.cell_at(grid.centre(grid.bay()[place]));
            if (cell && worked[*cell] > 0) places.push_back(place);
        }
    }
    return how_often(grid, early_work);
}

}  // namespace baysim::planning
