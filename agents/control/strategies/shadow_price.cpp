#include "baysim/agents/control/appraisal.hpp"
#include "baysim/agents/control/strategy.hpp"

namespace baysim {
namespace {

std::vector<Cell> shadow_price_targets(const Situation& situation) {
    const AppraisalRules& rules = situation.rules.appraisal;
    Memo& memo = situation.memo;
    if (memo.map.empty() || situation.year - memo.year >= rules.every_years) {
        memo = {situation.year, appraise(situation.bay, situation.dispersal, rules, situation.invaded,
                                         situation.sites, situation.native_stock)};
    }
    const ClearingCost cost_of(situation.bay, situation.rules.dredger, rules.invader_capacity);
    const auto score_of = [&](Cell cell) {
        const double cost = cost_of(cell, situation.cover(cell));
        // Where sales cover the cost, clearing is free and comes first.
        return memo.map[cell] > cost ? memo.map[cell] / std::max(cost, 1e-9) : never;
    };
    return best_first(situation, score_of, ScoreOn::all_threads);
}

}  // namespace

Strategy shadow_price_strategy() {
    return {"shadow-price",
            "The highest value for the money, counting the spread that clearing prevents; never where it "
            "does not pay.",
            shadow_price_targets};
}

}  // namespace baysim
