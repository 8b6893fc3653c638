#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/world/gis/projection.hpp"
#include "baysim/world/ocean/layout.hpp"

namespace baysim::ocean {
namespace {

/// A variable's values at some places along its last dimension, which are in order. Those near each other are
/// read together.
std::vector<double> read_scattered(const Variable& variable, const std::vector<std::size_t>& wanted,
                                   const Slice& slice) {
    constexpr std::size_t widest_gap = 512;
    std::vector<std::size_t> start;
    start.reserve(variable.dimensions.size());
    for (const Dimension& dimension : variable.dimensions)
        start.push_back(slice.contains(dimension.name) ? slice.at(dimension.name) : 0);
    std::vector<std::size_t> count(start.size(), 1);
    std::vector<double> values;
    while (values.size() < wanted.size()) {
        std::size_t last = values.size();
        while (last + 1 < wanted.size() && wanted[last + 1] - wanted[last] <= widest_gap) ++last;
        start.back() = wanted[values.size()];
        count.back() = wanted[last] - start.back() + 1;
        const std::vector<double> block = variable.read(start, count);
        while (values.size() <= last) values.push_back(block[wanted[values.size()] - start.back()]);
    }
    return values;
}

/// Its points are the triangles, in each of which a finite-volume model has one current.
class Mesh final : public Layout {
public:
    Mesh(const Variable& corners, const Placed& u, const Request& request, const Frame& bay)
        : triangle_(u.variable.dimensions.back()) {
        const bool in_degrees = request.projection.empty() && !bay.projection.empty();
        const Variable* x = u.catalogue.find({in_degrees ? "lon" : "x"});
        const Variable* y = u.catalogue.find({in_degrees ? "lat" : "y"});
        if (x == nullptr || y == nullptr || x->dimensions.size() != 1 || x->dimensions != y->dimensions)
            corners.refuse(
                in_degrees ? "the triangles' nodes need the variables lon and lat"
                           : "the triangles' nodes need the variables x and y, or a bay with a projection");
        node_ = x->dimensions.front();
        coordinates_ = Coordinates::from(*x, *y, u.variable, u.catalogue, request, bay);
        choose_triangles(corners, coordinates_.box_of(bay));
        gis::Projector(coordinates_.projection, bay.projection).carry(places_);
    }

    std::string in_words() const override {
        return "a mesh of triangles, with its components towards true east and north";
    }
    std::size_t count() const override { return triangles_.size(); }
    std::size_t facets() const override { return count(); }
    Facet facet(std::size_t number) const override {
        return {{places_[corners_[3 * number]], places_[corners_[3 * number + 1]],
                 places_[corners_[3 * number + 2]]},
                {number}};
    }
    bool is_horizontal(const std::string& dimension) const override { return dimension == triangle_.name; }

    std::vector<Point> current(const Variable& u, const Slice& of_u, const Variable& v,
                               const Slice& of_v) const override {
        if (v.dimensions.empty() || v.dimensions.back() != triangle_)
            v.refuse(fmt::format("it is not on the triangles of \"{}\"", u.name));
        const std::vector<double> east = read_scattered(u, triangles_, of_u);
        const std::vector<double> north = read_scattered(v, triangles_, of_v);
        std::vector<Point> current(count());
        for (std::size_t i = 0; i < count(); ++i)
            current[i] = std::isnan(east[i] + north[i]) ? Point{NAN, NAN} : Point{east[i], north[i]};
        return current;
    }

    std::vector<double> values(const Variable& variable, const Slice& slice) const override {
        if (variable.dimensions.empty()) return {};
        if (variable.dimensions.back() == triangle_) return read_scattered(variable, triangles_, slice);
        if (variable.dimensions.back() != node_) return {};
        const std::vector<double> at_nodes = read_scattered(variable, nodes_, slice);
        std::vector<double> means(count());
        for (std::size_t i = 0; i < corners_.size(); ++i) means[i / 3] += at_nodes[corners_[i]] / 3;
        return means;
    }

    bool is_that_of(const Netcdf& file, const Netcdf& first) const override {
        const Variable* before = first.find(coordinates_.x->name);
        const Variable* other = file.find(coordinates_.x->name);
        return before == nullptr || other == nullptr || values(*before, {}) == values(*other, {});
    }

private:
    void choose_triangles(const Variable& corners, const gis::Box& box) {
        const std::vector<double> x = coordinates_.x->read_all();
        const std::vector<double> y = coordinates_.y->read_all();
        const std::vector<double> numbers = corners.read_all();
        if (numbers.size() != 3 * triangle_.size)
            corners.refuse("it must give three nodes for each triangle");
        const bool by_triangle = corners.dimensions.front() == triangle_;
        const double first = corners.number("start_index").value_or(1);
        gis::Box own;
        for (std::size_t triangle = 0; triangle < triangle_.size; ++triangle) {
            gis::Box around;
            std::array<std::size_t, 3> nodes{};
            for (std::size_t k = 0; k < 3; ++k) {
                const double node =
                    numbers[by_triangle ? 3 * triangle + k : k * triangle_.size + triangle] - first;
                if (!(node >= 0 && node < static_cast<double>(x.size())))
                    corners.refuse(fmt::format("triangle {} has the node {}, and there are {}", triangle + 1,
                                               node + first, x.size()));
                nodes[k] = static_cast<std::size_t>(node);
                around.add(coordinates_.place(x[nodes[k]], y[nodes[k]], box));
                own.add(coordinates_.place(x[nodes[k]], y[nodes[k]], box));
            }
            if (!around.meets(box) || (coordinates_.in_degrees && around.width() > 180)) continue;
            triangles_.push_back(triangle);
            corners_.insert(corners_.end(), nodes.begin(), nodes.end());
        }
        if (triangles_.empty()) coordinates_.refuse_as_elsewhere(own, box);
        nodes_ = corners_;
        std::sort(nodes_.begin(), nodes_.end());
        nodes_.erase(std::unique(nodes_.begin(), nodes_.end()), nodes_.end());
        for (std::size_t& corner : corners_)
            corner = static_cast<std::size_t>(std::lower_bound(nodes_.begin(), nodes_.end(), corner) -
                                              nodes_.begin());
        for (const std::size_t node : nodes_) places_.push_back(coordinates_.place(x[node], y[node], box));
    }

    Dimension triangle_;
    Dimension node_;
    Coordinates coordinates_;
    // Those around the bay, by their places in the file.
    std::vector<std::size_t> triangles_;
    std::vector<std::size_t> nodes_;
    std::vector<std::size_t> corners_;  // three for each triangle, as places in `nodes_`
    std::vector<Point> places_;
};

}  // namespace

std::unique_ptr<Layout> mesh_layout(const Placed& u, const Request& request, const Frame& bay) {
    const Variable* corners = u.catalogue.find({"nv"});
    if (corners == nullptr || corners->dimensions.size() != 2 || u.variable.dimensions.empty())
        return nullptr;
    const std::vector<Dimension>& shape = corners->dimensions;
    if (std::count(shape.begin(), shape.end(), u.variable.dimensions.back()) == 0) return nullptr;
    return std::make_unique<Mesh>(*corners, u, request, bay);
}

}  // namespace baysim::ocean
