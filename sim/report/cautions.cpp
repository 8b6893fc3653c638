#include "baysim/sim/report/cautions.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/report/phrases.hpp"
#include "baysim/sim/scenario/by_year.hpp"
#include "baysim/sim/scenario/dates.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/sim/scenario/ranges.hpp"

namespace baysim {
namespace {

constexpr double least_shortfall = 0.05;

/// To two digits.
double rounded_down(double value) {
    const double unit = std::pow(10, std::floor(std::log10(value)) - 1);
    return std::floor(value / unit + 1e-9) * unit;
}

void warn_of_idle_changes(Findings& findings, const Scenario& scenario,
                          const std::vector<std::string>& keys) {
    for (const std::string& key : keys) {
        const std::string why = scenario.model().why_idle ? scenario.model().why_idle(scenario, key) : "";
        if (!why.empty()) findings.warn(fmt::format("Changing {} does nothing here: {}.", key, why));
    }
}

void warn_of_overruled_keys(Findings& findings, const Scenario& scenario,
                            const std::vector<std::string>& keys) {
    for (const std::string& key : keys) {
        const std::string why = overruled_by_a_table(scenario, key);
        if (!why.empty())
            findings.warn(fmt::format("Changing {} does little or nothing here: {}.", key, why));
    }
}

/// Whoever gave such a key on the command line, or varies it, may expect to see all of its effect.
void warn_of_offset_keys(Findings& findings, const Scenario& scenario,
                         const std::vector<std::string>& believed) {
    std::vector<std::string> keys;
    for (const auto& [name, setting] : scenario.settings()) {
        if (share_any(setting.traits, trait::offset) &&
            (setting.place == "--set" || (std::count(believed.begin(), believed.end(), name) > 0 &&
                                          !has_inherited_range(scenario, name))))
            keys.push_back(name);
    }
    if (keys.empty()) return;
    findings.warn(
        fmt::format("Anchoring takes {} as part of how the bay is, and offsets the effect on the starting "
                    "rates. To see what "
                    "a change does, use a variant, an event or baysim sweep --vary.",
                    listed(keys)));
}

}  // namespace

std::vector<std::string> too_coarse(const Scenario& scenario, const System& system) {
    using Step = Scale::Step;
    const double cell_m = system.bay().grid.cell_m();
    const int ticks = scenario.integer("time.ticks_per_year");
    std::vector<Scale> scales = system.scales();
    if (const std::optional<double> finer = cell_that_opens_channels(scenario, system.bay()))
        scales.push_back({Step::cell, "the map's narrow channels", *finer});
    std::vector<std::string> sentences;
    for (const auto& [step, size] : {std::pair{Step::cell, cell_m},
                                     {Step::ground, system.bay().grounds.tile_m()},
                                     {Step::tick, 1.0 / ticks}}) {
        std::vector<std::string> causes;
        double largest = size;
        for (const Scale& scale : scales) {
            if (scale.step != step || !(size > 1.001 * scale.largest)) continue;
            causes.push_back(scale.what);
            largest = std::min(largest, scale.largest);
        }
        if (causes.empty()) continue;
        const std::string what = fmt::format("too coarse for {}, so the answer depends on", listed(causes));
        if (step == Step::tick) {
            sentences.push_back(fmt::format(
                "At {} tick{} a year, time is {} the tick. Set time.ticks_per_year to {:.0f} or more.", ticks,
                ticks == 1 ? "" : "s", what, std::ceil(std::min(1 / largest, 8760.0))));
            continue;
        }
        const char* unit = step == Step::cell ? "cell" : "ground";
        sentences.push_back(fmt::format("A {0} of {1:g} m is {2} the grid. Set bay.{0}_m to {3:g} or less.",
                                        unit, size, what, rounded_down(std::max(largest, 1.0))));
    }
    return sentences;
}

void add_cautions(Findings& findings, const Scenario& scenario, const System& system) {
    for (const std::vector<std::string>& warnings :
         {system.warnings(), too_coarse(scenario, system), doubtful_dates(scenario)}) {
        for (const std::string& warning : warnings) findings.warn(warning);
    }
    if (scenario.holds("output.extent_m") &&
        system.bay().grid.cell_m() > 1.001 * scenario.number("output.extent_m"))
        findings.warn(
            fmt::format("The extent is counted on cells of {:g} m, which are wider than output.extent_m, so "
                        "it may be overstated.",
                        system.bay().grid.cell_m()));
    for (const Section& event : scenario.entries("events"))
        warn_of_idle_changes(findings, scenario, event.changes());
    for (const auto& [name, setting] : scenario.settings()) {
        if (setting.place == "--set") warn_of_overruled_keys(findings, scenario, {name});
    }
}

void add_cautions(Findings& findings, const Study& study) {
    for (const Arm& arm : study.arms) {
        if (study.lumped) {
            for (const std::string& warning : doubtful_dates(arm.scenario)) findings.warn(warning);
            warn_of_years_alike(findings, arm.scenario);
            continue;
        }
        add_cautions(findings, arm.scenario, Simulation(arm.scenario, study.cache).system());
        warn_of_idle_changes(findings, arm.scenario, arm.fixed_keys);
        warn_of_overruled_keys(findings, arm.scenario, arm.fixed_keys);
    }
}

void warn_of_years_alike(Findings& findings, const Scenario& scenario) {
    if (!scenario.entries("by_year").empty() || !scenario.entries("maps_by_year").empty())
        findings.warn(
            "The lumped equations keep the scenario's values in every year; only a run on the grid follows "
            "its tables and maps by year.");
}

void add_shortfall(Findings& findings, const std::string& name, const Shortfall& shortfall) {
    if (shortfall.share < least_shortfall) return;
    findings.warn(fmt::format("With {}, {} of the budget was left unspent: {}.", name,
                              percent(shortfall.share, 0), shortfall.reason));
}

void add_shortfalls(Findings& findings, const Study& study, const Tally& tally) {
    constexpr std::size_t most_named = 12;
    std::size_t count = 0;
    for (std::size_t arm = 0; arm < study.arms.size() && !study.lumped; ++arm) {
        const Shortfall mean = mean_shortfall(study, tally, arm);
        if (mean.share >= least_shortfall && ++count <= most_named)
            add_shortfall(findings, study.arms[arm].name, mean);
    }
    if (count > most_named)
        findings.warn(fmt::format("{} more left part of their budget unspent.", count - most_named));
}

void say_anchoring(Findings& findings, const Scenario& scenario, const std::vector<std::string>& believed,
                   const std::string& beliefs) {
    if (!scenario.model().find_anchors) return;

    if (!is_anchored(scenario)) {
        findings.summary["anchoring"] = "off";
        findings.say("Anchoring is off, so the published rates are used as local ones.");
    } else if (outdates_anchors(scenario, believed)) {
        findings.summary["anchoring"] = "each-belief";
        findings.say(fmt::format(
            "The bay was anchored again for {}. All that is compared on one such bay shares its factors.",
            beliefs));
        warn_of_offset_keys(findings, scenario, believed);
    } else if (has_own_anchors(scenario) ||
               (scenario.has("variant") && scenario.holds("anchors.found_for"))) {
        findings.summary["anchoring"] = "once";
        findings.say(
            "The bay was anchored once, as the scenario describes it. Every strategy, variant, event, sweep "
            "and search holds those factors.");
        warn_of_offset_keys(findings, scenario, {});
    } else {
        findings.summary["anchoring"] = "given";
        findings.warn(
            "The anchoring factors are held as the scenario gives them, and were not found for its present "
            "values. If those describe another bay, and not an action on it, anchor again with --set "
            "anchors=none.");
    }
}

void warn_of_older_work(Findings& findings, OlderWork older) {
    if (older == OlderWork::part)
        findings.warn(
            "Part of this work was done by baysim 0.1.0, and the rest runs under the corrected model, so the "
            "result mixes the two. For figures of the corrected model alone, do all of it afresh.");
    if (older == OlderWork::all)
        findings.warn(
            "These runs were made by baysim 0.1.0, whose spatial answers depend on the grid and on anchoring "
            "each arm afresh. The figures are theirs; what is said of anchoring and the grid is of the "
            "corrected model. Run the study again for its figures.");
}

}  // namespace baysim
