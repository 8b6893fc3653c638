#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/models/shared/solvers/scalar.hpp"
#include "baysim/sim/models/space_competition/equilibrium.hpp"
#include "baysim/sim/report/lumped/reporting.hpp"
#include "baysim/sim/report/lumped/space_competition/reports.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim::lumped {
namespace {

std::string verdict_on(const Equilibria& bay) {
    const Containment best = bay.optimum();
    const SpaceCompetition& model = bay.model;
    const std::string& currency = model.words.currency;
    const std::string profit = money(bay.at(0).fishery_profit, currency);
    if (model.elasticity == 1) {
        return fmt::format(
            "At elasticity 1 there is no interior optimum: the rule is all or nothing. Dredging as fast as "
            "the last of the invader grows costs {} a year, and the uninvaded fishery earns {}. So the best "
            "is {}.",
            money(bay.at(share_grid()[0]).control_cost, currency), profit,
            best.share < 1 ? "eradication, whose cost does not last and is not counted here"
                           : "laissez-faire, and the fishery is lost");
    }
    if (best.share == 1)
        return fmt::format(
            "At elasticity {} there is no interior optimum: no level of containment pays, and the invasion "
            "costs the fishery's whole profit of {} a year.",
            model.elasticity, profit);
    if (best.share == 0)
        return fmt::format("At elasticity {} there is no interior optimum: the less invader, the better.",
                           model.elasticity);
    return fmt::format(
        "At elasticity {} the last of the invader is too dear to reach. The best is to hold it at {} t. The "
        "invasion then has a social cost of {} a year, against {} without control.",
        model.elasticity, readable(best.share * model.invader_capacity), money(bay.social_cost(), currency),
        profit);
}

Table landmarks(const std::vector<Equilibria>& variants) {
    const SpaceCompetition& model = variants[0].model;
    const std::string unit = model.words.currency + "/year";
    const double typical = variants[0].at(0).fishery_profit;
    Table table{"equilibria",
                "Landmarks",
                {{"elasticity", "Elasticity"},
                 {"equilibrium", "Equilibrium"},
                 {"invader_stock", "Invader", "t"},
                 {"native_capacity", "Native capacity", "t"},
                 money_column("fishery_profit", "Fishery profit", unit, typical),
                 money_column("control_cost", "Control cost", unit, typical),
                 money_column("net_benefit", "Net benefit", unit, typical)}};
    for (const Equilibria& bay : variants) {
        const double best = bay.optimum().share;
        std::vector<std::pair<double, std::string>> points{
            {0, best == 0 ? "No invader (best)" : "No invader"},
            {1, best == 1 ? "Full invasion (best)" : "Full invasion"}};
        if (best > 0 && best < 1) points.emplace_back(best, "Optimum");
        if (const double share = bay.fishery_break_even_share(); share > 0 && share < 1)
            points.emplace_back(share, "Fishery breaks even");
        for (const double share : bay.break_even_shares()) points.emplace_back(share, "Control breaks even");
        std::sort(points.begin(), points.end());
        // At a break-even point, what is left of a difference is rounding error.
        const auto clean = [&](double amount) { return std::abs(amount) < 1e-10 * typical ? 0 : amount; };
        for (const auto& [share, name] : points) {
            const Containment state = bay.at(share);
            table.rows.push_back({bay.model.elasticity, name, share * model.invader_capacity,
                                  state.native_capacity, clean(state.fishery_profit), state.control_cost,
                                  clean(state.net_benefit())});
        }
    }
    return table;
}

void chart_fishery(const SpaceCompetition& model, Findings& findings) {
    Table table{
        "yield-curves",
        "",
        {{"invaded_share"}, {"fishing_effort"}, {"native_stock"}, {"native_catch"}, {"fishery_profit"}}};
    Chart yield{"yield-curves", "Sustainable catch, as the invasion advances", "Fishing effort (h/year)",
                "Catch (t/year)"};
    Chart profit{"profit-curves", "Sustainable profit, as the invasion advances", "Fishing effort (h/year)",
                 "Profit (" + model.words.currency + "/year)"};
    for (const double share : {0.0, 0.25, 0.5, 0.75}) {
        Table part{"", "", table.columns};
        for (const double effort : evenly(0, model.growth / model.catchability, 61)) {
            const SustainedFishery state = fishery_at(model, share).at_effort(effort);
            part.rows.push_back({share, effort, state.stock, state.harvest, state.profit});
        }
        yield.curves.push_back(
            table_curve(percent(share, 0) + " invaded", part, "fishing_effort", "native_catch"));
        profit.curves.push_back(
            table_curve(percent(share, 0) + " invaded", part, "fishing_effort", "fishery_profit"));
        table.rows.insert(table.rows.end(), part.rows.begin(), part.rows.end());
    }
    findings.add(table);
    findings.add(yield);
    findings.add(profit);
}

void chart_containment(const std::vector<Equilibria>& variants, Findings& findings) {
    const SpaceCompetition& model = variants[0].model;
    Table table{"containment",
                "",
                {{"elasticity"},
                 {"invader_stock"},
                 {"invader_removed"},
                 {"control_effort"},
                 {"fishery_profit"},
                 {"control_cost"}}};
    Chart balance{"containment", "What containment earns and costs", "Invader held at (t)",
                  model.words.currency + "/year"};
    Chart effort{"containment-effort", "The dredging that holds the invader", "Invader held at (t)",
                 "Control effort (h/year)"};
    if (variants[0].at(0).fishery_profit > 0) balance.y_max = 1.1 * variants[0].at(0).fishery_profit;
    for (const Equilibria& bay : variants) {
        Table part{"", "", table.columns};
        for (const double root : evenly(0.02, 1, 120)) {
            const Containment state = bay.at(root * root);
            part.rows.push_back({bay.model.elasticity, state.share * model.invader_capacity, state.removed,
                                 state.control_effort, state.fishery_profit, state.control_cost});
        }
        if (balance.curves.empty())
            balance.curves.push_back(styled(
                table_curve("Fishery profit", part, "invader_stock", "fishery_profit"), Mark::line, ink));
        const int colour = static_cast<int>(effort.curves.size());
        balance.curves.push_back(
            styled(table_curve(fmt::format("Cost at elasticity {}", bay.model.elasticity), part,
                               "invader_stock", "control_cost"),
                   Mark::line, colour));
        effort.curves.push_back(table_curve(fmt::format("Elasticity {}", bay.model.elasticity), part,
                                            "invader_stock", "control_effort"));
        if (const Containment best = bay.optimum(); best.share > 0 && best.share < 1)
            balance.curves.push_back(
                spot("Optimum", best.share * model.invader_capacity, best.control_cost, colour));
        if (const double hours = bay.at(0.05).control_effort; hours > 0)
            effort.y_max = std::max(effort.y_max.value_or(0), 1.1 * hours);
        table.rows.insert(table.rows.end(), part.rows.begin(), part.rows.end());
    }
    findings.add(table);
    findings.add(balance);
    findings.add(effort);
}

Table social_costs(const Equilibria& bay) {
    const SpaceCompetition& model = bay.model;
    Table table{
        "social-cost",
        fmt::format("Social cost at elasticity {}, if the invader's growth and capacity are otherwise",
                    model.elasticity),
        {percent_column("present_growth", "Present growth"),
         {"invader_capacity", "Invader capacity", "t"},
         {"invader_stock", "Best held at", "t"},
         money_column("social_cost", "Social cost", model.words.currency + "/year",
                      bay.at(0).fishery_profit)}};
    const double present =
        (model.spread + model.spread_by_fishing * model.effort) * (1 - model.initial_share);
    for (const double growth : {present / 3, present, present * 5 / 3}) {
        for (const double factor : {0.625, 1.0, 2.5}) {
            if (factor <= model.initial_share) continue;
            const Equilibria other{with_invader(model, growth, factor * model.invader_capacity)};
            table.rows.push_back({growth, other.model.invader_capacity,
                                  other.optimum().share * other.model.invader_capacity, other.social_cost()});
        }
    }
    return table;
}

Table theta_variants(const Equilibria& bay, double theta) {
    const std::string unit = bay.model.words.currency + "/year";
    const double typical = bay.at(0).fishery_profit;
    Table table{
        "theta-logistic",
        fmt::format("The optimum at elasticity {}, if growth is r X (1 - (X/K)^theta) with the same r",
                    bay.model.elasticity),
        {{"native_theta", "Native theta"},
         {"invader_theta", "Invader theta"},
         {"invader_stock", "Best held at", "t"},
         money_column("control_cost", "Control cost", unit, typical),
         money_column("net_benefit", "Net benefit", unit, typical),
         money_column("social_cost", "Social cost", unit, typical)}};
    for (const double native : {1.0, theta}) {
        for (const double invader : {1.0, theta}) {
            const Equilibria other{bay.model, native, invader};
            const Containment best = other.optimum();
            table.rows.push_back({native, invader, best.share * bay.model.invader_capacity, best.control_cost,
                                  best.net_benefit(), other.social_cost()});
        }
    }
    return table;
}

}  // namespace

void report_equilibria(const Scenario& scenario, Findings& findings) {
    const SpaceCompetition model = SpaceCompetition::of(scenario);
    std::vector<Equilibria> variants{{model}};
    if (const double other = scenario.number("lumped.other_elasticity"); other != model.elasticity)
        variants.push_back({with_elasticity(model, other, scenario.number("lumped.reference_biomass"))});

    findings.heading("Equilibria, without discounting (Frésard and Boncoeur 2006)");
    for (const Equilibria& bay : variants) findings.say(verdict_on(bay));
    const Table points = landmarks(variants);
    findings.summary["social_cost"] = variants[0].social_cost();
    findings.summary["equilibria"] = to_json(points);
    findings.add(points);
    chart_fishery(model, findings);
    chart_containment(variants, findings);

    const Equilibria& depleting = model.elasticity > 1 ? variants.front() : variants.back();
    if (depleting.model.elasticity > 1) findings.add(social_costs(depleting));
    if (const double theta = scenario.number("lumped.theta"); theta != 1) {
        const Table table = theta_variants(depleting, theta);
        findings.summary["theta_logistic"] = to_json(table);
        findings.add(table);
    }
}

}  // namespace baysim::lumped
