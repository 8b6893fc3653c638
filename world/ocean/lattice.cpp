#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include <fmt/format.h>

#include "baysim/world/gis/projection.hpp"
#include "baysim/world/ocean/components.hpp"
#include "baysim/world/ocean/window.hpp"

namespace baysim::ocean {
namespace {

using Way = std::complex<double>;  // east and north

constexpr double radians_in_a_degree = std::numbers::pi / 180;

/// Most files have y before x, and one that has not shows it by its axes.
Axes axes_of(const Variable& variable, const Catalogue& catalogue) {
    Axes axes = Axes::last_of(variable);
    const Variable* last = catalogue.axis(variable.dimensions.back());
    if (last == nullptr) return axes;
    const std::string name = lower_case(last->name);
    if (last->text("axis") == "Y" || name == "y" || name.starts_with("lat") ||
        is_among(last->text("standard_name"), {"latitude", "projection_y_coordinate"}))
        std::swap(axes.x, axes.y);
    return axes;
}

Point halfway(Point a, Point b) { return {(a.x + b.x) / 2, (a.y + b.y) / 2}; }

/// Its points are the centres of the model's cells. On a staggered grid u is on their faces along x, and v
/// along y.
class Lattice final : public Layout {
public:
    Lattice(const Placed& u, const Placed& v, const Request& request, const Frame& bay)
        : u_axes_(axes_of(u.variable, u.catalogue)),
          v_axes_(axes_of(v.variable, v.catalogue)),
          axes_(u_axes_) {
        if (const std::optional<Coordinates> centres = roms_centres(u, v, request, bay)) {
            locate(*centres, bay);
            const auto has_outer_faces = [&](const Variable& component, const std::string& own,
                                             const std::string& of_centres) {
                return length_along(component, own) > length_along(*coordinates_.x, of_centres);
            };
            staggered_ = true;
            u_is_before_ = has_outer_faces(u.variable, u_axes_.x, axes_.x);
            v_is_before_ = has_outer_faces(v.variable, v_axes_.y, axes_.y);
        } else {
            locate(Coordinates::of(u.variable, u.catalogue, request, bay), bay);
            find_stagger(u, v, Coordinates::of(v.variable, v.catalogue, request, bay));
        }
        find_land(u.catalogue);
        const bool is_true = request.axes.empty() ? is_towards_the_compass(u.variable) ||
                                                        (has_axes() && coordinates_.in_degrees)
                                                  : request.axes == "true";
        if (!is_true) find_ways(u.catalogue, bay);
        gis::Projector(coordinates_.projection, bay.projection).carry(places_);
    }

    std::string in_words() const override {
        std::string words = fmt::format("a {} grid", !has_axes()               ? "curvilinear"
                                                     : coordinates_.in_degrees ? "regular"
                                                                               : "projected");
        if (staggered_) words += ", unstaggered from the faces of its cells";
        if (x_ways_.empty()) return words + ", with its components towards true east and north";
        Way sum;
        for (const Way way : x_ways_) sum += std::isnan(way.real()) ? 0 : way;
        return words +
               fmt::format(", with its components along axes that are turned by {:.1f}° from east and north",
                           std::arg(sum) / radians_in_a_degree);
    }

    std::size_t count() const override { return window_.size(); }
    std::size_t facets() const override { return (window_.rows - 1) * (window_.columns - 1); }

    Facet facet(std::size_t number) const override {
        const std::size_t i =
            number / (window_.columns - 1) * window_.columns + number % (window_.columns - 1);
        Facet facet{{}, {i, i + 1, i + window_.columns + 1, i + window_.columns}};
        for (const std::size_t point : facet.points) facet.corners.push_back(places_[point]);
        return facet;
    }

    bool is_horizontal(const std::string& dimension) const override {
        return is_among(dimension, {u_axes_.x, u_axes_.y, v_axes_.x, v_axes_.y});
    }

    std::vector<Point> current(const Variable& u, const Slice& of_u, const Variable& v,
                               const Slice& of_v) const override {
        std::vector<double> x = read_window(u, u_axes_, u_faces(), of_u);
        std::vector<double> y = read_window(v, v_axes_, v_faces(), of_v);
        if (staggered_) unstagger(x, y);
        std::vector<Point> current(count());
        for (std::size_t i = 0; i < count(); ++i) {
            const Way way = x_ways_.empty() ? Way(x[i], y[i]) : x[i] * x_ways_[i] + y[i] * y_ways_[i];
            current[i] = is_land_[i] || std::isnan(way.real() + way.imag()) ? Point{NAN, NAN}
                                                                            : Point{way.real(), way.imag()};
        }
        return current;
    }

    std::vector<double> values(const Variable& variable, const Slice& slice) const override {
        return variable.has(axes_.x) && variable.has(axes_.y) ? read_window(variable, axes_, window_, slice)
                                                              : std::vector<double>{};
    }

    bool is_that_of(const Netcdf& file, const Netcdf& first) const override {
        for (const Variable* own : {coordinates_.x, coordinates_.y}) {
            const Variable* before = first.find(own->name);
            const Variable* other = file.find(own->name);
            if (before == nullptr || other == nullptr) continue;
            const std::vector<double> a = read_window(*before, axes_, window_);
            const std::vector<double> b = read_window(*other, axes_, window_);
            for (std::size_t i = 0; i < a.size(); ++i) {
                if (std::abs(a[i] - b[i]) * coordinates_.metres > (coordinates_.in_degrees ? 1e-3 : 10))
                    return false;
            }
        }
        return true;
    }

private:
    bool has_axes() const { return coordinates_.x->dimensions.size() == 1; }

    /// ROMS and CROCO give the centres, and their faces' own coordinates are often left blank.
    std::optional<Coordinates> roms_centres(const Placed& u, const Placed& v, const Request& request,
                                            const Frame& bay) {
        const bool in_degrees =
            !bay.projection.empty() && u.catalogue.find({"lon_rho", "nav_lon_rho"}) != nullptr;
        const Variable* x =
            in_degrees ? u.catalogue.find({"lon_rho", "nav_lon_rho"}) : u.catalogue.find({"x_rho"});
        const Variable* y =
            in_degrees ? u.catalogue.find({"lat_rho", "nav_lat_rho"}) : u.catalogue.find({"y_rho"});
        if (x == nullptr || y == nullptr || x->dimensions.size() < 2 ||
            (u_axes_.x == v_axes_.x && u_axes_.y == v_axes_.y))
            return std::nullopt;
        axes_ = Axes::last_of(*x);
        const auto extra = [&](const Variable& component, const std::string& own,
                               const std::string& of_centres) {
            return std::abs(static_cast<double>(length_along(component, own)) -
                            static_cast<double>(length_along(*x, of_centres)));
        };
        if (extra(u.variable, u_axes_.x, axes_.x) > 1 || extra(u.variable, u_axes_.y, axes_.y) > 0 ||
            extra(v.variable, v_axes_.x, axes_.x) > 0 || extra(v.variable, v_axes_.y, axes_.y) > 1)
            x->refuse(fmt::format("its shape is not that of the grid of \"{}\" and \"{}\"", u.variable.name,
                                  v.variable.name));
        return Coordinates::from(*x, *y, u.variable, u.catalogue, request, bay);
    }

    void locate(const Coordinates& coordinates, const Frame& bay) {
        coordinates_ = coordinates;
        box_ = coordinates.box_of(bay);
        window_ = window_over(box_, coordinates, axes_);
        places_ = read_places(coordinates, axes_, window_, box_);
    }

    /// By where v's points are, in steps of the grid from u's. The places are then moved from u's to the
    /// centres.
    void find_stagger(const Placed& u, const Placed& v, const Coordinates& of_v) {
        const std::vector<Point> v_places = read_places(of_v, v_axes_, window_, box_);
        const std::size_t width = window_.columns;
        std::optional<Point> offset;
        for (std::size_t i = 0; !offset && i + width < count(); ++i) {
            const auto from_here = [&](Point other) {
                return Point{other.x - places_[i].x, other.y - places_[i].y};
            };
            const auto cross = [](Point a, Point b) { return a.x * b.y - a.y * b.x; };
            const Point along = from_here(places_[i + 1]);
            const Point up = from_here(places_[i + width]);
            const Point steps{cross(from_here(v_places[i]), up) / cross(along, up),
                              cross(along, from_here(v_places[i])) / cross(along, up)};
            if ((i + 1) % width != 0 && std::isfinite(steps.x + steps.y)) offset = steps;
        }
        const auto is_about = [&](double steps) {
            return offset && std::abs(std::abs(offset->x) - steps) < 0.2 &&
                   std::abs(std::abs(offset->y) - steps) < 0.2;
        };
        if (is_about(0)) return;
        if (!offset || !is_about(0.5))
            v.variable.refuse(
                fmt::format("its points are neither those of \"{}\" nor on the other faces of the same cells",
                            u.variable.name));
        staggered_ = true;
        u_is_before_ = offset->x > 0;
        v_is_before_ = offset->y < 0;
        const std::vector<Point> faces = read_places(coordinates_, axes_, u_faces(), box_);
        for (std::size_t i = 0; i < count(); ++i)
            places_[i] = i % width == 0 ? Point{NAN, NAN} : halfway(faces[i - 1], faces[i]);
    }

    // Windows in which each point has the face that comes after it.
    Window u_faces() const {
        return {window_.row, window_.column + (u_is_before_ ? 1 : 0), window_.rows, window_.columns,
                window_.wraps};
    }
    Window v_faces() const {
        return {window_.row + (v_is_before_ ? 1 : 0), window_.column, window_.rows, window_.columns,
                window_.wraps};
    }

    void find_land(const Catalogue& catalogue) {
        is_land_.resize(count());
        const Variable* mask = catalogue.find({"mask_rho", "tmask"});
        const std::vector<double> water = mask != nullptr ? values(*mask, {}) : std::vector<double>{};
        for (std::size_t i = 0; i < water.size(); ++i) is_land_[i] = water[i] < 0.5;
    }

    /// A face beside land carries nothing, whatever the file holds there. A point at the grid's edge has only
    /// one.
    void unstagger(std::vector<double>& x, std::vector<double>& y) const {
        std::vector<double> x_at(count(), NAN);
        std::vector<double> y_at(count(), NAN);
        const std::size_t width = window_.columns;
        for (std::size_t i = width; i + width < count(); ++i) {
            if (i % width == 0 || (i + 1) % width == 0) continue;
            bool is_wet = false;
            const auto mean_of = [&](const std::vector<double>& faces, std::size_t step) {
                double sum = 0;
                double sides = 0;
                for (const auto& [face, beside] : {std::pair{i - step, i - step}, {i, i + step}}) {
                    if (std::isnan(places_[beside].x)) continue;
                    const bool is_open = !is_land_[beside] && !std::isnan(faces[face]);
                    is_wet = is_wet || is_open;
                    sum += is_open ? faces[face] : 0;
                    ++sides;
                }
                return sum / sides;
            };
            const Point at{mean_of(x, 1), mean_of(y, width)};
            x_at[i] = is_wet ? at.x : NAN;
            y_at[i] = at.y;
        }
        x = std::move(x_at);
        y = std::move(y_at);
    }

    /// From ROMS's angle if there is one, and otherwise from where a point's neighbours are.
    void find_ways(const Catalogue& catalogue, const Frame& bay) {
        const Variable* angle = catalogue.find({"angle"});
        const std::vector<double> angles =
            angle != nullptr && !bay.projection.empty() ? values(*angle, {}) : std::vector<double>{};
        for (const double turn : angles) {
            x_ways_.push_back(std::exp(
                Way(0, lower_case(angle->unit()).starts_with("deg") ? turn * radians_in_a_degree : turn)));
            y_ways_.push_back(x_ways_.back() * Way(0, 1));
        }
        if (!angles.empty()) return;
        std::vector<Point> on_earth = places_;
        const bool is_on_earth = !bay.projection.empty();
        if (is_on_earth) gis::Projector(coordinates_.projection, gis::wgs84()).carry(on_earth);
        const auto way_at = [&](std::size_t i, std::size_t step, bool is_first, bool is_last) {
            const Point before = on_earth[is_first || std::isnan(on_earth[i - step].x) ? i : i - step];
            const Point after = on_earth[is_last || std::isnan(on_earth[i + step].x) ? i : i + step];
            const double east = is_on_earth ? std::remainder(after.x - before.x, 360) *
                                                  std::cos(on_earth[i].y * radians_in_a_degree)
                                            : after.x - before.x;
            return Way(east, after.y - before.y) / std::hypot(east, after.y - before.y);
        };
        // A component points the way in which its axis counts up, which may be against the order of the
        // points.
        const auto sense_of = [&](const std::string& name) {
            const std::size_t length =
                std::max(length_along(*coordinates_.x, name), length_along(*coordinates_.y, name));
            const Variable* axis = catalogue.axis({name, length});
            const std::vector<double> along = axis != nullptr ? axis->read_all() : std::vector<double>{0, 1};
            return along[1] < along[0] ? -1.0 : 1.0;
        };
        const Point sense{sense_of(axes_.x), sense_of(axes_.y)};
        const std::size_t width = window_.columns;
        for (std::size_t i = 0; i < count(); ++i) {
            x_ways_.push_back(sense.x * way_at(i, 1, i % width == 0, (i + 1) % width == 0));
            y_ways_.push_back(sense.y * way_at(i, width, i < width, i + width >= count()));
        }
    }

    Axes u_axes_;
    Axes v_axes_;
    Axes axes_;  // of the coordinates
    Coordinates coordinates_;
    gis::Box box_;
    Window window_;
    std::vector<Point> places_;  // on the bay's map, once all is made
    std::vector<bool> is_land_;
    bool staggered_ = false;
    bool u_is_before_ = false;  // whether a face has the index of the cell after it
    bool v_is_before_ = false;
    std::vector<Way> x_ways_;  // none if the components are towards east and north
    std::vector<Way> y_ways_;
};

}  // namespace

std::unique_ptr<Layout> lattice_layout(const Placed& u, const Placed& v, const Request& request,
                                       const Frame& bay) {
    return std::make_unique<Lattice>(u, v, request, bay);
}

}  // namespace baysim::ocean
