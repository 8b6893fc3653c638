#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/models/replacement/equations.hpp"
#include "baysim/sim/models/replacement/lakes.hpp"

namespace baysim::replacement {
namespace {

struct Measures {
    bool enforces;
    bool builds_barriers;
    bool guards;
    bool eradicates;
};

Measures measures_of(const Scenario& scenario) {
    const std::string& name = scenario.text("control.strategy");
    const bool eradicates = name == "eradication" || name == "combined";
    const bool guards = eradicates || name == "refuges";
    return {name == "enforcement" || name == "combined", guards || name == "barriers", guards, eradicates};
}

double enforcement_of(const Scenario& scenario) {
    return measures_of(scenario).enforces ? scenario.number("control.enforcement") : 0;
}

/// The index of its port; nothing for the last.
std::optional<std::size_t> introduction_lake(const Scenario& scenario) {
    if (!scenario.has("invader.introduction_lake")) return std::nullopt;
    const std::string& wanted = scenario.text("invader.introduction_lake");
    std::vector<std::string> names;
    for (const Section& port : scenario.entries("ports")) {
        if (port.text("name") == wanted) return names.size();
        names.push_back(port.text("name"));
    }
    scenario.refuse("invader.introduction_lake",
                    names.empty() ? "this names one of [[ports]], and there are none"
                                  : fmt::format("there is no lake \"{}\".{} The lakes are {}.", wanted,
                                                did_you_mean(wanted, names), fmt::join(names, ", ")));
}

TrapperRules trapper_rules(const Scenario& scenario) {
    using Rule = lumped::Replacement::Rule;
    const lumped::Replacement lake = lumped::Replacement::of(scenario);
    const auto trapped = [&](const lumped::Schaefer& species) {
        const lumped::SustainedFishery aim =
            lake.rule == Rule::open_access ? species.open_access() : species.golden_rule(lake.discount_rate);
        return TrappedSpecies{{species.growth, species.capacity},
                              species.catchability,
                              species.price,
                              aim.effort > 0 ? aim.stock : HUGE_VAL};
    };
    return {trapped(lake.native),
            trapped(lake.invader),
            lake.native.cost,
            lake.most_effort,
            lake.rule == Rule::fixed_effort ? std::optional(lake.effort) : std::nullopt,
            scenario.filled<Caps>()};
}

RefugeRules refuge_rules(const Scenario& scenario) {
    const Measures measures = measures_of(scenario);
    auto rules = scenario.filled<RefugeRules>();
    rules.builds_barriers = measures.builds_barriers;
    rules.guards = measures.guards;
    rules.eradicates = measures.eradicates;
    rules.enforcement = enforcement_of(scenario);
    rules.restock_density = scenario.number("control.restock_share") * scenario.number("native.capacity");
    rules.survey = scenario.filled<SurveyRules>();
    return rules;
}

}  // namespace

void check(const Scenario& scenario) {
    introduction_lake(scenario);
    if (measures_of(scenario).guards) require_zone(scenario, "refuge");
    if (scenario.text("control.strategy") == "barriers") require_zone(scenario, "barrier", "barrier");
}

ReleaseRules Lakes::release_rules(const Scenario& scenario, double funded) {
    const auto tick_of = [&](int year, int day) {
        return std::int64_t{year - 1} * ticks_per_year_ + (day - 1) * ticks_per_year_ / 365;
    };
    auto rules = scenario.filled<ReleaseRules>();
    rules.deterred =
        1 - std::exp2(-funded * enforcement_of(scenario) / scenario.number("control.enforcement_halving"));
    rules.guarded = measures_of(scenario).guards ? funded * scenario.number("control.guard_effect") : 0;
    if (scenario.has("invader.introduction_year") && !scenario.has("invader.map")) {
        const std::size_t lake = introduction_lake(scenario).value_or(bay_->ports.size() - 1);
        rules.planned.push_back({tick_of(scenario.year("invader.introduction_year"), 1),
                                 bay_->ports.at(lake).quay(), scenario.number("invader.initial")});
    }
    for (const Section& entry : scenario.entries("releases")) {
        rules.planned.push_back({tick_of(entry.year("year"), entry.integer("day")), place(entry, scenario),
                                 entry.number("number")});
    }
    return rules;
}

std::vector<Scale> Lakes::scales() const {
    const double growth = trappers_.rules().invader.growth.growth;
    std::vector<Scale> all{{Scale::Step::tick, "invader.growth", 0.1 / growth}};
    if (habitat_.is_mixed()) return all;
    all.push_back(scale_of_range("invader.range_m", signal_range_m_, growth));
    // A refuge is paid for by the hectare, which takes many cells to measure.
    for (const Zone& zone : *zones_) {
        if (zone.use != "refuge" || !managers_.rules().guards) continue;
        const double width_m = std::sqrt(static_cast<double>(zone.cells.size())) * bay_->grid.cell_m();
        all.push_back({Scale::Step::cell, fmt::format("the refuge \"{}\"", zone.name), width_m / 8});
    }
    return all;
}

Lakes::Costs Lakes::costs(const Scenario& scenario, double part) const {
    const RefugeRules rules = refuge_rules(scenario);
    const double guarding = rules.guards ? rules.guard_cost * managers_.refuge_hectares(year_) : 0;
    return {managers_.cost_of_barriers(rules, year_, part), part * (rules.enforcement + guarding)};
}

void Lakes::take_up(const Scenario& scenario, Funding funding) {
    fewest_ = scenario.number("invader.least_density") * bay_->grid.cell_hectares();
    painted_release_ = scenario.number("invader.illegal_number");
    plague_ = scenario.filled<PlagueRules>();
    releases_.change(release_rules(scenario, funding.share));
    trappers_.change(trapper_rules(scenario));
    RefugeRules keeping = refuge_rules(scenario);
    keeping.builds_barriers = keeping.builds_barriers && funding.pays_whole;
    keeping.enforcement *= funding.share;
    keeping.guard_cost *= funding.share;
    managers_.change(keeping);
}

}  // namespace baysim::replacement
