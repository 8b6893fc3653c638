#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/report/cautions.hpp"
#include "baysim/sim/report/phrases.hpp"
#include "baysim/sim/report/reporting.hpp"
#include "baysim/sim/report/studies/designs.hpp"
#include "baysim/sim/scenario/identity.hpp"

namespace baysim {

Findings report_frontier(const Optimised& result) {
    const Scenario& scenario = result.scenario;
    const OptimizeRequest& request = result.request;
    const std::vector<Found>& plans = result.plans;
    const Study& study = *result.study;
    const Tally& tally = result.tally;
    const std::string& currency = scenario.text("currency");
    Findings findings = open_findings(scenario, "money spent against invasion left");
    report_failures(findings, study, tally);
    std::vector<Standing> standings = rank_arms(study, tally);
    const Standing richest = standings.front();
    std::sort(standings.begin(), standings.end(),
              [](const Standing& a, const Standing& b) { return a.arm < b.arm; });
    const auto money_of = [&](const char* name, const char* label) {
        return money_column(name, label, currency, richest.npv.mean);
    };
    Table table{"frontier",
                fmt::format("The best plan found for each budget, on {} fresh seeds", study.runs),
                {{"budget", "Budget", currency + "/year"},
                 money_of("control_cost", "Present cost"),
                 final_column(scenario.model().headline),
                 percent_column("share_low", "95% from", 1),
                 percent_column("share_high", "to", 1),
                 money_of("npv", "NPV"),
                 money_of("gain", "Gain")}};
    for (const Bounds& bounds : plans.front().free) table.columns.push_back({bounds.key});
    Curve left{"", {}, {}};
    findings.files = resolved_files(scenario);
    for (const Standing& standing : standings) {
        const Estimate share = Estimate::of(tally.values(standing.arm, &RunResult::Row::final_invaded_share));
        table.rows.push_back({standing.arm == 0 ? 0 : request.frontier[standing.arm - 1],
                              standing.control_cost, share.mean, share.low, share.high, standing.npv.mean,
                              standing.gain.mean});
        left.x.push_back(standing.control_cost);
        left.y.push_back(share.mean);
        if (standing.arm > 0) {
            const Found& plan = plans[standing.arm - 1];
            table.rows.back().insert(table.rows.back().end(), plan.best().values.begin(),
                                     plan.best().values.end());
            findings.files[fmt::format("best-{}.toml", standing.arm)] =
                resolved_files(plan.winner.scenario).at("scenario.toml");
            if (!plan.result.converged)
                findings.warn(fmt::format("The search for {} ran out of evaluations before it had settled.",
                                          plan.winner.name));
        }
        table.rows.back().resize(table.columns.size());
    }
    const auto name_of = [&](const Standing& standing) {
        return standing.arm == 0 ? "no control" : study.arms[standing.arm].name;
    };
    std::vector<std::string> level;
    for (const Standing& standing : standings) {
        if (!standing.told_apart) level.push_back(name_of(standing));
    }
    findings.answer(fmt::format(
        "{} runs from {} with no control to {} with the largest budget. {}",
        share_at_the_end(scenario.model()), percent(left.y.front(), 0), percent(left.y.back(), 0),
        level.size() > 1
            ? fmt::format("By net present value there is no clear winner: {} cannot be told apart.",
                          listed(level))
            : fmt::format("The highest net present value is {}, with {}.",
                          Rounding(richest.npv, {}, currency).likely(), name_of(richest))));
    findings.summary["frontier"] = to_json(table);
    findings.add(table);
    findings.add(Chart{"frontier",
                       "Invasion left for the money spent",
                       "Present cost of control (" + currency + ")",
                       share_at_the_end(scenario.model()),
                       {left, {"", left.x, left.y, Mark::points, 0}}});
    add_shortfalls(findings, study, tally);
    say_what_is_covered(findings, study);
    add_assumptions(findings, study);
    return findings;
}

}  // namespace baysim
