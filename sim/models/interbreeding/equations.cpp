#include "baysim/sim/models/interbreeding/equations.hpp"

#include <algorithm>
#include <cmath>

#include "baysim/sim/scenario/scenario.hpp"

namespace baysim::lumped {

double Strain::natural_growth(double own, double other) const {
    const double fitness = other > 0 ? -std::expm1(-resistance * own / other) : 1;
    return growth * fitness * own * (1 - (own + competition * other) / capacity);
}

Interbreeding Interbreeding::of(const Scenario& scenario) {
    const auto strain = [&](const std::string& section, const std::string& catchability) {
        return Strain{scenario.number(section + ".growth"),
                      scenario.number(section + ".capacity"),
                      scenario.number(section + ".initial"),
                      scenario.number(section + ".competition"),
                      scenario.number(section + ".resistance"),
                      scenario.number(section + ".price"),
                      scenario.number_or("fleet." + catchability, scenario.number("fleet.catchability")),
                      scenario.number_or("anglers." + catchability, scenario.number("anglers.catchability"))};
    };
    const std::string& currency = scenario.text("currency");
    return {.wild = strain("native", "catchability"),
            .farmed = strain("invader", "invader_catchability"),
            .influx = scenario.number("invader.influx"),
            .net_days = scenario.number("fleet.effort"),
            .net_cost = scenario.number("fleet.cost"),
            .angler_days = scenario.number("anglers.days"),
            .angling = {scenario.number("anglers.choke_price"), scenario.number("anglers.demand_slope"),
                        scenario.number("anglers.quality_price"), scenario.number("anglers.quality_rate"),
                        scenario.number("anglers.permit_cost")},
            .permit_price = scenario.has("anglers.permit_price")
                                ? std::optional(scenario.number("anglers.permit_price"))
                                : std::nullopt,
            .words = {scenario.text("native.name"),
                      scenario.text("invader.name"),
                      "fish",
                      "days",
                      currency,
                      {{"net_days", "Net days", "days"},
                       {"angler_days", "Angler days", "days"},
                       {"permit_price", "Permit price", currency + "/day"},
                       {"angler_surplus", "Angler surplus", currency},
                       {"landowner_profit", "Landowner profit", currency},
                       {"escapes", "New escapees", "fish"}}}};
}

Interbreeding Interbreeding::before_invasion() const {
    Interbreeding river = *this;
    river.influx = 0;
    river.farmed.initial = 0;
    return river;
}

RiverYear Interbreeding::year(double wild_stock, double farmed_stock, double nets, double anglers) const {
    RiverYear result{wild_stock, farmed_stock, nets, anglers};
    result.commercial_profit = -net_cost * nets;
    double catch_per_day = 0;
    const auto harvest = [&](const Strain& strain, double own, double other) {
        const double rate = strain.harvest_rate(nets, anglers);
        const double taken = std::clamp(own + strain.natural_growth(own, other), 0.0, rate * own);
        const double exposed = rate > 0 ? taken / rate : own;
        result.commercial_profit += strain.price * strain.net_catchability * nets * exposed;
        catch_per_day += strain.rod_catchability * exposed;
        return taken;
    };
    result.wild_harvest = harvest(wild, wild_stock, farmed_stock);
    result.farmed_harvest = harvest(farmed, farmed_stock, wild_stock);
    result.permit_price = angling.choke_price -
                          angling.quality_price * std::expm1(-angling.quality_rate * catch_per_day) -
                          angling.slope * anglers;
    result.angler_surplus = angling.slope * anglers * anglers / 2;
    result.landowner_profit = (result.permit_price - angling.permit_cost) * anglers;
    return result;
}

Series Interbreeding::trajectory(int years) const {
    Series series(words);
    double wild_stock = wild.initial;
    double farmed_stock = farmed.initial;
    for (int i = 0; i < years; ++i) {
        const double keenest = year(wild_stock, farmed_stock, net_days, 0).permit_price;
        const double days =
            permit_price ? std::max(0.0, (keenest - *permit_price) / angling.slope) : angler_days;
        const RiverYear now = year(wild_stock, farmed_stock, net_days, days);
        series.add({.native_stock = now.wild,
                    .invader_stock = now.farmed,
                    .invaded_share = now.farmed > 0 ? now.farmed / (now.wild + now.farmed) : 0,
                    .native_catch = now.wild_harvest,
                    .invader_removed = now.farmed_harvest,
                    .fishing_effort = net_days + days,
                    .fishery_margin = now.surplus(),
                    .own = {net_days, days, permit_price.value_or(now.permit_price), now.angler_surplus,
                            now.landowner_profit, influx}});
        wild_stock = std::max(0.0, now.wild + wild.natural_growth(now.wild, now.farmed) - now.wild_harvest);
        farmed_stock =
            std::max(0.0, now.farmed + farmed.natural_growth(now.farmed, now.wild) - now.farmed_harvest) +
            influx;
    }
    return series;
}

}  // namespace baysim::lumped
