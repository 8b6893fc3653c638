#include "baysim/sim/models/space_competition/optimum.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/report/lumped/reporting.hpp"
#include "baysim/sim/report/lumped/space_competition/reports.hpp"
#include "baysim/sim/scenario/scenario.hpp"

namespace baysim::lumped {
namespace {

using StateKind = OptimalState::Kind;

void report_steady_state(const Regulator& regulator, const OptimalState& state, Findings& findings) {
    const SpaceCompetition& model = regulator.model;
    const std::string& currency = model.words.currency;
    const bool interior = state.kind == StateKind::interior;
    if (interior) {
        findings.say(
            fmt::format("At a discount rate of {}, the best steady state holds the invader to {} of the bay, "
                        "and yields {} a year.",
                        percent(regulator.discount_rate), percent(state.invaded_share, 2),
                        money(state.net_benefit, currency)));
    } else {
        findings.say(state.kind == StateKind::eradication
                         ? "There is no interior optimum: less invader is always worth its cost, so the best "
                           "steady state is the uninvaded bay."
                         : "There is no interior optimum: no level of the invader is worth holding, so the "
                           "bay ends fully invaded.");
    }
    if (state.control_effort > model.most_control_hours) {
        findings.warn(
            fmt::format("Holding the best steady state takes {} hours of cleaning a year, and the dredgers "
                        "have {}. Raise control.dredgers or control.max_hours.",
                        readable(state.control_effort), readable(model.most_control_hours)));
    }
    Table table{"optimum",
                "Optimal steady state",
                {{"kind", "Kind"},
                 {"native_stock", model.words.native + " stock", "t"},
                 {"invader_stock", model.words.invader + " stock", "t"},
                 percent_column("invaded_share", "Invaded share"),
                 {"fishing_effort", "Fishing effort", "h/year"},
                 {"control_effort", "Cleaning effort", "h/year"},
                 {"native_shadow_price", "Shadow price of the native", currency + "/t"},
                 money_column("invasion_shadow_price", "Shadow price of the invasion",
                              currency + " for the whole bay", state.invasion_shadow_price),
                 money_column("net_benefit", "Net benefit", currency + "/year", state.net_benefit)}};
    table.rows.push_back({interior                               ? "interior"
                          : state.kind == StateKind::eradication ? "eradication"
                                                                 : "laissez-faire",
                          state.native_stock, state.invaded_share * model.invader_capacity,
                          state.invaded_share, state.fishing_effort, state.control_effort,
                          state.native_shadow_price, interior ? Entry(state.invasion_shadow_price) : Entry(),
                          state.net_benefit});
    findings.summary["optimum"] = to_json(table)[0];
    add_turned(findings, table);
}

/// The years at the path's opening for which an effort stays on a bound. A step in which it leaves counts
/// for the part that keeps the total effort.
double opening_years(const OptimalPath& path, double OptimalPath::Point::*effort, double bound) {
    const auto& points = path.points;
    std::size_t k = 0;
    while (k + 1 < points.size() && points[k].*effort == bound) ++k;
    if (k == 0 || k + 1 == points.size() || points[k + 1].*effort == bound) return points[k].time;
    const double part = (points[k].*effort - points[k + 1].*effort) / (bound - points[k + 1].*effort);
    return points[k].time + std::clamp(part, 0.0, 1.0) * points[1].time;
}

/// Whether cleaning stops and then starts again.
bool cleans_in_pulses(const OptimalPath& path) {
    int starts = path.points[0].control_effort > 0 ? 1 : 0;
    for (std::size_t k = 1; k < path.points.size(); ++k)
        starts += path.points[k - 1].control_effort == 0 && path.points[k].control_effort > 0 ? 1 : 0;
    return starts > 2;
}

void chart_path(const Regulator& regulator, const OptimalPath& path, const OptimalState& state,
                Findings& findings) {
    Table table{"optimal-path",
                "",
                {{"time"}, {"native_stock"}, {"invaded_share"}, {"fishing_effort"}, {"control_effort"}}};
    for (const OptimalPath::Point& point : path.points)
        table.rows.push_back({point.time, point.native_stock, point.invaded_share, point.fishing_effort,
                              point.control_effort});
    findings.add(table);
    const auto chart = [&](const char* name, const std::string& title, const char* axis, const char* column,
                           double steady) {
        findings.add(
            Chart{name,
                  title,
                  "Years from the start",
                  axis,
                  {table_curve("Optimal path", table, "time", column),
                   {"Steady state", {0, path.points.back().time}, {steady, steady}, Mark::dashed, ink}}});
    };
    chart("optimal-fishing", "Optimal fishing", "Fishing effort (h/year)", "fishing_effort",
          state.fishing_effort);
    chart("optimal-cleaning", "Optimal cleaning", "Cleaning effort (h/year)", "control_effort",
          state.control_effort);
    chart("optimal-stock", regulator.model.words.native + " stock on the optimal path", "Stock (t)",
          "native_stock", state.native_stock);
    chart("optimal-share", "The invasion on the optimal path", "Invaded share", "invaded_share",
          state.invaded_share);
}

void report_path(const Regulator& regulator, const OptimalState& state, Findings& findings) {
    const std::optional<OptimalPath> path = regulator.optimal_path();
    findings.summary["optimal_path"] = {{"converged", path.has_value()}};
    if (!path)
        return findings.warn(
            "The search for the optimal path did not converge, so no path is given. The steady state does "
            "not depend on it.");

    const SpaceCompetition& model = regulator.model;
    const OptimalPath::Point& last = path->points.back();
    const double closed = opening_years(*path, &OptimalPath::Point::fishing_effort, 0);
    const double cleaning =
        opening_years(*path, &OptimalPath::Point::control_effort, model.most_control_hours);
    const bool arrives =
        std::abs(last.native_stock - state.native_stock) <=
            0.01 * std::max(state.native_stock, 0.01 * model.capacity) &&
        std::abs(last.invaded_share - state.invaded_share) <= 0.01 * std::max(state.invaded_share, 0.001);
    const double untouched = regulator.value_of_laissez_faire();
    findings.say(fmt::format(
        "With at most {} hours of fishing and {} of cleaning a year, the optimal path is worth {} over {} "
        "years, discounted continuously. Fishing well with no cleaning is worth {}. "
        "The path opens with {} years without fishing and {} years of full cleaning. {}",
        readable(regulator.most_fishing_hours), readable(model.most_control_hours),
        money(path->present_value, model.words.currency), regulator.horizon(),
        money(untouched, model.words.currency), readable(closed, 2), readable(cleaning, 2),
        arrives ? "Found by direct optimisation, it arrives within 1% of the steady state above."
                : fmt::format("After {} years it is not at the steady state above: the native stock is {} t, "
                              "and {} of the bay is invaded.",
                              last.time, readable(last.native_stock), percent(last.invaded_share))));
    findings.summary["optimal_path"].update({{"npv", path->present_value},
                                             {"years", regulator.horizon()},
                                             {"laissez_faire_npv", untouched},
                                             {"years_without_fishing", closed},
                                             {"years_of_full_cleaning", cleaning},
                                             {"reaches_steady_state", arrives}});
    if (model.spread_by_fishing > 0 && cleans_in_pulses(*path))
        findings.say(
            "The path cleans in pulses. Since fishing spreads the invader, taking turns at the two efforts "
            "is worth a little more than holding both steady; that shows when cleaning is dear.");
    chart_path(regulator, *path, state, findings);
}

}  // namespace

void report_optimum(const Scenario& scenario, Findings& findings) {
    const Regulator regulator = Regulator::of(scenario);
    const OptimalState state = regulator.steady_state();
    findings.heading("The best fishing and cleaning (Frésard and Ropars-Collet 2014)");
    report_steady_state(regulator, state, findings);
    report_path(regulator, state, findings);
}

}  // namespace baysim::lumped
