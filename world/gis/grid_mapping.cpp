#include "baysim/world/gis/grid_mapping.hpp"

#include <fmt/format.h>

#include "baysim/world/gis/gdal.hpp"

namespace baysim::gis {

std::string projection_of_mapping(const std::map<std::string, std::string>& texts,
                                  const std::map<std::string, std::vector<double>>& numbers) {
    start_gdal();
    OGRSpatialReference reference;
    for (const char* name : {"crs_wkt", "spatial_ref"}) {
        if (texts.contains(name) && reference.importFromWkt(texts.at(name).c_str()) == OGRERR_NONE)
            return wkt_of(&reference);
    }
    // Built from numbers alone, since PROJ's own text can name files.
    const std::map<std::string, std::string> methods{
        {"polar_stereographic", "stere"},    {"stereographic", "stere"},
        {"transverse_mercator", "tmerc"},    {"mercator", "merc"},
        {"lambert_conformal_conic", "lcc"},  {"lambert_azimuthal_equal_area", "laea"},
        {"albers_conical_equal_area", "aea"}};
    const auto method =
        methods.find(texts.contains("grid_mapping_name") ? texts.at("grid_mapping_name") : "");
    if (method == methods.end()) return "";
    std::string definition = "+proj=" + method->second;
    const auto add = [&](const char* term, std::initializer_list<const char*> names, std::size_t which = 0) {
        for (const char* name : names) {
            if (!numbers.contains(name)) continue;
            definition +=
                fmt::format(" +{}={}", term, numbers.at(name)[std::min(which, numbers.at(name).size() - 1)]);
            return true;
        }
        return false;
    };
    const bool is_conic = method->second == "lcc" || method->second == "aea";
    add("lon_0", {"straight_vertical_longitude_from_pole", "longitude_of_central_meridian",
                  "longitude_of_projection_origin"});
    add("lat_0", {"latitude_of_projection_origin"});
    add(is_conic ? "lat_1" : "lat_ts", {"standard_parallel"});
    if (is_conic) add("lat_2", {"standard_parallel"}, 1);
    add("k_0", {"scale_factor_at_central_meridian", "scale_factor_at_projection_origin"});
    add("x_0", {"false_easting"});
    add("y_0", {"false_northing"});
    if (!add("a", {"semi_major_axis", "earth_radius"})) {
        definition += " +datum=WGS84";
    } else if (!add("b", {"semi_minor_axis"})) {
        add("rf", {"inverse_flattening"});
    }
    return reference.importFromProj4(definition.c_str()) == OGRERR_NONE ? wkt_of(&reference) : "";
}

}  // namespace baysim::gis
