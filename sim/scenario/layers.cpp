#include "baysim/sim/scenario/layers.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/scenario/by_year.hpp"
#include "baysim/sim/scenario/places.hpp"

namespace baysim {

MapFile map_file(const Scenario& scenario, const std::string& key) {
    const auto given = [&](const char* ending) { return scenario.holds(key + ending); };
    const auto text = [&](const char* ending) { return given(ending) ? scenario.text(key + ending) : ""; };
    MapFile file{.path = scenario.file(key),
                 .option_prefix = key + "_",
                 .layer = text("_layer"),
                 .column = text("_column"),
                 .projection = text("_projection"),
                 .unit = text("_unit"),
                 .decimal_option = "bay.decimal_mark"};
    if (given("_band")) file.band = scenario.integer(key + "_band");
    if (given("_nodata")) file.nodata = scenario.number(key + "_nodata");
    if (given("_year")) file.year = scenario.integer(key + "_year");
    if (given("_last_year")) file.last_year = scenario.integer(key + "_last_year");
    if (given("_full")) file.full = scenario.number(key + "_full");
    file.where = text("_where");
    file.roles = text("_role");
    file.record_kind = text("_kind");
    file.sites = text("_sites");
    file.encoding = text("_encoding");
    if (scenario.has("bay.decimal_mark"))
        file.decimal = scenario.text("bay.decimal_mark") == "point" ? '.' : ',';
    return file;
}

MapReading read_cover(const Scenario& scenario, const MapFile& file, const Grid& grid, bool observed) {
    MapReading reading = read_map(file, grid,
                                  {.quantity = MapPurpose::Quantity::cover,
                                   .reach_m = scenario.number_or("bay.survey_reach_m", 0),
                                   .observed = observed});
    double full = 1;
    if (reading.is_biomass) {
        if (scenario.key("invader.capacity") == nullptr || scenario.unit("invader.capacity") != "t")
            file.refuse("this model takes cover, and not biomass");
        full = scenario.number("invader.capacity") / (100 * grid.bay_km2());
        float densest = 0;
        for (const Cell cell : grid.bay()) densest = std::fmax(densest, reading.values[cell]);
        if (densest > 1.00001 * full)
            scenario.refuse(
                "invader.capacity",
                fmt::format("{} has up to {} t/ha, but full cover is {} t/ha, which is this capacity over "
                            "the bay's area. Raise it to {:.0f} or more",
                            file.name(), readable(densest), readable(full),
                            std::ceil(densest * 100 * grid.bay_km2())));
    }
    for (float& value : reading.values) value = std::min(static_cast<float>(value / full), 1.0F);
    return reading;
}

MapReading read_layer(const Scenario& scenario, const std::string& key, const Grid& grid, Range range) {
    const MapFile file = map_file(scenario, key);
    const Key* unit = scenario.key(key + "_unit");
    if (unit != nullptr && unit->choices == cover_units()) return read_cover(scenario, file, grid, false);
    return read_map(
        file, grid,
        {unit != nullptr ? MapPurpose::Quantity::biomass : MapPurpose::Quantity::level, range.low, range.high,
         scenario.number_or("bay.survey_reach_m", 0), false, scenario.key(key)->unit});
}

std::vector<std::string> layer_keys(const Scenario& scenario) {
    std::vector<std::string> names;
    for (const Key& key : scenario.schema().keys) {
        if (key.type == Type::file && scenario.key(key.name + "_band") != nullptr && key.name != "bay.map" &&
            key.name != "bay.depth" && scenario.has(key.name))
            names.push_back(key.name);
    }
    return names;
}

Remarks remarks_on(const Scenario& scenario, const Bay& bay) {
    Remarks remarks = scenario.remarks;
    remarks.add({bay.notes, bay.warnings});
    if (scenario.holds("bay.depth") && map_file(scenario, "bay.depth").kind() != MapFile::Kind::raster)
        remarks.add(read_survey(map_file(scenario, "bay.depth"), Surveyed::depth).remarks);
    for (const std::string& key : layer_keys(scenario))
        remarks.add(read_layer(scenario, key, bay.grid).remarks);
    read_zones(scenario, bay.grid, &remarks);
    remarks.add(remarks_on_yearly_tables(scenario));
    const int ticks = scenario.integer("time.ticks_per_year");
    for (const Section& event : scenario.entries("events")) {
        const std::string name = event.prefix().substr(0, event.prefix().size() - 1);
        const auto tick = static_cast<int>(event_tick(event, ticks) % ticks);
        if (event.has("day") && tick * 365 != (event.integer("day") - 1) * ticks) {
            remarks.notes.push_back(
                fmt::format("{}: day {} falls within tick {}, so it acts as that tick opens, on day {}.",
                            name, event.integer("day"), tick + 1, tick * 365 / ticks + 1));
        }
    }
    return remarks;
}

Field filled(Field values) {
    for (float& value : values) value = std::isnan(value) ? 0 : value;
    return values;
}

}  // namespace baysim
