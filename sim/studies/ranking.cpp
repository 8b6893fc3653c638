#include "baysim/sim/studies/ranking.hpp"

#include <algorithm>
#include <cmath>

namespace baysim {

std::vector<Standing> rank_arms(const Study& study, const Tally& tally) {
    using Row = RunResult::Row;
    const std::size_t arms = study.arms.size();
    std::vector<std::vector<double>> npvs;
    std::vector<Standing> standings(arms);
    for (std::size_t arm = 0; arm < arms; ++arm) {
        npvs.push_back(tally.values(arm, &Row::npv));
        Standing& standing = standings[arm];
        standing.arm = arm;
        standing.npv = Estimate::of(npvs[arm]);
        standing.gain = Estimate::of(differences(npvs[arm], npvs[0]));
        standing.control_cost = Estimate::of(tally.values(arm, &Row::control_cost)).mean;
        const double extra_cost = standing.control_cost - standings[0].control_cost;
        standing.benefit_cost = extra_cost > 0 ? (standing.gain.mean + extra_cost) / extra_cost : NAN;
        standing.worst_decile = worst_decile(npvs[arm]);
        standing.viability = Estimate::of(tally.values(arm, &Row::viable)).mean;
        standing.final_invaded_share = Estimate::of(tally.values(arm, &Row::final_invaded_share)).mean;
        standing.final_extent = Estimate::of(tally.values(arm, &Row::final_extent)).mean;
        standing.final_headline = Estimate::of(tally.values(arm, &Row::final_headline)).mean;
    }
    const std::size_t runs = npvs[0].size();
    for (std::size_t run = 0; run < runs; ++run) {
        const double best = (*std::max_element(
            npvs.begin(), npvs.end(), [&](const auto& a, const auto& b) { return a[run] < b[run]; }))[run];
        const auto winners =
            std::count_if(npvs.begin(), npvs.end(), [&](const auto& values) { return values[run] == best; });
        for (std::size_t arm = 0; arm < arms; ++arm)
            standings[arm].chance_best += npvs[arm][run] == best ? 1 / static_cast<double>(winners) : 0;
    }
    std::stable_sort(standings.begin(), standings.end(),
                     [](const Standing& a, const Standing& b) { return a.npv.mean > b.npv.mean; });
    // The leader was picked after the fact, so any pair could have been the one tested: Bonferroni over all
    // pairs.
    const double pairs = std::max(1.0, static_cast<double>(arms * (arms - 1)) / 2);
    for (Standing& standing : standings) {
        standing.chance_best /= static_cast<double>(runs);
        standing.behind =
            Estimate::of(differences(npvs[standings[0].arm], npvs[standing.arm]), 1 - 0.05 / pairs);
        standing.told_apart = standing.behind.excludes_zero();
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
