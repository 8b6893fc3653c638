#include "baysim/sim/models/shared/stock_maps.hpp"

#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/sim/scenario/layers.hpp"

namespace baysim {

Stock starting_natives(const Scenario& scenario, const Habitat& habitat, Cache& cache) {
    if (!scenario.has("native.map")) return {habitat, scenario.number("native.initial")};
    const Grid& grid = habitat.grid();
    const auto map = cache.get<MapReading>(
        "native.map", scenario.fingerprint_of(trait::sets_bay | trait::sets_start),
        [&] { return std::make_shared<MapReading>(read_layer(scenario, "native.map", grid)); });
    const double total = map->total(grid);
    if (total == 0) scenario.refuse("native.map", "this map has no stock anywhere in the bay");
    const bool gives_total = map->is_biomass && scenario.unit("native.initial") == "t";
    const double factor = gives_total ? grid.cell_hectares() : scenario.number("native.initial") / total;

    Stock stock(habitat, 0);
    for (const Cell cell : habitat.cells())
        stock[cell] = std::isnan(map->values[cell]) ? 0 : factor * map->values[cell];
    return stock;
}

std::shared_ptr<const Field> starting_invasion(const Scenario& scenario, Cache& cache) {
    return scenario.has("invader.map") ? shared_field(scenario, "invader.map", unit_interval, cache)
                                       : nullptr;
}

Scenario with_stocks_of_maps(const Scenario& scenario) {
    if (!scenario.holds("native.map") && !scenario.holds("invader.map")) return scenario;
    const YearTotals start = opening_of(scenario, std::make_shared<Cache>()).system().totals();
    Scenario mapped = scenario.with("native.initial", start.native_stock);
    if (scenario.holds("invader.map")) {
        const bool is_there = scenario.key("invader.initial")->range.holds(start.invader_stock);
        if (is_there) mapped.set("invader.initial", start.invader_stock);
        mapped.unset("invader.introduction_year");
        if (is_there && scenario.key("invader.introduction_year") != nullptr)
            mapped.set("invader.introduction_year", 1.0);
    }
    for (const char* key : {"native.map", "invader.map"}) mapped.unset(key);
    return mapped;
}

}  // namespace baysim
