#include "baysim/sim/experiments/optimize/optimize.hpp"

#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/experiments/cluster.hpp"
#include "baysim/sim/experiments/designs.hpp"
#include "baysim/sim/experiments/optimize/plans.hpp"
#include "baysim/sim/experiments/ranking.hpp"
#include "baysim/sim/experiments/reporting.hpp"
#include "baysim/sim/output/words.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

std::vector<std::string> rivals_in(const Scenario& scenario) {
    std::vector<std::string> names;
    for (const std::string& name : scenario.model().strategies()) {
        try {
            scenario.with("control.strategy", name).check();
            names.push_back(name);
        } catch (const InputError&) {
            continue;  // it needs zones or a map that the scenario does not have
        }
    }
    return names;
}

Table trials_table(const Found& found, const SearchOptions& options) {
    Table table{"trials", "", {{"trial"}}};
    for (const Bounds& bounds : found.free) table.columns.push_back({bounds.key});
    table.columns.insert(table.columns.end(), {{"objective"},
                                               {"npv"},
                                               {"control_cost"},
                                               {"viability"},
                                               {"final_invaded_share"},
                                               {"meets_constraints"},
                                               {"failure"}});
    for (const Trial& trial : found.result.trials) {
        std::vector<Entry>& row = table.rows.emplace_back(1, static_cast<double>(table.rows.size() + 1));
        row.insert(row.end(), trial.values.begin(), trial.values.end());
        if (trial.failure.empty())
            row.insert(row.end(), {trial.score, trial.npv, trial.control_cost, trial.viability,
                                   trial.invaded_share, trial.shortfall(options) == 0 ? 1.0 : 0.0});
        row.resize(table.columns.size());
        row.back() = trial.failure;
    }
    return table;
}

/// What the search found, ahead of the comparison's own findings.
Findings describe_search(const Found& found, const Scenario& scenario, const SearchOptions& options) {
    Findings findings;
    findings.heading("The search");
    const std::size_t count = found.result.trials.size();
    if (found.result.converged) {
        findings.say(
            fmt::format("The search settled after {} candidates, each on the same {} seeds. It is local, so "
                        "a better plan may lie elsewhere.",
                        count, options.runs));
    } else {
        findings.warn(
            fmt::format("The search ran out of evaluations after {} candidates, before it had settled. More "
                        "--evaluations may find a better plan.",
                        count));
    }
    Table values{
        "",
        "The values found, which best.toml holds",
        {{"key", "Key"}, {"low", "From"}, {"high", "To"}, {"start", "Started at"}, {"value", "Best"}}};
    for (std::size_t i = 0; i < found.free.size(); ++i) {
        values.rows.push_back({found.free[i].key, found.free[i].low, found.free[i].high,
                               found.result.trials[0].values[i], found.best().values[i]});
        findings.summary["values"][found.free[i].key] = found.best().values[i];
    }
    findings.add(values);
    findings.add(trials_table(found, options));
    const bool by_money = options.objective != Objective::least_invasion;
    Chart chart{
        "search",
        "The course of the search",
        "Candidate",
        by_money ? "Objective (" + scenario.text("currency") + ")" : share_at_the_end(scenario.model()),
        {{"Each candidate", {}, {}, Mark::points, 5}, {"Best so far", {}, {}, Mark::line, 0}},
        false};
    double best = NAN;
    for (const Trial& trial : found.result.trials) {
        if (trial.shortfall(options) == 0) best = std::fmax(best, trial.score);
        for (Curve& curve : chart.curves) curve.x.push_back(static_cast<double>(curve.x.size() + 1));
        chart.curves[0].y.push_back(trial.failure.empty() ? (by_money ? 1 : -1) * trial.score : NAN);
        chart.curves[1].y.push_back((by_money ? 1 : -1) * best);
    }
    findings.add(chart);
    findings.summary.update({{"evaluations", count},
                             {"converged", found.result.converged},
                             {"search_objective", found.best().score}});
    return findings;
}

Findings find_the_best(const Scenario& given, const OptimizeRequest& request, SearchRecord& record) {
    const Scenario scenario = request.budget ? capped_at(given, *request.budget) : given;
    Request comparison{"compare", request.fresh_runs,
                       request.strategies.empty() ? rivals_in(scenario) : request.strategies};
    Study study = plan_study(on_fresh_seeds(scenario), comparison);
    comparison.budget = request.budget;  // for the report alone: the scenario already has it
    const Found found = search_from(scenario, request, record, study.cache, "optimised");
    study.arms.push_back(found.winner);
    const Tally tally = record.finish(study);
    if (cluster::rank() > 0) return {};

    Findings findings = report_study(study, comparison, tally);
    findings.title = given.text("name") + ": the best plan found, on fresh seeds";
    Findings searched = describe_search(found, scenario, request.search);
    const std::vector<Standing> standings = rank_arms(study, tally);
    for (const Standing& standing : standings) {
        if (standing.arm + 1 != study.arms.size()) continue;
        const SearchOptions& search = request.search;
        if (standing.told_apart && search.objective == Objective::mean && !search.max_cost &&
            search.viability == 0)
            searched.warn(
                fmt::format("The plan in best.toml does worse than {0}. Free other keys, or search from "
                            "there with --set control.strategy={0}.",
                            study.arms[standings[0].arm].name));
        searched.summary["npv"] = standing.npv.to_json();
        if (standing.viability < request.search.viability)
            searched.warn(
                fmt::format("On fresh seeds the plan is viable in only {} of the runs. More --runs make the "
                            "search stricter.",
                            percent(standing.viability, 0)));
    }
    const auto first_heading =
        std::find_if(findings.blocks.begin(), findings.blocks.end(),
                     [](const auto& block) { return std::holds_alternative<Heading>(block); });
    findings.blocks.insert(first_heading, searched.blocks.begin(), searched.blocks.end());
    for (const Json& warning : searched.summary.value("warnings", Json::array()))
        findings.summary["warnings"].push_back(warning);
    searched.summary.erase("warnings");
    findings.summary.update(searched.summary);
    findings.files["scenario.toml"] = resolved_files(given).at("scenario.toml");
    findings.files["best.toml"] = resolved_files(found.winner.scenario).at("scenario.toml");
    return findings;
}

}  // namespace

Findings optimize(const Scenario& given, const OptimizeRequest& request,
                  const std::optional<CheckpointOptions>& keeping) {
    Cache cache;
    const Scenario scenario = anchored(given, cache);
    if (request.search.viability > 0 && !has_viability_limits(scenario))
        throw InputError("--viability", "the scenario sets no limits under [viability]");
    // Bad input is refused before the first checkpoint is written.
    const bool budgeted = request.budget || !request.frontier.empty();
    read_bounds(budgeted ? capped_at(scenario, 0) : scenario, request.free, "--free");
    for (const std::string& name : request.strategies) arm_named(scenario, name);
    if (request.free.empty() && request.frontier.empty())
        throw InputError("--free", "name at least one key to search, as KEY=LOW:HIGH");
    if (request.budget && !request.frontier.empty())
        throw InputError("--frontier", "this gives the budgets, so leave out --budget");
    SearchRecord record(scenario, request, keeping);
    Findings findings = request.frontier.empty() ? find_the_best(scenario, request, record)
                                                 : trace_frontier(scenario, request, record);
    if (record.has_older_work()) findings.warn(older_model_warning);
    return findings;
}

}  // namespace baysim
