#pragma once

#include <array>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "baysim/world/ocean/coordinates.hpp"

namespace baysim::ocean {

/// Which time and layer to read, by the names of their dimensions. Any other is read at its first index.
using Slice = std::map<std::string, std::size_t>;

/// A part of the bay's map over which the current goes bilinearly between four of a model's points, or is
/// that of one.
struct Facet {
    std::vector<Point> corners;       ///< in order around it
    std::vector<std::size_t> points;  ///< one for each corner, or one for all
};

/// The points of a model's grid that lie around a bay, and how to read the current at them.
class Layout {
public:
    virtual ~Layout() = default;

    /// "a curvilinear grid, with u and v on the faces of its cells".
    virtual std::string in_words() const = 0;
    virtual std::size_t count() const = 0;
    virtual std::size_t facets() const = 0;
    virtual Facet facet(std::size_t number) const = 0;
    /// Whether a dimension of a component runs along the sea's surface.
    virtual bool is_horizontal(const std::string& dimension) const = 0;

    /// True east and north at each point, in the files' unit; NaN where there is no water.
    virtual std::vector<Point> current(const Variable& u, const Slice& of_u, const Variable& v,
                                       const Slice& of_v) const = 0;
    /// Any other variable at each point, such as the depth. Empty if it is not on this grid.
    virtual std::vector<double> values(const Variable& variable, const Slice& slice) const = 0;
    /// Whether another file's coordinates, if it has them, are these.
    virtual bool is_that_of(const Netcdf& file, const Netcdf& first) const = 0;
};

/// A component with the files in which to look for its grid. They must outlive a layout.
struct Placed {
    const Variable& variable;
    Catalogue catalogue;
};

/// Rows and columns: regular, projected or curvilinear, and staggered or not.
std::unique_ptr<Layout> lattice_layout(const Placed& u, const Placed& v, const Request& request,
                                       const Frame& bay);

/// FVCOM's triangles. Null if the files have none.
std::unique_ptr<Layout> mesh_layout(const Placed& u, const Request& request, const Frame& bay);

}  // namespace baysim::ocean
