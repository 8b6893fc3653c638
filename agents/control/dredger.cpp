#include "baysim/agents/control/dredger.hpp"

#include <cmath>

namespace baysim {
namespace {

/// The share of a cell's invader that a whole pass lifts. With an elasticity above 1 the dredge does worse on
/// thin ground: a site's chance goes with the cover of the other sites, so that even cover gives the lumped
/// c^alpha.
double share_lifted(const DredgerRules& rules, const Seabed& seabed, Cell cell) {
    if (rules.elasticity == 1) return rules.efficiency;
    const double invaded = seabed.invaded()[cell];
    const double sites = seabed.rules().sites;
    const double others =
        seabed.rules().stochastic && sites > 1 ? std::max(0.0, invaded - 1) / (sites - 1) : invaded / sites;
    return rules.efficiency * std::pow(others, rules.elasticity - 1);
}

/// How many times `need` goes into `left`.
double times_within(double left, double need) { return need > 0 ? std::max(0.0, left) / need : unlimited; }

}  // namespace

double pass_hours(const DredgerRules& rules, const Seabed& seabed) {
    return rules.efficiency * seabed.rules().sites * seabed.tonnes_per_site() / rules.full_yield;
}

Dredger::Pass Dredger::make_pass(const DredgerRules& rules, const Budget& left, bool use_up, Seabed& seabed,
                                 Stream& stream, Ledger& ledger) {
    const Bay& bay = seabed.bay();
    const Cell cell = route.back();
    const Ground ground = bay.grounds.of(cell);
    const double share = share_lifted(rules, seabed, cell);
    const double lift = share * seabed.invaded()[cell];
    const double pumping =
        std::max(pass_hours(rules, seabed), lift * seabed.tonnes_per_site() / rules.pump_rate);

    // The way home is paid for on the way out, so that a budget is never overrun by coming back.
    const bool from_port =
        !at_sea || !bay.ports[port].reaches(ground) || load + lift * seabed.tonnes_per_site() > rules.hold;
    const std::uint32_t home = from_port ? bay.nearest_port(cell) : port;
    const Port& harbour = bay.ports[home];
    const double km = from_port ? 2 * harbour.km_to(cell) : bay.grid.distance_m(position, cell) / 1000;
    const double steaming = km / (rules.knots * km_per_nautical_mile);
    const double outlay = steaming * rules.travel_cost + (mobilised ? 0 : rules.mobilisation);
    const double site_cost = rules.disposal * seabed.tonnes_per_site() +
                             rules.seed_cost * rules.reseeding * seabed.hectares_per_site();

    const double sites_allowed = std::min(times_within(left.tonnes, seabed.tonnes_per_site()),
                                          times_within(left.hectares, seabed.hectares_per_site()));
    const double part =
        std::min({1.0, times_within(left.hours, pumping), times_within(sites_allowed, lift),
                  times_within(left.money - outlay, pumping * rules.cost + lift * site_cost)});
    if (outlay > left.money || sites_allowed <= 0 || part < (use_up ? 1e-6 : 1)) return {};

    const double affordable =
        std::min(sites_allowed, times_within(left.money - outlay - part * pumping * rules.cost, site_cost));
    const double wanted = std::min(seabed.realised(part * lift, stream),
                                   seabed.rules().stochastic ? std::floor(affordable + 1e-9) : affordable);
    const Pass pass{true, -seabed.invade(cell, -wanted), part * pumping, steaming, part * share};
    const double lifted = pass.sites * seabed.tonnes_per_site();
    const double cleared = pass.sites * seabed.hectares_per_site();
    if (rules.native_damage > 0)
        ledger.native.culled += seabed.take(cell, part * rules.native_damage * seabed.native(cell));
    if (rules.reseeding > 0) ledger.native.added -= seabed.take(cell, -rules.reseeding * cleared);
    ledger.invader.culled += lifted;
    ledger.cleared_hectares += cleared;
    ledger.control_effort += pass.hours;
    ledger.spending += outlay + pass.hours * rules.cost + pass.sites * site_cost;
    ledger.invader_sales += lifted * rules.price;

    route.pop_back();
    port = home;
    at_sea = mobilised = true;
    position = cell;
    load = (from_port ? 0 : load) + lifted;
    hours += pass.hours;
    tonnes += lifted;
    return pass;
}

}  // namespace baysim
