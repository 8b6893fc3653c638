#pragma once

#include <functional>

#include "baysim/sim/studies/plan/limits.hpp"
#include "baysim/sim/studies/plan/worlds.hpp"

namespace baysim::planning {

/// When and how hard: a value for each period up to the last year, and one for all later ones.
struct Schedule {
    std::vector<double> money;  ///< for a year's dredging
    std::vector<double>
        effort;  ///< hours, in a year that opens with the usual stock; empty to leave it alone

    void serialize(Archive& archive) { archive(money, effort); }
};

Schedule even_schedule(const Scope& scope, const PlanRequest& request);

/// The bay as a period's dredging finds it, for each of its cells.
struct Opening {
    std::uint64_t period = 0;
    double spending = 0;  ///< in a year; 0 if the plan never dredges
    double price = 1;     ///< what the last unit of its money brings in
    std::vector<float> cover;
    std::vector<float> next_cover;  ///< a period later
    std::vector<float> value;       ///< of a pass, in money of that time
    std::vector<float> full_value;  ///< of a pass over full cover that would else never be dredged

    void serialize(Archive& archive) {
        archive(period, spending, price, cover, next_cover, value, full_value);
    }
};

/// The best that a search met. Its figures are the smooth forecast's.
struct Solution {
    Schedule schedule;
    std::string first_guess;
    double value = 0;       ///< the objective, with what is left at the end
    double breach = 0;      ///< of the limits
    bool is_bound = false;  ///< whether a limit had a price
    bool has_settled = false;
    bool hangs_on_guess = false;  ///< whether searches from other first guesses end far from it
    LimitPrices::Memory prices;
    std::vector<double> progress;  ///< the objective at each iteration
    double last_unit = 1;          ///< what one more unit of budget brings in, over all the years

    // In the first world.
    std::vector<double> spending;  ///< a year, in each period
    std::vector<double> efforts;   ///< in each year
    std::vector<double> stocks;
    std::vector<double> worsts;   ///< of each limit's years
    std::vector<double> nearest;  ///< the best of those in any plan that was tried
    Opening opening;              ///< of the first period with any work
    /// For each world, the places that it dredges in its first years of work.
    std::vector<std::vector<std::uint32_t>> early_work;

    void serialize(Archive& archive) {
        archive(schedule, first_guess, value, breach, is_bound, has_settled, hangs_on_guess, prices, progress,
                last_unit, spending, efforts, stocks, worsts, nearest, opening, early_work);
    }
};

inline constexpr int early_years = 5;

struct SearchTask {
    Schedule start;
    std::string first_guess;
    std::vector<Limit> limits{};
    int iterations = 1;
    bool moves_schedule = true;  ///< otherwise it only seeks where
    double stride = 1;           ///< of the first steps, over the usual
    double tolerance = 1e-4;     ///< the least share of the objective that counts as progress
    std::uint64_t shake = 0;     ///< above 0, the seed of a random change to the first guess
    int patience = 0;            ///< iterations without progress that settle it; 0 for the usual
    LimitPrices::Memory prices{};
    std::string label{};
    std::function<void()> pause = [] {};  ///< called between iterations
};

/// Goes forward and back through all the worlds. Each learns where to dredge from its own adjoint, and the
/// schedule that they share climbs the gradient. The first world is the bay as it is stated, in which the
/// limits must hold. If there are others, the objective is over them alone.
Solution search_plan(const std::vector<World*>& worlds, const Scope& scope, const PlanRequest& request,
                     const SearchTask& task);

/// The best of searches for where, from the first guesses shaken at random. The fewer the cells, the more a
/// single pass decides, so a small bay gets many such starts and a large one none.
std::optional<Solution> search_from_shaken_starts(World& world, const Scope& scope,
                                                  const PlanRequest& request, const Schedule& schedule);

void apply_schedule(const Schedule& schedule, const Scope& scope, Forecast& forecast);

/// The constant cap on effort with the highest present value up to the last year, beside dredging that goes
/// by a first guess.
double best_constant_cap(const World& world, const Scope& scope, const PlanRequest& request);

}  // namespace baysim::planning
