#include <algorithm>

#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/report/phrases.hpp"
#include "baysim/sim/report/reporting.hpp"

namespace baysim {
namespace {

Entry drawn_entry(const Study& study, const RunResult::Row& run, std::size_t index) {
    const Unknown& unknown = study.uncertainty.unknowns()[index];
    if (unknown.kind != Unknown::Kind::name) return run.drawn[index];
    const Arm& arm = study.arms[study.arm_of(run.job)];
    if (std::count(arm.fixed_keys.begin(), arm.fixed_keys.end(), unknown.key) == 0)
        return study.uncertainty.names(index).at(static_cast<std::size_t>(run.drawn[index]));
    return value_in_words(arm.scenario, unknown.key);
}

Table runs_table(const Study& study, const Tally& tally, const std::vector<Column>& label_columns,
                 const std::vector<std::vector<Entry>>& labels) {
    Table table{"runs", "", label_columns};
    table.columns.insert(table.columns.end(), {{"run"}, {"seed"}});
    const std::vector<std::string> keys = study.uncertainty.keys();
    const auto is_label = [&](const std::string& key) {
        return std::any_of(label_columns.begin(), label_columns.end(),
                           [&](const Column& c) { return c.name == key; });
    };
    for (const std::string& key : keys) {
        if (!is_label(key)) table.columns.push_back({key});
    }
    const auto [second, second_field] = second_outcome(study.scenario.model());
    table.columns.insert(table.columns.end(), {{"npv"},
                                               {"control_cost"},
                                               {"final_native_stock"},
                                               {"final_" + second.column},
                                               {"viable"},
                                               {"state_hash"},
                                               {"failure"}});
    const std::size_t failure = table.columns.size() - 1;
    const std::optional<Headline> extent = extent_of(study.scenario);
    if (extent) table.columns.push_back(final_column(*extent));
    for (const auto& [job, run] : tally.rows()) {
        std::vector<Entry>& row = table.rows.emplace_back(labels.at(study.arm_of(job)));
        row.insert(row.end(), {static_cast<double>(study.run_of(job) + 1),
                               static_cast<double>(study.seed(study.run_of(job)))});
        for (std::size_t i = 0; i < keys.size(); ++i) {
            if (!is_label(keys[i])) row.push_back(drawn_entry(study, run, i));
        }
        if (run.failure.empty())
            row.insert(row.end(), {run.npv, run.control_cost, run.final_native_stock, run.*second_field,
                                   run.viable ? 1.0 : 0.0, run.state_hash});
        row.resize(table.columns.size());
        row[failure] = run.failure;
        if (extent) row.back() = run.final_extent;
    }
    return table;
}

Table replicates_table(const Study& study, const Tally& tally, const std::vector<Column>& label_columns,
                       const std::vector<std::vector<Entry>>& labels) {
    const Scenario& scenario = study.scenario;
    const Series shape =
        study.lumped ? scenario.model().trajectory(scenario) : Simulation(scenario, study.cache).series();
    Table table{"replicates", "", label_columns};
    table.columns.insert(table.columns.end(), {{"run"}, {"seed"}});
    table.columns.insert(table.columns.end(), shape.columns().begin(), shape.columns().end());
    for (const auto& [job, run] : tally.rows()) {
        for (const std::vector<double>& year : run.series) {
            std::vector<Entry>& row = table.rows.emplace_back(labels.at(study.arm_of(job)));
            row.insert(row.end(), {static_cast<double>(study.run_of(job) + 1),
                                   static_cast<double>(study.seed(study.run_of(job)))});
            row.insert(row.end(), year.begin(), year.end());
            row.resize(table.columns.size());
        }
    }
    return with_calendar(std::move(table), scenario);
}

}  // namespace

void add_runs(Findings& findings, const Study& study, const Tally& tally,
              const std::vector<Column>& label_columns, const std::vector<std::vector<Entry>>& labels) {
    findings.add(runs_table(study, tally, label_columns, labels));
    if (study.keeps_series) findings.add(replicates_table(study, tally, label_columns, labels));
}

}  // namespace baysim
