#include "baysim/sim/models/space_competition/equations.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <boost/numeric/odeint/stepper/runge_kutta4.hpp>

#include "baysim/sim/scenario/bay_map.hpp"
#include "baysim/sim/scenario/programme.hpp"

namespace baysim::lumped {
namespace {

/// What the programme does at one moment, as yearly rates.
struct Dredging {
    double tonnes = 0;
    double hours = 0;
};

/// One year's orders, and the two ways of living through it.
struct SpaceCompetitionYear {
    const SpaceCompetition& model;
    double effort;
    const Stage* stage;  // null when nothing is dredged
    double level;        // the invaded share that a holding stage keeps

    double spread_rate() const { return model.spread + model.spread_by_fishing * effort; }

    /// Of the cover, in a year, without control.
    double natural_change(double share) const {
        const double rate = model.spread * model.life.success_at(share) + model.spread_by_fishing * effort;
        return rate * share * (model.suitability - share) +
               model.life.arrivals * (model.suitability - share) - model.life.loss * share;
    }

    /// `step` is the time over which a holding stage makes up its distance from the level.
    Dredging dredging(double share, double step) const {
        const double yield = model.dredging_yield(share);
        if (stage == nullptr || yield <= 0) return {};
        const Budget& budget = stage->yearly;
        const double affordable = model.control_cost > 0 ? budget.money / model.control_cost : unlimited;
        double tonnes =
            std::min(budget.tonnes, yield * std::min({budget.hours, affordable, model.most_control_hours}));
        const double wanted = natural_change(share) + (share - (stage->holds ? level : 0)) / step;
        tonnes = std::clamp(model.invader_capacity * wanted, 0.0, tonnes);
        return {tonnes, tonnes / yield};
    }

    void as_yearly_map(double& stock, double& share, YearTotals& totals) const {
        const double room = model.capacity * (1 - share);
        const Dredging work = dredging(share, 1);
        const double grown = room > 0 ? std::max(0.0, stock + model.growth * stock * (1 - stock / room)) : 0;
        totals.native_catch = std::min(grown, model.catchability * effort * stock);
        totals.invader_removed = work.tonnes;
        totals.control_effort = work.hours;
        stock = grown - totals.native_catch;
        share = std::clamp(share + natural_change(share) - work.tonnes / model.invader_capacity, 0.0, 1.0);
    }

    void as_flow(double& stock, double& share, YearTotals& totals) const {
        const double mortality = model.catchability * effort;
        const double clearing =
            stage != nullptr ? model.most_control_hours * model.dredging_yield(1) / model.invader_capacity
                             : 0;
        const double fastest = std::max(
            {model.growth, mortality, spread_rate(), clearing, model.life.loss, model.life.arrivals});
        const int steps = static_cast<int>(std::clamp(std::ceil(50 * fastest), 52.0, 20'000.0));
        const double step = 1.0 / steps;
        using State = std::array<double, 3>;  // share, tonnes removed, hours
        const auto invader = [&](const State& state, State& rate, double /*time*/) {
            const double cover = std::clamp(state[0], 0.0, 1.0);
            const Dredging work = dredging(cover, step);
            rate = {natural_change(cover) - work.tonnes / model.invader_capacity, work.tonnes, work.hours};
        };
        if (share >= 1) stock = 0;  // with no room at all, it is gone at once
        boost::numeric::odeint::runge_kutta4<State> stepper;
        State state{share, 0, 0};
        for (int i = 0; i < steps; ++i) {
            const double before = state[0];
            stepper.do_step(invader, state, 0.0, step);
            state[0] = std::clamp(state[0], 0.0, 1.0);
            // The native's equation is stiff as its room vanishes, so it is solved exactly for the room at
            // mid-step.
            stock =
                fishery_at(model, (before + state[0]) / 2).after(stock, effort, step, totals.native_catch);
        }
        share = state[0];
        totals.invader_removed = state[1];
        totals.control_effort = state[2];
    }
};

}  // namespace

SpaceCompetition SpaceCompetition::of(const Scenario& scenario) {
    auto model = scenario.filled<SpaceCompetition>();
    model.most_control_hours = scenario.number("control.max_hours") * scenario.number("control.dredgers");
    if (scenario.text("control.strategy") != "none") model.programme = read_programme(scenario);
    model.life = scenario.filled<Life>();
    model.suitability = scenario.number("invader.suitability");
    if (Remarks unwanted; scenario.number("invader.damage") > 0)
        model.damage = scenario.number("invader.damage") * 100 * read_grid(scenario, unwanted).bay_km2();
    model.annual = scenario.text("lumped.scheme") == "annual";
    model.words = {scenario.text("native.name"),
                   scenario.text("invader.name"),
                   "t",
                   "h",
                   scenario.text("currency"),
                   {},
                   "Mean cover"};
    return model;
}

double SpaceCompetition::dredging_yield(double share) const {
    return control_catchability * std::pow(invader_capacity * share, elasticity);
}

Schaefer fishery_at(const SpaceCompetition& model, double share) {
    return {model.growth, model.capacity * (1 - share), model.catchability, model.price, model.fishing_cost};
}

Series SpaceCompetition::trajectory(int years) const {
    Series series(words);
    double stock = initial_stock;
    double share = initial_share;
    double level = 0;
    bool fishing = true;
    for (int year = 1; year <= years; ++year) {
        // The yearly map knows the year's margin at its opening; the flow learns it at the year's end.
        if (annual && quits_at_a_loss && price * catchability * stock <= fishing_cost) fishing = false;
        const Stage* stage = programme.stage_in(year);
        if (stage != nullptr && year == stage->first_year) level = stage->hold_share.value_or(share);
        if (stage != nullptr && share < stage->trigger_share) stage = nullptr;

        const SpaceCompetitionYear orders{*this, fishing ? effort : 0, stage, level};
        YearTotals totals{.native_stock = stock,
                          .invader_stock = invader_capacity * share,
                          .invaded_share = share,
                          .fishing_effort = orders.effort};
        share = std::min(share, suitability);
        const double opening_share = share;
        if (annual) {
            orders.as_yearly_map(stock, share, totals);
        } else {
            orders.as_flow(stock, share, totals);
        }
        totals.fishery_margin = price * totals.native_catch - fishing_cost * orders.effort;
        totals.control_cost = control_cost * totals.control_effort;
        if (quits_at_a_loss && totals.fishery_margin <= 0) fishing = false;
        totals.fishery_margin -= damage * (annual ? opening_share : (opening_share + share) / 2);
        series.add(totals);
    }
    return series;
}

}  // namespace baysim::lumped
