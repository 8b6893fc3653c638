#include "baysim/sim/studies/decision/decision.hpp"

#include <algorithm>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/studies/rivals.hpp"

namespace baysim {
namespace {

std::vector<Driver> drivers_of(const Effects& effects, const std::vector<std::vector<double>>& drawn,
                               const std::vector<double>& result) {
    const std::vector<std::vector<double>> by_key = effects.on(result);
    std::vector<Driver> drivers;
    for (std::size_t key = 0; key < by_key.size(); ++key) {
        if (by_key[key].empty()) continue;
        double trend = 0;
        for (std::size_t run = 0; run < result.size(); ++run) trend += by_key[key][run] * drawn[key][run];
        drivers.push_back(
            {key, std::pow(Estimate::of(by_key[key]).sd / Estimate::of(result).sd, 2), trend > 0});
    }
    std::stable_sort(drivers.begin(), drivers.end(),
                     [](const Driver& a, const Driver& b) { return a.share > b.share; });
    return drivers;
}

std::optional<Waiting> cost_of_waiting(const Study& study, const Tally& tally) {
    const std::optional<std::size_t> late = arm_called(study, waiting);
    const std::optional<std::size_t> prompt =
        late ? arm_called(study, study.arms[*late].scenario.text("control.strategy")) : std::nullopt;
    if (!prompt) return std::nullopt;
    const std::vector<double> costs =
        differences(tally.values(*prompt, &RunResult::Row::npv), tally.values(*late, &RunResult::Row::npv));
    return Waiting{*prompt, Estimate::of(costs), Spread::of(costs)};
}

void learn_from_runs(const Study& study, const Tally& tally, Decision& decision) {
    using Row = RunResult::Row;
    // More would add memory, and no digit.
    constexpr std::size_t most_runs = 16'384;
    const auto values = [&](std::size_t arm, auto field) {
        std::vector<double> all = tally.values(arm, field);
        all.resize(std::min(all.size(), most_runs));
        return all;
    };
    const std::vector<Unknown>& unknowns = study.uncertainty.unknowns();
    std::vector<std::vector<double>> drawn(unknowns.size());
    for (const std::uint64_t run : tally.whole_runs()) {
        if (drawn.empty() || drawn[0].size() == most_runs) break;
        const std::vector<double>& own = tally.rows().at(study.job(run, 0)).drawn;
        for (std::size_t key = 0; key < drawn.size(); ++key) drawn[key].push_back(own[key]);
    }
    const Effects effects(unknowns, drawn);
    const auto learn = [&](const Aim& aim, double perfect) {
        std::vector<std::vector<double>> scores;
        for (const Standing& s : decision.standings) {
            if (s.contends) scores.push_back(values(s.arm, [&](const Row& row) { return aim.score(row); }));
        }
        Learning learning = worth_of_learning(effects, unknowns, drawn, scores);
        for (double& value : learning.by_key) value = std::min(value, perfect);
        for (Flip& flip : learning.flips) flip.choice = decision.standings[flip.choice].arm;
        return learning;
    };
    decision.in_money = learn({}, decision.perfect_money);
    decision.learning = decision.aim.is_money() ? decision.in_money : learn(decision.aim, decision.perfect);
    decision.driven = decision.standings[decision.standings[0].arm == 0 ? 1 : 0].arm;
    const auto outcome = [&](const Row& row) { return decision.aim.outcome(row); };
    decision.drivers =
        drivers_of(effects, drawn, differences(values(decision.driven, outcome), values(0, outcome)));
}

}  // namespace

const Standing& Decision::of_arm(std::size_t arm) const {
    return *std::find_if(standings.begin(), standings.end(), [&](const Standing& s) { return s.arm == arm; });
}

std::optional<std::size_t> arm_called(const Study& study, const std::string& name) {
    for (std::size_t arm = 0; arm < study.arms.size(); ++arm) {
        if (study.arms[arm].name == name) return arm;
    }
    return std::nullopt;
}

Aim aim_of(const Study& study) {
    return Aim::of(study.scenario, Simulation(study.scenario, study.cache).series());
}

std::vector<std::size_t> contenders_of(const Study& study) {
    std::vector<std::size_t> contenders;
    if (!study.scenario.has("decision.among")) return contenders;
    for (const std::string& name : split(study.scenario.text("decision.among"), ',')) {
        const std::optional<std::size_t> arm = arm_called(study, name);
        if (!arm) return {};
        contenders.push_back(*arm);
    }
    return contenders;
}

Decision decide(const Study& study, const Tally& tally) {
    const Scenario& scenario = study.scenario;
    const std::vector<std::size_t> contenders = contenders_of(study);
    const bool has_all = !contenders.empty() || !scenario.has("decision.among");
    Decision decision = decide(study, tally, aim_of(study), contenders);
    decision.answers_the_question =
        has_all && scenario.has("decision.question") && !decision.lacks_runs_for_aim;
    return decision;
}

Decision decide(const Study& study, const Tally& tally, const Aim& aim,
                const std::vector<std::size_t>& contenders) {
    Decision decision{aim, tally.whole_runs().size()};
    decision.lacks_runs_for_aim = aim.kind == Aim::Kind::worst_tenth && decision.runs < least_for_a_decile;
    if (decision.lacks_runs_for_aim) decision.aim = {};
    decision.standings = rank_arms(study, tally, decision.aim, contenders);
    decision.steadiest = decision.standings[0].arm;
    decision.perfect = decision.perfect_money = HUGE_VAL;
    for (const Standing& standing : decision.standings) {
        if (standing.worst_regret < decision.of_arm(decision.steadiest).worst_regret)
            decision.steadiest = standing.arm;
        decision.perfect = std::fmin(decision.perfect, standing.mean_regret);
    }
    for (const Standing& standing : rank_arms(study, tally, {}, contenders))
        decision.perfect_money = std::fmin(decision.perfect_money, standing.mean_regret);
    decision.waiting = cost_of_waiting(study, tally);
    // Each key takes a degree of freedom, and a few must be left to measure the noise by.
    decision.runs_to_learn = std::max<std::size_t>(20, study.uncertainty.unknowns().size() + 5);
    if (decision.can_learn()) learn_from_runs(study, tally, decision);
    return decision;
}

}  // namespace baysim
