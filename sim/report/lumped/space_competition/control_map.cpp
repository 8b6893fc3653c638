#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/sim/models/shared/solvers/scalar.hpp"
#include "baysim/sim/models/space_competition/optimum.hpp"
#include "baysim/sim/report/lumped/reporting.hpp"
#include "baysim/sim/report/lumped/space_competition/reports.hpp"
#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim::lumped {
namespace {

/// One value of the map's parameter, over every starting invasion.
struct MapColumn {
    std::vector<double> gains;  ///< of control over laissez-faire; empty if no steady state is worth holding
    double level = NAN;         ///< the share that control holds
    double from = 0;            ///< control wins between these starting shares
    double to = 0;
};

MapColumn map_column(Regulator regulator, const std::vector<double>& shares) {
    regulator.step = 0.5;  // the error of long steps is nearly the same in both plans
    const OptimalState target = regulator.steady_state();
    if (target.kind == OptimalState::Kind::laissez_faire) return {};
    const double stocking =
        regulator.model.initial_stock / (1 - std::min(regulator.model.initial_share, 0.999));
    const Function gain = [&](double share) {
        // The native starts as crowded as in the scenario, on whatever ground is left.
        regulator.model.initial_share = share;
        regulator.model.initial_stock = stocking * (1 - share);
        return regulator.value_of_approach(target) - regulator.value_of_laissez_faire();
    };
    MapColumn column{sampled(gain, shares), target.invaded_share};
    // From below the level, the two plans are one until the invader reaches it, however far off that is.
    const double at_level = gain(column.level);
    const Function deciding = [&](double share) { return share <= column.level ? at_level : gain(share); };
    std::vector<double> verdicts = column.gains;
    for (std::size_t i = 0; i < shares.size() && shares[i] <= column.level; ++i) verdicts[i] = at_level;

    // The band around the start at which control gains most.
    auto low =
        static_cast<std::size_t>(std::max_element(verdicts.begin(), verdicts.end()) - verdicts.begin());
    if (verdicts[low] <= 0) return column;
    std::size_t high = low + 1;
    while (low > 0 && verdicts[low - 1] > 0) --low;
    while (high < shares.size() && verdicts[high] > 0) ++high;
    const auto edge = [&](std::size_t i) { return crossings(deciding, {shares[i - 1], shares[i]}).at(0).at; };
    column.from = low == 0 ? 0 : edge(low);
    column.to = high == shares.size() ? 1 : edge(high);
    return column;
}

/// A value of the parameter at which control no longer wins, if one is near.
double map_end(const Scenario& scenario, const Key& key, const std::vector<double>& shares) {
    const double own = scenario.number(key.name);
    for (const double factor : {2, 3, 5, 8, 12, 20, 30, 50, 80, 120}) {
        if (!key.range.holds(factor * own)) break;
        if (map_column(Regulator::of(scenario.with(key.name, factor * own)), shares).to == 0)
            return factor * own;
    }
    return std::min(key.range.high, 4 * own);
}

std::vector<double> map_values(const Scenario& scenario, const std::string& name,
                               const std::vector<double>& shares) {
    const Key& key = scenario.known_key(name, scenario.place("lumped.map_key"));
    const std::vector<std::string> effective = split(
        "native.growth native.capacity native.initial native.price invader.growth invader.spread_by_fishing "
        "invader.capacity fleet.catchability fleet.cost control.catchability control.elasticity control.cost "
        "control.max_hours economy.discount_rate lumped.max_fishing_effort",
        ' ');
    if (std::find(effective.begin(), effective.end(), name) == effective.end())
        scenario.refuse("lumped.map_key", fmt::format("the map runs over a parameter of the optimum: {}",
                                                      fmt::join(effective, ", ")));
    const double own = scenario.number(name);
    if (own == 0 && !scenario.has("lumped.map_to"))
        scenario.refuse("lumped.map_to",
                        fmt::format("{} is 0, which gives the map no scale; say where it should end", name));
    const double from = scenario.number_or("lumped.map_from", std::max(key.range.low, own / 10));
    const double to =
        scenario.has("lumped.map_to") ? scenario.number("lumped.map_to") : map_end(scenario, key, shares);
    if (!key.range.holds(from))
        scenario.refuse("lumped.map_from", fmt::format("{} must be {}", name, key.allowed()));
    if (!key.range.holds(to))
        scenario.refuse("lumped.map_to", fmt::format("{} must be {}", name, key.allowed()));
    if (to <= from)
        scenario.refuse("lumped.map_to", fmt::format("the map must end above its start, which is {}", from));
    return evenly(from, to, 41);
}

Chart map_chart(const Scenario& scenario, const std::vector<double>& values,
                const std::vector<MapColumn>& columns) {
    std::vector<double> from;
    std::vector<double> to;
    std::vector<double> levels;
    const auto open = [&](std::size_t j) { return j < values.size() && columns[j].to > 0; };
    for (std::size_t i = 0; i < values.size(); ++i) {
        // Where control never wins, the band closes at the middle of its open neighbour.
        const MapColumn& near = open(i)       ? columns[i]
                                : open(i - 1) ? columns[i - 1]
                                : open(i + 1) ? columns[i + 1]
                                              : columns[i];
        from.push_back(open(i) ? near.from : (near.from + near.to) / 2);
        to.push_back(open(i) ? near.to : from.back());
        levels.push_back(open(i) ? near.level : NAN);
    }
    const std::string& name = scenario.text("lumped.map_key");
    const std::string unit = scenario.unit(name);
    return {"control-map",
            "Where control beats laissez-faire",
            unit.empty() ? name : name + " (" + unit + ")",
            "Invaded share at the start",
            {{"Control wins", values, from, Mark::band, 0, to},
             {"Laissez-faire wins", values, to, Mark::band, 1, std::vector<double>(values.size(), 1)},
             {"", values, std::vector<double>(values.size(), 0), Mark::band, 1, from},
             {"Level to hold; below it, wait", values, levels, Mark::dashed, 0},
             spot("This scenario", scenario.number(name), scenario.number("invader.initial_share"))}};
}

}  // namespace

void report_control_map(const Scenario& scenario, Findings& findings) {
    const std::string& name = scenario.text("lumped.map_key");
    findings.heading("Where control beats laissez-faire");
    if (name == "control.cost" && scenario.number(name) == 0 && !scenario.has("lumped.map_to"))
        return findings.say("Control costs nothing here. Give lumped.map_to or lumped.map_key for a map.");
    std::vector<double> shares = evenly(0, 1, 21);
    shares.front() = 0.005;
    shares.back() = 0.999;
    const std::vector<double> values = map_values(scenario, name, shares);
    std::vector<MapColumn> columns(values.size());
    parallel_for(values.size(), [&](std::size_t i) {
        columns[i] = map_column(Regulator::of(scenario.with(name, values[i])), shares);
    });
    const MapColumn own = map_column(Regulator::of(scenario), shares);

    Table edges{"control-frontier",
                "Starting invasions from which control wins",
                {{name, name, scenario.unit(name)},
                 percent_column("control_wins_from", "Control wins from"),
                 percent_column("control_wins_to", "Up to"),
                 percent_column("level", "Level to hold")}};
    Table cells{"control-map", "", {{name}, {"initial_share"}, {"gain_from_control"}}};
    for (std::size_t i = 0; i < values.size(); ++i) {
        const MapColumn& column = columns[i];
        edges.rows.push_back({values[i]});
        if (column.to > 0)
            edges.rows.back().insert(edges.rows.back().end(), {column.from, column.to, column.level});
        edges.rows.back().resize(edges.columns.size());
        for (std::size_t j = 0; j < shares.size(); ++j)
            cells.rows.push_back(
                {values[i], shares[j], column.gains.empty() ? Entry() : Entry(column.gains[j])});
    }
    findings.say(
        fmt::format("With this scenario's values, control wins from {}. Control here is the fastest approach "
                    "to the best steady state, and laissez-faire is good fishing with no cleaning. "
                    "lumped.map_key chooses the map's parameter.",
                    own.to == 0              ? "no starting invasion"
                    : own.to - own.from == 1 ? "every starting invasion tried, up to 99.9% of the bay"
                                             : fmt::format("a starting invasion between {} and {} of the bay",
                                                           percent(own.from), percent(own.to))));
    findings.summary["control_map"] = {{"key", name},
                                       {"control_wins_from", own.from},
                                       {"control_wins_to", own.to},
                                       {"frontier", to_json(edges)}};
    add_thinned(findings, edges, 4);
    findings.add(cells);
    findings.add(map_chart(scenario, values, columns));
}

}  // namespace baysim::lumped
