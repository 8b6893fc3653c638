#include "baysim/sim/studies/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace baysim {

namespace {

Standing standing_of(const Tally& tally, std::size_t arm, const Aim& aim) {
    using Row = RunResult::Row;
    const auto mean = [&](auto field) { return Estimate::of(tally.values(arm, field)).mean; };
    const auto from_first = [&](auto field) {
        return differences(tally.values(arm, field), tally.values(0, field));
    };
    const auto outcome = [&](const Row& row) { return aim.outcome(row); };
    Standing standing;
    standing.arm = arm;
    standing.npv = Estimate::of(tally.values(arm, &Row::npv));
    standing.gain = Estimate::of(from_first(&Row::npv));
    standing.gain_spread = Spread::of(from_first(&Row::npv));
    standing.control_cost = mean(&Row::control_cost);
    const double extra_cost = standing.control_cost - Estimate::of(tally.values(0, &Row::control_cost)).mean;
    standing.benefit_cost = extra_cost > 0 ? (standing.gain.mean + extra_cost) / extra_cost : NAN;
    standing.worst_decile = worst_decile(tally.values(arm, &Row::npv));
    standing.viability = mean(&Row::viable);
    standing.final_invaded_share = mean(&Row::final_invaded_share);
    standing.final_extent = mean(&Row::final_extent);
    standing.final_headline = mean(&Row::final_headline);
    standing.merit = aim.kind == Aim::Kind::worst_tenth ? standing.worst_decile : mean(outcome);
    standing.change = Estimate::of(from_first(outcome));
    standing.change_spread = Spread::of(from_first(outcome));
    return standing;
}

/// `scores` is by arm, and then by replicate.
void count_wins_and_regrets(std::vector<Standing>& standings,
                            const std::vector<std::vector<double>>& scores) {
    const std::size_t runs = scores[0].size();
    for (std::size_t run = 0; run < runs; ++run) {
        double best = -HUGE_VAL;
        for (const Standing& s : standings) best = s.contends ? std::max(best, scores[s.arm][run]) : best;
        const auto wins = [&](const Standing& s) { return s.contends && scores[s.arm][run] == best; };
        const auto winners = static_cast<double>(std::count_if(standings.begin(), standings.end(), wins));
        for (Standing& s : standings) {
            s.chance_best += wins(s) ? 1 / winners : 0;
            s.mean_regret += best - scores[s.arm][run];
            s.worst_regret = std::max(s.worst_regret, best - scores[s.arm][run]);
        }
    }
    for (Standing& s : standings) {
        s.chance_best /= static_cast<double>(runs);
        s.mean_regret /= static_cast<double>(runs);
        if (!s.contends) s.chance_best = s.mean_regret = s.worst_regret = NAN;
    }
}

}  // namespace

std::vector<Standing> rank_arms(const Study& study, const Tally& tally, const Aim& aim,
                                const std::vector<std::size_t>& contenders) {
    using Row = RunResult::Row;
    std::vector<Standing> standings;
    std::vector<std::vector<double>> scores;
    for (std::size_t arm = 0; arm < study.arms.size(); ++arm) {
        standings.push_back(standing_of(tally, arm, aim));
        standings.back().contends =
            contenders.empty() || std::count(contenders.begin(), contenders.end(), arm) > 0;
        scores.push_back(tally.values(arm, [&](const Row& row) { return aim.score(row); }));
    }
    count_wins_and_regrets(standings, scores);
    const double sign = aim.less_is_better && !aim.goal ? -1 : 1;
    std::stable_sort(standings.begin(), standings.end(), [&](const Standing& a, const Standing& b) {
        return std::tuple(a.contends, sign * a.merit, a.npv.mean) >
               std::tuple(b.contends, sign * b.merit, b.npv.mean);
    });
    // The leader was picked after the fact, so any pair could have been the one tested: Bonferroni over all
    // pairs.
    const std::size_t count = contenders.empty() ? study.arms.size() : contenders.size();
    const double confidence = 1 - 0.05 / std::max(1.0, static_cast<double>(count * (count - 1)) / 2);
    const std::size_t leader = standings[0].arm;
    for (Standing& s : standings) {
        s.behind = Estimate::of(differences(tally.values(leader, &Row::npv), tally.values(s.arm, &Row::npv)),
                                confidence);
        const std::vector<double> lead = differences(scores[leader], scores[s.arm]);
        s.told_apart =
            aim.is_chance() ? signs_differ(lead, confidence)
            : aim.kind == Aim::Kind::worst_tenth
                ? difference_of_worst_deciles(scores[leader], scores[s.arm], confidence).excludes_zero()
                : Estimate::of(lead, confidence).excludes_zero();
    }
    return standings;
}

Shortfall mean_shortfall(const Study& study, const Tally& tally, std::size_t arm) {
    const std::vector<std::uint64_t> runs = tally.whole_runs();
    std::map<std::string, double> by_reason;
    Shortfall mean;
    for (const std::uint64_t run : runs) {
        const Shortfall& own = tally.rows().at(study.job(run, arm)).shortfall;
        mean.share += own.share / static_cast<double>(runs.size());
        if ((by_reason[own.reason] += own.share) > by_reason[mean.reason]) mean.reason = own.reason;
    }
    return mean;
}

}  // namespace baysim
