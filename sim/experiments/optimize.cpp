#include "baysim/sim/experiments/optimize.hpp"

#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/engine/archives.hpp"
#include "baysim/sim/experiments/cluster.hpp"
#include "baysim/sim/experiments/designs.hpp"
#include "baysim/sim/experiments/ranking.hpp"
#include "baysim/sim/experiments/reporting.hpp"
#include "baysim/sim/experiments/runner.hpp"
#include "baysim/sim/output/progress.hpp"
#include "baysim/sim/output/words.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/random.hpp"

namespace baysim {
namespace {

/// The work so far. A search that resumes asks for the same candidates in the same order, and gets them from
/// here.
class SearchRecord {
public:
    SearchRecord(const Scenario& scenario, const OptimizeRequest& request,
                 const std::optional<CheckpointOptions>& keeping)
        : checkpoints_(keeping, describe(request) + identity_of(scenario),
                       [this](Archive& archive) { serialize(archive); }) {
        checkpoints_.begin();
        std::string bytes = save_bytes([&](Archive& archive) { archive(trials_); });
        cluster::broadcast(bytes);
        load_bytes(bytes, "rank 0", [&](Archive& archive) { archive(trials_); });
    }

    Trial next(const std::vector<double>& values, const std::function<Trial()>& evaluate) {
        if (used_ < trials_.size() && trials_[used_].values != values)
            throw std::runtime_error(
                "the checkpoint's search took another course than this baysim's; start afresh with --force");
        if (used_ == trials_.size()) {
            trials_.push_back(evaluate());
            checkpoints_.offer();
        }
        return trials_[used_++];
    }

    /// Runs the closing study, on from where it was. The tally is rank 0's.
    Tally finish(const Study& study) {
        Tally tally(study);
        if (!closing_bytes_.empty())
            load_bytes(closing_bytes_, Checkpoints::file_name, [&](Archive& archive) { archive(tally); });
        closing_ = &tally;
        run_jobs(study, tally, "Fresh seeds", {}, &checkpoints_);
        closing_ = nullptr;
        return tally;
    }

private:
    static std::string describe(const OptimizeRequest& request) {
        const SearchOptions& search = request.search;
        return fmt::format(
            "the command optimize\n--free {}\nobjective {}\n--runs {}\n--evaluations {}\n--max-cost "
            "{}\n--viability {}\n--budget {}\n--frontier {}\n--fresh-runs {}\n--strategies {}\n",
            fmt::join(request.free, " "), static_cast<int>(search.objective), search.runs, search.evaluations,
            search.max_cost.value_or(HUGE_VAL), search.viability, request.budget.value_or(HUGE_VAL),
            fmt::join(request.frontier, ","), request.fresh_runs, fmt::join(request.strategies, ","));
    }

    void serialize(Archive& archive) {
        if (closing_ != nullptr) closing_bytes_ = save_bytes([&](Archive& inner) { inner(*closing_); });
        archive(trials_, closing_bytes_);
    }

    std::vector<Trial> trials_;
    std::size_t used_ = 0;
    std::string closing_bytes_;
    Tally* closing_ = nullptr;
    Checkpoints checkpoints_;
};

/// One search, and its winner as an arm.
struct Found {
    std::vector<Bounds> free;
    SearchResult result;
    Arm winner;

    const Trial& best() const { return result.trials[result.best]; }
};

/// The cap stays, so that a freed stage cannot spend past it.
Scenario capped_at(const Scenario& scenario, double money) {
    return with_budget(scenario, money).with("control.budget", money);
}

Found search_from(const Scenario& scenario, const OptimizeRequest& request, SearchRecord& record,
                  const std::shared_ptr<Cache>& cache, const std::string& name) {
    const std::vector<Bounds> free = read_bounds(scenario, request.free, "--free");
    std::vector<std::string> keys;
    std::vector<double> start;
    for (const Bounds& bounds : free) {
        keys.push_back(bounds.key);
        start.push_back(std::clamp(scenario.number_or(bounds.key, bounds.at(0.5)), bounds.low, bounds.high));
    }
    Progress progress("Searching", cluster::rank() == 0 ? request.search.evaluations : 0);
    SearchResult result = search(free, start, request.search, [&](const std::vector<double>& values) {
        progress.advance();
        return record.next(values,
                           [&] { return try_candidate(scenario, free, values, request.search, cache); });
    });
    const Trial& best = result.trials[result.best];
    if (!best.failure.empty()) throw InputError("--free", "no candidate could be run: " + best.failure);
    if (best.shortfall(request.search) > 0) {
        throw InputError(
            request.search.viability > best.viability ? "--viability" : "--max-cost",
            fmt::format("none of the {} candidates meets the constraints. The nearest has a present cost of "
                        "{} and is viable in {} of its runs",
                        result.trials.size(), money(best.control_cost, scenario.text("currency")),
                        percent(best.viability, 0)));
    }
    Arm winner = with_values({name, scenario}, keys, best.values);
    return {free, std::move(result), std::move(winner)};
}

Scenario on_fresh_seeds(const Scenario& scenario) {
    return scenario.with(
        "seed", static_cast<std::int64_t>(stream_key(scenario.seed(), "fresh seeds") % 100'000'000'000));
}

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
    Chart chart{"search",
                "The course of the search",
                "Candidate",
                by_money ? "Objective (" + scenario.text("currency") + ")" : "Invaded share at the end",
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
    const Request comparison{"compare", request.fresh_runs,
                             request.strategies.empty() ? rivals_in(scenario) : request.strategies,
                             request.budget};
    Study study = plan_study(on_fresh_seeds(scenario), comparison);
    const Found found = search_from(scenario, request, record, study.cache, "optimised");
    study.arms.push_back(found.winner);
    const Tally tally = record.finish(study);
    if (cluster::rank() > 0) return {};

    Findings findings = report_study(study, comparison, tally);
    findings.title = given.text("name") + ": the best plan found, on fresh seeds";
    Findings searched = describe_search(found, scenario, request.search);
    for (const Standing& standing : rank_arms(study, tally)) {
        if (standing.arm + 1 != study.arms.size()) continue;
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

Findings trace_frontier(const Scenario& scenario, const OptimizeRequest& request, SearchRecord& record) {
    Study study{on_fresh_seeds(scenario), {arm_named(scenario, "none")}, request.fresh_runs};
    study.check();
    std::vector<Found> plans;
    for (const double budget : request.frontier) {
        plans.push_back(search_from(capped_at(scenario, budget), request, record, study.cache,
                                    readable(budget) + " a year"));
        study.arms.push_back(plans.back().winner);
    }
    const Tally tally = record.finish(study);
    if (cluster::rank() > 0) return {};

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
    const auto share_of = [](const char* name, const char* label) {
        return Column{name, label, "%", 4, 100, 1};
    };
    Table table{"frontier",
                fmt::format("The best plan found for each budget, on {} fresh seeds", study.runs),
                {{"budget", "Budget", currency + "/year"},
                 money_of("control_cost", "Present cost"),
                 share_of("final_invaded_share", "Invaded at end"),
                 share_of("share_low", "95% from"),
                 share_of("share_high", "to"),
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
    findings.answer(
        fmt::format("The invaded share at the end runs from {} with no control to {} with the largest "
                    "budget. The highest net present value is {}, with {}.",
                    percent(left.y.front()), percent(left.y.back()), money(richest.npv.mean, currency),
                    richest.arm == 0 ? "no control" : study.arms[richest.arm].name));
    findings.summary["frontier"] = to_json(table);
    findings.add(table);
    findings.add(Chart{"frontier",
                       "Invasion left for the money spent",
                       "Present cost of control (" + currency + ")",
                       "Invaded share at the end",
                       {left, {"", left.x, left.y, Mark::points, 0}}});
    return findings;
}

}  // namespace

Findings optimize(const Scenario& scenario, const OptimizeRequest& request,
                  const std::optional<CheckpointOptions>& keeping) {
    if (!scenario.model().start) scenario.refuse("model", "this model has no grid");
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
    return request.frontier.empty() ? find_the_best(scenario, request, record)
                                    : trace_frontier(scenario, request, record);
}

}  // namespace baysim
