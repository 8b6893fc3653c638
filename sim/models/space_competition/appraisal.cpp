#include "baysim/sim/models/space_competition/appraisal.hpp"

#include <algorithm>

#include "baysim/sim/models/shared/solvers/scalar.hpp"

namespace baysim::lumped {

Appraisal Appraisal::of(const Series& series, const Discounting& discounting) {
    return {discounting.present_value(series["fishery_margin"]),
            discounting.present_value(series["control_cost"])};
}

SpaceCompetition laissez_faire(SpaceCompetition model) {
    model.programme = {};
    return model;
}

SpaceCompetition delayed(SpaceCompetition model, std::size_t stage, int years) {
    for (; stage < model.programme.stages.size(); ++stage) {
        Stage& later = model.programme.stages[stage];
        later.first_year += years;
        if (later.last_year != Stage{}.last_year) later.last_year += years;
    }
    return model;
}

std::optional<double> rate_at_which_delay_wins(const Series& prompt, const Series& late, bool continuous) {
    std::vector<double> gain = late["net_benefit"];
    const std::vector<double> forgone = prompt["net_benefit"];
    for (std::size_t i = 0; i < gain.size(); ++i) gain[i] -= forgone.at(i);
    const Function advantage = [&](double rate) { return Discounting{rate, continuous}.present_value(gain); };
    if (advantage(0) > 0) return 0.0;
    const std::vector<Crossing> found = crossings(advantage, evenly(0, 1, 101));
    return found.empty() ? std::nullopt : std::optional(found[0].at);
}

int years_fished(const Series& series) {
    const std::vector<double> efforts = series["fishing_effort"];
    return static_cast<int>(
        std::count_if(efforts.begin(), efforts.end(), [](double hours) { return hours > 0; }));
}

std::optional<int> first_year_above(const Series& series, double share) {
    const std::vector<double> shares = series["invaded_share"];
    const auto found =
        std::find_if(shares.begin(), shares.end(), [&](double level) { return level > share; });
    return found == shares.end() ? std::nullopt : std::optional(static_cast<int>(found - shares.begin()) + 1);
}

}  // namespace baysim::lumped
