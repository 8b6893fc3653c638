#include "baysim/world/ocean/coordinates.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/world/error.hpp"
#include "baysim/world/gis/grid_mapping.hpp"
#include "baysim/world/gis/projection.hpp"

namespace baysim::ocean {
namespace {

/// By its standard name if it has one of a coordinate, and otherwise by its unit or its own name.
bool is_angle(const Variable& variable, const std::string& whole, const std::string& way,
              const std::string& nemo) {
    const std::string standard = variable.text("standard_name");
    const std::string unit = lower_case(variable.unit());
    const std::string name = lower_case(variable.name);
    const std::string stem = whole.substr(0, 3);
    if (standard.starts_with("grid_")) return false;  // around a rotated pole
    return standard == whole || is_among(unit, {"degrees_" + way, "degree_" + way}) ||
           is_among(name, {stem, whole, stem + "c"}) || name.starts_with(stem + "_") ||
           name.starts_with(whole + "_") || name.starts_with("nav_" + stem) || name.starts_with(nemo);
}

bool is_longitude(const Variable& variable) { return is_angle(variable, "longitude", "east", "glam"); }
bool is_latitude(const Variable& variable) { return is_angle(variable, "latitude", "north", "gphi"); }

bool is_projected(const Variable& variable, const std::string& axis) {
    const std::string name = lower_case(variable.name);
    return variable.text("standard_name") == fmt::format("projection_{}_coordinate", axis) ||
           is_among(name, {axis, axis + "c", axis + "_u", axis + "_v"});
}

bool is_easting(const Variable& variable) { return is_projected(variable, "x"); }
bool is_northing(const Variable& variable) { return is_projected(variable, "y"); }

/// Of those that run along a variable's dimensions: the one that it names, or else the first.
const Variable* coordinate_of(const Variable& variable, const Catalogue& catalogue,
                              bool (*is_wanted)(const Variable&)) {
    const auto fits = [&](const Variable* other) {
        return other != nullptr && is_wanted(*other) && !other->dimensions.empty() &&
               std::all_of(
                   other->dimensions.begin(), other->dimensions.end(), [&](const Dimension& dimension) {
                       return dimension.size == 1 || std::count(variable.dimensions.begin(),
                                                                variable.dimensions.end(), dimension) > 0;
                   });
    };
    for (const std::string& name : words_in(variable.text("coordinates"))) {
        if (fits(catalogue.find({name}))) return catalogue.find({name});
    }
    const std::vector<const Variable*> all = catalogue.all();
    const auto found = std::find_if(all.begin(), all.end(), fits);
    return found != all.end() ? *found : nullptr;
}

}  // namespace

Coordinates Coordinates::of(const Variable& variable, const Catalogue& catalogue, const Request& request,
                            const Frame& bay) {
    const Variable* longitude = coordinate_of(variable, catalogue, is_longitude);
    const Variable* latitude = coordinate_of(variable, catalogue, is_latitude);
    const Variable* x = coordinate_of(variable, catalogue, is_easting);
    const Variable* y = coordinate_of(variable, catalogue, is_northing);
    const bool has_degrees = longitude != nullptr && latitude != nullptr;
    const bool wants_metres = !request.projection.empty() || bay.projection.empty();
    if (x != nullptr && y != nullptr && (wants_metres || !has_degrees))
        return from(*x, *y, variable, catalogue, request, bay);
    if (!has_degrees)
        variable.refuse(
            fmt::format("its longitudes and latitudes were not found, nor its x and y. If they are in a grid "
                        "file, list that too in {}",
                        request.key));
    return from(*longitude, *latitude, variable, catalogue, request, bay);
}

Coordinates Coordinates::from(const Variable& x, const Variable& y, const Variable& component,
                              const Catalogue& catalogue, const Request& request, const Frame& bay) {
    if (is_longitude(x)) {
        if (bay.projection.empty())
            throw InputError(
                x.file->name(),
                "it is in degrees, and the bay's map has no projection; give one with bay.map_projection");
        return {&x, &y, gis::wgs84()};
    }
    Coordinates found{&x, &y, request.projection, false};
    const Variable* mapping = catalogue.find({component.text("grid_mapping")});
    if (found.projection.empty() && mapping != nullptr)
        found.projection = gis::projection_of_mapping(mapping->texts, mapping->numbers);
    if (found.projection.empty() && !bay.projection.empty())
        x.refuse(
            fmt::format("the file has no longitudes and no projection that is known; give its EPSG code with "
                        "{}_projection",
                        request.key));
    found.in_degrees = gis::is_in_degrees(found.projection);
    const std::string unit = lower_case(x.unit());
    if (is_among(unit, {"km", "kilometer", "kilometers", "kilometre", "kilometres"})) {
        found.metres = 1000;
    } else if (!found.in_degrees && !is_among(unit, {"", "m", "meter", "meters", "metre", "metres"})) {
        x.refuse(fmt::format("its unit is \"{:.40}\", and must be m or km", x.unit()));
    }
    return found;
}

gis::Box Coordinates::box_of(const Frame& bay) const {
    return gis::Projector(bay.projection, projection).carry(gis::Box::of(bay));
}

Point Coordinates::place(double x_value, double y_value, const gis::Box& near) const {
    return in_degrees ? Point{gis::longitude_near(x_value, near.centre().x), y_value}
                      : Point{x_value * metres, y_value * metres};
}

void Coordinates::refuse_as_elsewhere(const gis::Box& own, const gis::Box& bay) const {
    const auto words = [&](const gis::Box& box) {
        return fmt::format("{1} {2:.{0}f} to {3:.{0}f}, {4} {5:.{0}f} to {6:.{0}f}", in_degrees ? 3 : 0,
                           in_degrees ? "longitude" : "x", box.west, box.east, in_degrees ? "latitude" : "y",
                           box.south, box.north);
    };
    throw InputError(x->file->name(),
                     fmt::format("it does not cover the bay: it lies within {}, and the bay is at {}",
                                 words(own), words(bay)));
}

}  // namespace baysim::ocean
