#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <gdal_alg.h>

#include "baysim/world/error.hpp"
#include "baysim/world/gis/gdal.hpp"

namespace baysim::gis {
namespace {

class PointRaster final : public RasterSource {
public:
    /// With a cell's centre on each corner of the box.
    void lay_over(const Box& box, Point step) {
        columns = static_cast<int>(std::lround(box.width() / step.x)) + 1;
        rows = static_cast<int>(std::lround(box.height() / step.y)) + 1;
        transform = {box.west - step.x / 2, step.x, 0, box.north + step.y / 2, 0, -step.y};
        values_.assign(static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows), NAN);
    }

    /// In cells from the outer corner.
    Point position(Point point) const {
        return {(point.x - transform[0]) / transform[1], (point.y - transform[3]) / transform[5]};
    }

    float& value_at(Point position) {
        return values_[static_cast<std::size_t>(std::min(position.y, rows - 0.5)) *
                           static_cast<std::size_t>(columns) +
                       static_cast<std::size_t>(std::min(position.x, columns - 0.5))];
    }

private:
    void fetch(int /*band*/, int row, int first_column, std::span<double> values) override {
        std::copy_n(values_.begin() + std::ptrdiff_t{row} * columns + first_column, values.size(),
                    values.begin());
    }

    std::vector<float> values_;
};

/// The step of which every coordinate is a whole number from the first, or 0.
double lattice_step(const std::vector<Point>& points, double Point::*axis) {
    std::vector<double> all;
    all.reserve(points.size());
    for (const Point& point : points) all.push_back(point.*axis);
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
    double least = HUGE_VAL;
    for (std::size_t i = 1; i < all.size(); ++i) least = std::min(least, all[i] - all[i - 1]);
    // Coordinates are rounded in print, so steps are counted gap by gap.
    double steps = 0;
    for (std::size_t i = 1; i < all.size(); ++i) steps += std::round((all[i] - all[i - 1]) / least);
    const double step = (all.back() - all.front()) / steps;
    return std::all_of(
               all.begin(), all.end(),
               [&](double at) { return std::abs(std::remainder(at - all.front(), step)) < 0.1 * step; })
               ? step
               : 0;
}

double median_of(std::vector<double> values) {
    if (values.empty()) return 0;
    const auto middle = values.begin() + (std::ssize(values) - 1) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

void fill_triangle(PointRaster& raster, const std::array<Point, 3>& at, const std::array<double, 3>& values) {
    const auto twice_area = [](Point a, Point b, Point c) {
        return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    };
    const double whole = twice_area(at[0], at[1], at[2]);
    const Box box = Box::of({at[0], at[1], at[2]});
    for (auto row = static_cast<int>(box.south); row < box.north && whole != 0; ++row) {
        for (auto column = static_cast<int>(box.west); column < box.east; ++column) {
            const Point centre{column + 0.5, row + 0.5};
            const double first = twice_area(centre, at[1], at[2]) / whole;
            const double second = twice_area(at[0], centre, at[2]) / whole;
            if (std::min({first, second, 1 - first - second}) < -1e-9) continue;
            raster.value_at(centre) =
                static_cast<float>(first * values[0] + second * values[1] + (1 - first - second) * values[2]);
        }
    }
}

/// Linear in Delaunay's triangles. One that is far longer than its corners' usual spacing spans land or
/// unsurveyed water, and is left out. `squeeze` makes a unit of x as long as one of y.
void fill_between(PointRaster& raster, const std::vector<Point>& points, const std::vector<double>& values,
                  double squeeze) {
    constexpr double longest_in_spacings = 3;
    if (points.size() > 2'000'000)
        throw InputError(raster.name,
                         "it has over 2 million scattered points, which is the limit; grid them first");
    const Box box = Box::of(points);
    std::vector<double> x;
    std::vector<double> y;
    for (const Point& point : points) {
        x.push_back((point.x - box.west) * squeeze);
        y.push_back(point.y - box.south);
    }
    start_gdal();
    const std::unique_ptr<GDALTriangulation, void (*)(GDALTriangulation*)> mesh(
        points.size() < 4 ? nullptr
                          : GDALTriangulationCreateDelaunay(static_cast<int>(x.size()), x.data(), y.data()),
        GDALTriangulationFree);
    if (!mesh)
        throw InputError(raster.name, "its points are too few, or too nearly in line, to make a surface");
    const std::span facets(mesh->pasFacets, static_cast<std::size_t>(mesh->nFacets));
    const auto corner = [](const GDALTriFacet& facet, std::size_t i) {
        return static_cast<std::size_t>(facet.anVertexIdx[i % 3]);
    };
    const auto side = [&](const GDALTriFacet& facet, std::size_t i) {
        return std::hypot(x[corner(facet, i)] - x[corner(facet, i + 1)],
                          y[corner(facet, i)] - y[corner(facet, i + 1)]);
    };

    // A triangle's second longest side is the spacing of the lines that a ship ran, and not that of its
    // pings.
    std::vector<std::vector<double>> reaches(points.size());
    for (const GDALTriFacet& facet : facets) {
        for (std::size_t i = 0; i < 3; ++i)
            reaches[corner(facet, i)].push_back(median_of({side(facet, 0), side(facet, 1), side(facet, 2)}));
    }
    std::vector<double> spacing(points.size());
    std::transform(reaches.begin(), reaches.end(), spacing.begin(), median_of);
    const double step =
        std::max({median_of(spacing) / 2, std::sqrt(box.width() * squeeze * box.height() / 16e6),
                  box.width() / 1e5, box.height() / 1e5});
    raster.lay_over(box, {step / squeeze, step});

    for (const GDALTriFacet& facet : facets) {
        const std::array own{corner(facet, 0), corner(facet, 1), corner(facet, 2)};
        if (std::max({side(facet, 0), side(facet, 1), side(facet, 2)}) >
            longest_in_spacings * median_of({spacing[own[0]], spacing[own[1]], spacing[own[2]]}))
            continue;
        fill_triangle(raster,
                      {raster.position(points[own[0]]), raster.position(points[own[1]]),
                       raster.position(points[own[2]])},
                      {values[own[0]], values[own[1]], values[own[2]]});
    }
    raster.is_resampled = true;
    raster.notes.push_back(fmt::format(
        "its {} scattered points were joined by triangles, leaving out gaps over {:g} times their spacing",
        points.size(), longest_in_spacings));
}

}  // namespace

std::unique_ptr<RasterSource> raster_of_points(const std::vector<Point>& points,
                                               const std::vector<double>& values, bool in_degrees,
                                               const std::string& name) {
    auto raster = std::make_unique<PointRaster>();
    raster->name = name;
    raster->format = "table of points";
    const Box box = Box::of(points);
    if (!(box.width() > 0 && box.height() > 0))
        throw InputError(name, "its points lie on one line, and so make no surface");
    const Point step{lattice_step(points, &Point::x), lattice_step(points, &Point::y)};
    const bool is_grid =
        step.x > 0 && step.y > 0 &&
        (box.width() / step.x + 1) * (box.height() / step.y + 1) <= 20 * static_cast<double>(points.size());
    if (is_grid) {
        raster->lay_over(box, step);
        for (std::size_t i = 0; i < points.size(); ++i)
            raster->value_at(raster->position(points[i])) = static_cast<float>(values[i]);
        raster->notes.push_back(fmt::format("its {} points lie on a grid", points.size()));
    } else {
        fill_between(*raster, points, values,
                     in_degrees ? std::max(0.05, std::cos(box.centre().y * M_PI / 180)) : 1);
    }
    return raster;
}

}  // namespace baysim::gis
