#include <fmt/format.h>

#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/models/space_competition/appraisal.hpp"
#include "baysim/sim/models/space_competition/equilibrium.hpp"
#include "baysim/sim/models/space_competition/optimum.hpp"
#include "baysim/sim/studies/fit/estimators.hpp"
#include "baysim/sim/studies/reproduce/figures.hpp"

namespace baysim::reproduction {
namespace {

using namespace lumped;

void add_regressions(Figures& figures) {
    const fitting::EquilibriumFit fit = fitting::fit_equilibrium(
        fitting::CatchSeries::from(InputTable::read(shipped_folder() / "data/saint-brieuc-scallops.csv")));
    if (!fit.yield || !fit.capacity || !fit.catchability) return;
    figures["eq. 6: a"] = fit.yield->coefficients[0].value;
    figures["eq. 6: b"] = fit.yield->coefficients[1].value;
    figures["eq. 6: K1 (t)"] = *fit.capacity;
    figures["eq. 8: q1 (1/h)"] = *fit.catchability;
}

void add_equilibria(const Equilibria& proportional, const Equilibria& depleting, Figures& figures) {
    const auto add = [&](const std::string& name, double share) {
        const std::string row = "Table 3: " + name + ": ";
        figures[row + "invader (t)"] = share * proportional.model.invader_capacity;
        figures[row + "native capacity (t)"] = proportional.at(share).native_capacity;
        figures[row + "fishery profit (kEUR)"] = proportional.at(share).fishery_profit / 1e3;
        figures[row + "cost, alpha 1 (kEUR)"] = proportional.at(share).control_cost / 1e3;
        figures[row + "cost, alpha 2 (kEUR)"] = depleting.at(share).control_cost / 1e3;
        figures[row + "net benefit (kEUR)"] = depleting.at(share).net_benefit() / 1e3;
    };
    add("no invasion", 0);
    add("optimum, alpha 2", depleting.optimum().share);
    add("fishery break-even", proportional.fishery_break_even_share());
    if (const std::vector<double> shares = proportional.break_even_shares(); !shares.empty())
        add("break-even, alpha 1", shares.back());
    if (const std::vector<double> shares = depleting.break_even_shares(); !shares.empty()) {
        add("lower break-even, alpha 2", shares.front());
        add("upper break-even, alpha 2", shares.back());
    }
    for (const int growth : {1, 3, 5}) {
        for (const int capacity : {625'000, 1'000'000, 2'500'000}) {
            figures[fmt::format("Table 4: social cost at growth {}%, K2 {} (kEUR)", growth, capacity)] =
                Equilibria{with_invader(depleting.model, growth / 100.0, capacity)}.social_cost() / 1e3;
        }
    }
}

void add_programme(const SpaceCompetition& model, int alpha, const Scenario& scenario, Figures& figures) {
    const int years = scenario.integer("time.years");
    const Discounting discounting = Discounting::of(scenario);
    const Series control = model.trajectory(years);
    const Appraisal value = Appraisal::of(control, discounting);
    figures["Table 5: control gross margin (MEUR)"] = value.fishery_margin / 1e6;
    figures[fmt::format("Table 5: control cost, alpha {} (MEUR)", alpha)] = value.control_cost / 1e6;
    figures[fmt::format("Table 5: control net benefit, alpha {} (MEUR)", alpha)] = value.net_benefit() / 1e6;
    if (years > 5) {
        figures["text: invader after rollback (t)"] = control["invader_stock"][5];
        figures["text: containment harvest (t)"] = control["invader_removed"][5];
    }
    if (const auto rate =
            rate_at_which_delay_wins(control, delayed(model, 0, 5).trajectory(years), discounting.continuous))
        figures[fmt::format("text: discount rate at which a 5-year delay wins, alpha {}", alpha)] = *rate;
}

}  // namespace

Figures fresard_2006(const Shipped& shipped) {
    const Scenario scenario = shipped("saint-brieuc-2006");
    const SpaceCompetition proportional = SpaceCompetition::of(scenario);
    const SpaceCompetition depleting =
        with_elasticity(proportional, scenario.number("lumped.other_elasticity"),
                        scenario.number("lumped.reference_biomass"));
    Figures figures;
    add_regressions(figures);
    add_equilibria({proportional}, {depleting}, figures);
    add_programme(depleting, 2, scenario, figures);
    add_programme(proportional, 1, scenario, figures);
    const Series untouched = laissez_faire(proportional).trajectory(scenario.integer("time.years"));
    figures["Table 5: laissez-faire net benefit (MEUR)"] = npv(untouched, scenario) / 1e6;
    figures["text: years fished under laissez-faire"] = years_fished(untouched);
    if (const auto year = first_year_above(untouched, 500'000 / proportional.invader_capacity))
        figures["text: first year with the invader above 500000 t"] = *year;
    return figures;
}

Figures fresard_2014(const Shipped& shipped) {
    const OptimalState state = Regulator::of(shipped("saint-brieuc")).steady_state();
    const std::string row = "optimal steady state: ";
    return {{row + "native stock (t)", state.native_stock},
            {row + "invaded share", state.invaded_share},
            {row + "fishing effort (h)", state.fishing_effort},
            {row + "cleaning effort (h)", state.control_effort},
            {row + "native shadow price (EUR/t)", state.native_shadow_price},
            {row + "invasion shadow price (EUR per whole bay)", state.invasion_shadow_price},
            {row + "surplus (EUR)", state.net_benefit}};
}

}  // namespace baysim::reproduction
