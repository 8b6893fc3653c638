#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/report/cautions.hpp"
#include "baysim/sim/report/inspection/inspection.hpp"
#include "baysim/sim/report/reporting.hpp"
#include "baysim/sim/scenario/file_names.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/sim/scenario/layers.hpp"

namespace baysim {
namespace {

Table values_table(const Scenario& scenario) {
    Table table{"",
                "Every value, and where it comes from",
                {{"label", "Name"},
                 {"key", "Key"},
                 {"value", "Value"},
                 {"unit", "Unit"},
                 {"basis", "Source"},
                 {"meaning", "Meaning"}}};
    for (const auto& [name, setting] : scenario.settings()) {
        const Key& key = *scenario.key(name);
        if (name == "version" || name.starts_with("events.")) continue;
        const auto* text = std::get_if<std::string>(&setting.value);
        const std::string value = key.type == Type::file ? files_in_words(scenario.files(name))
                                  : text != nullptr      ? *text
                                                         : to_toml(setting.value);
        table.rows.push_back(
            {scenario.label(name), name, value, scenario.unit(name), to_string(setting.basis), key.help});
    }
    return table;
}

}  // namespace

void add_assumptions(Findings& findings, const Scenario& scenario, const System& system,
                     const std::vector<std::string>& drawn) {
    const Bay& bay = system.bay();
    findings.summary["habitat_km2"] = bay.grid.bay_km2();
    findings.heading("Assumptions");
    Remarks remarks = remarks_on(scenario, bay);
    remarks.add({system.notes(), {}});
    for (const std::string& warning : remarks.warnings) findings.warn(warning);
    add_cautions(findings, scenario, system);
    const auto count = [&](Basis basis) {
        return std::count_if(scenario.settings().begin(), scenario.settings().end(),
                             [&](const auto& entry) { return entry.second.basis == basis; });
    };
    findings.say(
        fmt::format("The map has {} km² of water in cells of {} m. Money is discounted at {} a year. Of the "
                    "scenario's values, {} are published and {} are assumed. {}",
                    readable(bay.grid.bay_km2(), 3), readable(bay.grid.cell_m()),
                    percent(scenario.number("economy.discount_rate")), count(Basis::published),
                    count(Basis::assumed), scenario.text("bay.credit")));
    say_anchoring(findings, scenario, drawn);
    Table anchors{"",
                  "Anchoring: factors on the published rates, which give the starting bay the lumped ones",
                  {{"rate", "Rate"}, {"factor", "Factor", "", 3}}};
    for (const Figure& anchor : system.anchors()) {
        anchors.rows.push_back({anchor.label, anchor.value});
        findings.summary["anchors"][anchor.name] = anchor.value;
    }
    if (!anchors.rows.empty()) findings.add(anchors);
    Table notes{"", "What was done to the maps and places", {{"note", "Note"}}};
    for (const std::string& note : remarks.notes) notes.rows.push_back({note});
    findings.summary["notes"] = remarks.notes;
    if (!notes.rows.empty()) findings.add(Appendix{notes});
    Table columns = columns_table(remarks);
    columns.name.clear();
    if (!columns.rows.empty()) findings.add(Appendix{columns});
    findings.add(Appendix{values_table(scenario)});
    findings.files.merge(resolved_files(scenario));
}

}  // namespace baysim
