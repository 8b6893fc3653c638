#include "baysim/sim/experiments/priority.hpp"

#include <cmath>
#include <set>

#include <fmt/format.h>

#include "baysim/agents/control/appraisal.hpp"
#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/experiments/reporting.hpp"
#include "baysim/sim/models/space_competition/planned_forecast.hpp"
#include "baysim/sim/output/words.hpp"
#include "baysim/world/gis/outlines.hpp"
#include "baysim/world/gis/shapes.hpp"

namespace baysim {
namespace {

/// For each cell: invaded hectares, and the value and cost of clearing one of them.
struct Appraised {
    Field hectares;
    Field value;
    Field cost;
    Field ratio;  // NaN where there is nothing to clear
};

struct WorthyPatch {
    std::vector<Cell> cells;
    double hectares = 0;
    double value = 0;
    double cost = 0;
};

/// The cells that pay best for the money, joined where they touch, with the largest net gain first.
std::vector<WorthyPatch> best_patches(const Grid& grid, const Appraised& map,
                                      const PriorityOptions& options) {
    std::vector<Cell> paying;
    std::copy_if(grid.bay().begin(), grid.bay().end(), std::back_inserter(paying),
                 [&](Cell cell) { return map.ratio[cell] > 1; });
    std::stable_sort(paying.begin(), paying.end(),
                     [&](Cell a, Cell b) { return map.ratio[a] > map.ratio[b]; });
    std::set<Cell> chosen;
    double hectares = 0;
    for (auto cell = paying.begin(); cell != paying.end() && hectares < options.hectares; ++cell) {
        chosen.insert(*cell);
        hectares += map.hectares[*cell];
    }
    std::vector<WorthyPatch> patches;
    while (!chosen.empty()) {
        WorthyPatch& patch = patches.emplace_back(WorthyPatch{{chosen.extract(chosen.begin()).value()}});
        for (std::size_t i = 0; i < patch.cells.size(); ++i) {
            const Cell cell = patch.cells[i];
            patch.hectares += map.hectares[cell];
            patch.value += map.hectares[cell] * map.value[cell];
            patch.cost += map.hectares[cell] * map.cost[cell];
            for (unsigned heading = 0; heading < Grid::headings; ++heading) {
                if (chosen.erase(grid.next(cell, heading)) > 0)
                    patch.cells.push_back(grid.next(cell, heading));
            }
        }
    }
    std::stable_sort(patches.begin(), patches.end(), [](const WorthyPatch& a, const WorthyPatch& b) {
        return a.value - a.cost > b.value - b.cost;
    });
    patches.resize(std::min(patches.size(), options.patches));
    return patches;
}

void add_patches(Findings& findings, const Grid& grid, const std::vector<WorthyPatch>& patches,
                 const std::string& currency) {
    const bool degrees = !grid.frame().projection.empty();
    Table table{
        "patches",
        "",
        {{"rank", "Rank"},
         {degrees ? "lat" : "y", degrees ? "Latitude" : "y", degrees ? "°N" : "m", 4, 1, degrees ? 4 : 0},
         {degrees ? "lon" : "x", degrees ? "Longitude" : "x", degrees ? "°E" : "m", 4, 1, degrees ? 4 : 0},
         {"hectares", "Invaded", "ha", 4, 1, 0},
         {"value", "Value", currency, 4, 1, 0},
         {"cost", "Cost", currency, 4, 1, 0},
         {"value_per_cost", "Value/cost", "", 4, 1, 1}}};
    std::vector<std::vector<Cell>> cells;
    for (const WorthyPatch& patch : patches) {
        Point centre;
        const auto count = static_cast<double>(patch.cells.size());
        for (const Cell cell : patch.cells)
            centre = {centre.x + grid.centre(cell).x / count, centre.y + grid.centre(cell).y / count};
        centre = gis::to_degrees(grid.frame(), centre).value_or(centre);
        cells.push_back(patch.cells);
        table.rows.push_back({static_cast<double>(cells.size()), centre.y, centre.x, patch.hectares,
                              patch.value, patch.cost, patch.cost > 0 ? patch.value / patch.cost : NAN});
    }
    findings.summary["patches"] = to_json(table);
    Json features = Json::array();
    for (const std::string& outline : gis::outlines_of(grid, cells)) {
        Json properties = findings.summary["patches"][features.size()];
        properties["name"] = fmt::format("Patch {}", features.size() + 1);
        features.push_back(
            {{"type", "Feature"}, {"properties", properties}, {"geometry", Json::parse(outline)}});
    }
    findings.files["patches.geojson"] =
        Json{{"type", "FeatureCollection"}, {"features", features}}.dump() + "\n";
    findings.add(table);
    if (patches.empty()) return;
    table.name.clear();
    table.title = "The best patches, by value less cost";
    table.rows.resize(std::min<std::size_t>(table.rows.size(), 10));
    findings.add(table);
}

}  // namespace

Findings map_priorities(const Scenario& given, const PriorityOptions& options) {
    if (given.key("control.lookahead") == nullptr)
        given.refuse("model", "priority maps are made for the space-competition model");
    const auto cache = std::make_shared<Cache>();
    const Scenario scenario = anchored(given, *cache);
    const space_competition::PlannedForecast plan(scenario, cache);
    const auto value = plan.appraise();
    const Bay& bay = plan.fishery().bay();
    const Grid& grid = bay.grid;
    const ControlRules rules = space_competition::control_rules(scenario, *cache);
    const ClearingCost cost_of(bay, rules.dredger, scenario.number("invader.capacity"));

    Appraised map{grid.field(), value.by_hectare, grid.field(), grid.field()};
    double whole_bay = 0;
    double invaded = 0;
    double paying = 0;
    for (std::size_t i = 0; i < grid.bay().size(); ++i) {
        const Cell cell = grid.bay()[i];
        const double cost = cost_of(cell, plan.start.cover[i]);
        map.hectares[cell] = static_cast<float>(plan.start.cover[i] * grid.cell_hectares());

        map.cost[cell] = static_cast<float>(cost);
        map.ratio[cell] =
            std::isfinite(cost) ? static_cast<float>(map.value[cell] / std::max(cost, 1e-9)) : NAN;
        whole_bay -= map.value[cell] * grid.cell_hectares();
        invaded += map.hectares[cell];
        paying += map.ratio[cell] > 1 ? map.hectares[cell] : 0;
    }
    const std::string& currency = scenario.text("currency");
    const double mean_value = -whole_bay / (100 * grid.bay_km2());
    Findings findings = open_findings(scenario, "what clearing each hectare is worth");
    findings.summary.update({{"shadow_price", whole_bay},
                             {"mean_value_per_hectare", mean_value},
                             {"invaded_hectares", invaded},
                             {"paying_hectares", paying},
                             {"forecast_revenue", value.revenue},
                             {"run_revenue", plan.run_revenue}});
    findings.answer(
        fmt::format("One hectare less of the invader today is worth {} on average, over {} years. Clearing "
                    "would pay on {} of the {} invaded hectares.",
                    money(mean_value, currency), scenario.integer("time.years"), with_decimals(paying, 0),
                    with_decimals(invaded, 0)));
    findings.say(fmt::format(
        "The value counts the ground won back and all the spread prevented. It is for one more hectare, with "
        "fishing and dredging held as they are under the strategy {}{}. "
        "The forecast behind it gives landings worth {}, against {} in a deterministic run.",
        rules.strategy,
        rules.strategy == "none" ? "" : ", so ground that will soon be dredged anyway is worth little",
        money(value.revenue, currency), money(plan.run_revenue, currency)));
    add_map(findings, bay,
            {{"value", "Value of clearing", currency + "/ha", Layer::Theme::value, 0}, map.value}, "value",
            "What one hectare less of the invader is worth",
            "Where there is no invader yet, this is the worth of keeping it out.");
    add_map(
        findings, bay,
        {{"value-per-cost", "Value for each " + currency + " spent", "", Layer::Theme::value, 0}, map.ratio},
        "value-per-cost", "Value for money",
        "Clearing pays where this is above 1. White cells have nothing to clear.");
    add_patches(findings, grid, best_patches(grid, map, options), currency);
    add_assumptions(findings, scenario, plan.fishery());
    return findings;
}

}  // namespace baysim
