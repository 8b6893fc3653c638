#include <set>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/report/cautions.hpp"
#include "baysim/sim/report/drawing/map_picture.hpp"
#include "baysim/sim/report/reporting.hpp"
#include "baysim/sim/report/reports.hpp"
#include "baysim/world/gis/outlines.hpp"
#include "baysim/world/gis/rasters.hpp"
#include "baysim/world/gis/shapes.hpp"

namespace baysim {
namespace {

constexpr std::size_t patches_shown = 10;

/// Dots along the edge of every patch, and numbers the first few by their rank.
void mark_patches(MapPicture& picture, const Grid& grid, const std::vector<WorthyPatch>& patches) {
    Image& image = picture.image();
    std::vector<Point> badges;
    for (const WorthyPatch& patch : patches) {
        std::set<std::pair<int, int>> inside;
        for (const Cell cell : patch.cells) inside.emplace(grid.column(cell), grid.row(cell));
        Point top = picture.pixel(patch.cells.front());
        for (const Cell cell : patch.cells) {
            const int x = grid.column(cell);
            const int y = grid.row(cell);
            const Point at = picture.pixel(cell);
            if (at.y < top.y) top = at;
            if (!inside.contains({x - 1, y}) || !inside.contains({x + 1, y}) ||
                !inside.contains({x, y - 1}) || !inside.contains({x, y + 1}))
                image.disc(at.x, at.y, 1.2, founding_colour);
        }
        if (badges.size() == patches_shown) continue;
        Point badge{top.x, top.y - 11};
        const auto covers = [&](Point other) {
            return std::hypot(other.x - badge.x, other.y - badge.y) < 21;
        };
        while (std::any_of(badges.begin(), badges.end(), covers)) badge.x -= 3;
        badges.push_back(badge);
    }
    // The best goes on top.
    for (std::size_t rank = badges.size(); rank > 0; --rank) {
        const Point at = badges[rank - 1];
        image.disc(at.x, at.y, 10, paper_colour);
        image.ring(at.x, at.y, 10, 1.6, founding_colour);
        image.text(at.x, static_cast<int>(at.y) + 5, 14, std::to_string(rank), label_colour,
                   Image::Align::centre);
    }
}

void add_marked_map(Findings& findings, const Priorities& result, const MapLayer& layer,
                    const std::string& title, const std::string& caption) {
    const Bay& bay = result.run.system().bay();
    findings.files[layer.layer.name + ".tif"] =
        gis::to_geotiff(bay.grid.to_raster(layer.values), layer.layer.label, layer.layer.unit);
    MapPicture picture(bay, {layer}, title);
    mark_patches(picture, bay.grid, result.patches);
    const char* marks =
        result.patches.empty() ? "" : " The best patches are outlined in red, and numbered as in the table.";
    findings.add(Picture{layer.layer.name, caption + marks, picture.image().png()});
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
    table.rows.resize(std::min<std::size_t>(table.rows.size(), patches_shown));
    findings.add(table);
}

}  // namespace

Findings findings_of(const Priorities& result) {
    const Scenario& scenario = result.scenario;
    const Bay& bay = result.run.system().bay();
    const Grid& grid = bay.grid;
    const std::string& strategy = scenario.text("control.strategy");
    const std::string& currency = scenario.text("currency");
    const double mean_value = -result.shadow_price / (100 * grid.bay_km2());
    Findings findings = open_findings(scenario, "what clearing each hectare is worth");
    findings.summary.update({{"shadow_price", result.shadow_price},
                             {"mean_value_per_hectare", mean_value},
                             {"invaded_hectares", result.invaded_hectares},
                             {"paying_hectares", result.paying_hectares},
                             {"forecast_revenue", result.forecast_revenue},
                             {"run_revenue", result.run_revenue}});
    findings.answer(
        fmt::format("One hectare less of the invader today is worth {} on average, over {} years. Clearing "
                    "would pay on {} of the {} invaded hectares.",
                    money(mean_value, currency), scenario.integer("time.years"),
                    with_decimals(result.paying_hectares, 0), with_decimals(result.invaded_hectares, 0)));
    findings.say(fmt::format(
        "The value counts the ground won back and all the spread prevented. It is for one more hectare, with "
        "fishing and dredging held as they are under the strategy {}{}. "
        "The forecast behind it values the landings, less any damage, at {}, against {} in a deterministic "
        "run.",
        strategy, strategy == "none" ? "" : ", so ground that will soon be dredged anyway is worth little",
        money(result.forecast_revenue, currency), money(result.run_revenue, currency)));
    add_marked_map(findings, result,
                   {{"value", "Value of clearing", currency + "/ha", Layer::Theme::value, 0}, result.value},
                   "What one hectare less of the invader is worth",
                   "Where there is no invader yet, this is the worth of keeping it out.");
    add_marked_map(findings, result,
                   {{"value-per-cost", "Value for each " + currency + " spent", "", Layer::Theme::value, 0},
                    result.value_per_cost},
                   "Value for money",
                   "Clearing pays where this is above 1. White cells have nothing to clear.");
    add_patches(findings, grid, result.patches, currency);
    add_assumptions(findings, scenario, result.run.system());
    return findings;
}

}  // namespace baysim
