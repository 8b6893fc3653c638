#pragma once

#include <string>
#include <vector>

#include "baysim/world/gis/geometry.hpp"
#include "baysim/world/ocean/netcdf.hpp"
#include "baysim/world/ocean/request.hpp"

namespace baysim::ocean {

/// The two variables that say where another's values are: longitude and latitude, or a projection's x and y.
struct Coordinates {
    const Variable* x = nullptr;
    const Variable* y = nullptr;
    std::string projection{};  ///< as WKT; empty if it is that of a bay which has none
    bool in_degrees = true;
    double metres = 1;  ///< in their unit, unless they are degrees

    /// Refuses a variable that has none.
    static Coordinates of(const Variable& variable, const Catalogue& catalogue, const Request& request,
                          const Frame& bay);
    /// The same from two that are known to be them.
    static Coordinates from(const Variable& x, const Variable& y, const Variable& component,
                            const Catalogue& catalogue, const Request& request, const Frame& bay);

    /// The bay's map in these coordinates.
    gis::Box box_of(const Frame& bay) const;
    /// A pair of their values in metres, or in degrees within half a turn of a box.
    Point place(double x_value, double y_value, const gis::Box& near) const;
    /// Refuses files that lie elsewhere. `own` is the box of their places.
    [[noreturn]] void refuse_as_elsewhere(const gis::Box& own, const gis::Box& bay) const;
};

}  // namespace baysim::ocean
