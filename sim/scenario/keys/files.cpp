#include "baysim/sim/input/map_units.hpp"
#include "baysim/sim/scenario/keys/keys.hpp"

namespace baysim {
namespace {

/// A file's key, and those that say how to read it, which share its traits.
Keys with_endings(const Key& file, const Keys& endings) {
    Keys all{file};
    for (Key row : endings) {
        row.name.insert(0, file.name);
        row.label.insert(0, file.label + ", ");
        all.push_back(std::move(row) | file.traits);
    }
    return all;
}

}  // namespace

Keys source_keys(const Key& file) {
    using namespace key;
    return with_endings(
        file,
        {text("_layer", "layer", "Its NetCDF variable, GeoPackage layer or sheet, if it has several."),
         text("_projection", "projection",
              "Its projection, such as EPSG:2154, if it states none or a wrong one."),
         text("_where", "rows",
              "The rows or shapes to use, as COLUMN=VALUE. Put | between values, and ; between columns."),
         text("_role", "roles",
              "Which column is which, as ROLE=COLUMN with ; between. ROLE=none does without."),
         text("_encoding", "encoding",
              "The encoding of text that is not Unicode; by default Windows-1252.")});
}

Keys raster_keys(const Key& file) {
    using namespace key;
    return joined({with_endings(file, {integer("_band", "band", "", {1, 100'000}, "The band to read."),
                                       number("_nodata", "no data", "", any_value,
                                              "A value that means no data, if the file does not say so.")}),
                   source_keys(file)});
}

Keys map_keys(Key file, const std::string& unit) {
    file.unit = unit;
    return joined(
        {raster_keys(file),
         with_endings(
             file,
             {key::text(
                  "_column", "column",
                  "The column or attribute with the values, for a survey or polygons; none for sightings."),
              key::file("_sites", "sites",
                        "A second table with the positions, joined by a column that both have.")})});
}

Keys starting_map_keys(const Key& file, const std::vector<std::string>& units, const std::string& unit_help) {
    using namespace key;
    return joined({map_keys(file),
                   with_endings(
                       file, {text("_unit", "unit", unit_help).one_of(units),
                              integer("_year", "year", "", {0, 9999},
                                      "The year to read, from a survey of several."),
                              integer("_last_year", "last year", "", {0, 9999},
                                      "With it, all the years from that one to this are read together."),
                              text("_kind", "kind",
                                   "What the records are; by default it is told from the headers and values.")
                                  .one_of(record_kinds()),
                              number("_full", "full cover", "", positive,
                                     "The count or density that is full cover. Without it, such records show "
                                     "only where the invader is.")})}) |
           sets_start;
}

Keys native_map_keys(bool in_tonnes) {
    const Key file = key::file("native.map", "Starting stock map",
                               "A map or survey of the starting stock; by default it follows free habitat.");
    if (!in_tonnes) return starting_map_keys(file, {"relative"}, "It only shares out native.initial.");
    return starting_map_keys(file, {"relative", "t/ha", "kg/m2", "g/m2", "t"},
                             "relative only shares out native.initial; a biomass replaces it, and t is "
                             "tonnes in a cell. By default the file's own unit, or relative.");
}

}  // namespace baysim
