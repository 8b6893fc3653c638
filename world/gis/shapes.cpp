#include "baysim/world/gis/shapes.hpp"

#include <algorithm>

#include <gdal_alg.h>
#include <ogr_geometry.h>

#include "baysim/world/gis/gdal.hpp"
#include "baysim/world/gis/projection.hpp"

namespace baysim::gis {
namespace {

std::optional<Point> carried(const std::string& from, const std::string& to, Point point) {
    if (from.empty() || to.empty()) return std::nullopt;
    // Making a projector takes milliseconds, and a scenario may have thousands of corners.
    thread_local std::string pair;
    thread_local std::unique_ptr<Projector> projector;
    if (pair != from + to) projector = std::make_unique<Projector>(from, to);
    pair = from + to;
    point = projector->carry(point);
    return std::isnan(point.x) ? std::nullopt : std::optional(point);
}

/// A straight edge bends in another projection, so a long one needs points along it.
Ring with_short_edges(const Ring& ring, double longest) {
    Ring dense{ring.front()};
    for (std::size_t i = 1; i < ring.size(); ++i) {
        const Point step{ring[i].x - ring[i - 1].x, ring[i].y - ring[i - 1].y};
        const auto parts = static_cast<int>(std::fmin(32, 1 + std::hypot(step.x, step.y) / longest));
        for (int left = parts - 1; left >= 0; --left)
            dense.push_back({ring[i].x - step.x * left / parts, ring[i].y - step.y * left / parts});
    }
    return dense;
}

std::unique_ptr<OGRGeometry> geometry_of(const Shape& shape) {
    const Ring& first = shape.rings.front();
    if (shape.kind == Shape::Kind::point) return std::make_unique<OGRPoint>(first[0].x, first[0].y);
    const auto trace = [](OGRSimpleCurve& line, const Ring& ring) {
        for (const Point point : ring) {
            if (!std::isnan(point.x)) line.addPoint(point.x, point.y);
        }
    };
    if (shape.kind == Shape::Kind::line) {
        auto line = std::make_unique<OGRLineString>();
        trace(*line, first);
        return line;
    }
    auto polygon = std::make_unique<OGRPolygon>();
    for (const Ring& ring : shape.rings) {
        OGRLinearRing outline;
        trace(outline, ring);
        outline.closeRings();
        polygon->addRing(&outline);
    }
    return polygon;
}

void turn_by(Shape& shape, double degrees) {
    for (Ring& ring : shape.rings) {
        for (Point& point : ring) point.x += degrees;
    }
}

/// Each shape at the turn that is nearest to a box, and again at any other that reaches it.
std::vector<Shape> turned_towards(std::vector<Shape> shapes, const Box& box) {
    for (std::size_t i = 0, count = shapes.size(); i < count; ++i) {
        const Box own = Box::of(shapes[i].rings.front());
        const double nearest = longitude_near(own.centre().x, box.centre().x) - own.centre().x;
        turn_by(shapes[i], nearest);
        for (const double turn : {-360.0, 360.0}) {
            if (shapes[i].kind != Shape::Kind::point &&
                box.meets({own.west + nearest + turn, own.south, own.east + nearest + turn, own.north}))
                turn_by(shapes.emplace_back(Shape(shapes[i])), turn);
        }
    }
    return shapes;
}

}  // namespace

std::vector<Shape> gathered_on_the_globe(std::vector<Shape> shapes) {
    std::vector<std::pair<double, double>> spans;
    for (Shape& shape : shapes) {
        for (Ring& ring : shape.rings) {
            // An edge from one side of a map of the world to the other is no jump.
            const auto is_jump = [](Point a, Point b) {
                return std::abs(b.x - a.x) > 180 && std::abs(b.x - a.x) < 360 - 1e-9;
            };
            if (std::adjacent_find(ring.begin(), ring.end(), is_jump) == ring.end()) continue;
            Ring joined = ring;
            for (std::size_t i = 1; i < ring.size(); ++i)
                joined[i].x = longitude_near(ring[i].x, joined[i - 1].x);
            if (Box::of(joined).width() < 180) ring = std::move(joined);
        }
        for (std::size_t hole = 1; hole < shape.rings.size(); ++hole) {
            const double middle = Box::of(shape.rings.front()).centre().x;
            for (Point& point : shape.rings[hole]) point.x = longitude_near(point.x, middle);
        }
        const Box box = Box::of(shape.rings.front());
        const double west = longitude_near(box.west, 0);
        spans.emplace_back(west, west + box.width());
    }
    if (box_of(shapes).width() <= 180) return shapes;

    // The map is cut in the widest stretch of longitude that holds nothing.
    std::sort(spans.begin(), spans.end());
    double reached = -HUGE_VAL;
    for (const auto& span : spans) reached = std::max(reached, span.second - 360);
    double widest = 0;
    double middle = 0;
    for (const auto& [west, east] : spans) {
        if (west - reached > widest) middle = (west + reached) / 2 + 180;
        widest = std::max(widest, west - reached);
        reached = std::max(reached, east);
    }
    if (widest == 0) return shapes;
    for (Shape& shape : shapes) {
        const double own = Box::of(shape.rings.front()).centre().x;
        turn_by(shape, longitude_near(own, longitude_near(middle, 0)) - own);
    }
    return shapes;
}

std::optional<Point> from_degrees(const Frame& frame, Point degrees) {
    return carried(wgs84(), frame.projection, degrees);
}

std::optional<Point> to_degrees(const Frame& frame, Point point) {
    return carried(frame.projection, wgs84(), point);
}

std::vector<Shape> on_frame(std::vector<Shape> shapes, const std::string& projection, const Frame& frame) {
    const Projector projector(projection, frame.projection);
    const Box under =
        projection == frame.projection ? Box::of(frame) : frame_in(frame, projection, box_of(shapes));
    const double margin = std::max(under.width(), under.height()) / 16;
    const Box near{under.west - margin, under.south - margin, under.east + margin, under.north + margin};
    if (projector.changes() && is_in_degrees(projection) && !near.empty())
        shapes = turned_towards(std::move(shapes), near);
    Ring scratch;
    for (Shape& shape : shapes) {
        for (Ring& ring : shape.rings) {
            if (shape.kind == Shape::Kind::polygon) {
                clip(ring, near, scratch);
                if (!ring.empty()) ring.push_back(ring.front());
            }
            if (!ring.empty() && projector.changes()) ring = with_short_edges(ring, margin);
            projector.carry(ring);
        }
    }
    std::erase_if(shapes, [](const Shape& shape) { return shape.rings.front().empty(); });
    return shapes;
}

Raster burn(const std::vector<Shape>& shapes, const Frame& frame, std::vector<double> values) {
    values.resize(shapes.size(), 1);
    const GDALDatasetUniquePtr canvas = create_raster("MEM", "", frame);
    canvas->GetRasterBand(1)->Fill(NAN);
    const int band = 1;
    bool sound = true;
    for (const bool polygons : {true, false}) {
        std::vector<std::unique_ptr<OGRGeometry>> geometries;
        std::vector<OGRGeometryH> handles;
        std::vector<double> burnt;
        for (std::size_t i = 0; i < shapes.size(); ++i) {
            if ((shapes[i].kind == Shape::Kind::polygon) != polygons ||
                !Box::of(shapes[i].rings.front()).meets(Box::of(frame)))
                continue;
            handles.push_back(OGRGeometry::ToHandle(geometries.emplace_back(geometry_of(shapes[i])).get()));
            burnt.push_back(values[i]);
        }
        CPLStringList options;
        options.SetNameValue("ALL_TOUCHED", polygons ? "NO" : "YES");
        sound = sound && GDALRasterizeGeometries(canvas.get(), 1, &band, static_cast<int>(handles.size()),
                                                 handles.data(), nullptr, nullptr, burnt.data(),
                                                 options.List(), nullptr, nullptr) == CE_None;
    }
    Raster raster{frame, std::vector<float>(frame.size())};
    if (!sound ||
        canvas->GetRasterBand(1)->RasterIO(GF_Read, 0, 0, frame.columns, frame.rows, raster.values.data(),
                                           frame.columns, frame.rows, GDT_Float32, 0, 0) != CE_None)
        throw std::runtime_error(CPLGetLastErrorMsg());
    return raster;
}

}  // namespace baysim::gis
