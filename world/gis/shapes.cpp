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
    point = Projector(from, to).carry(point);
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

}  // namespace

std::optional<Point> from_degrees(const Frame& frame, Point degrees) {
    return carried(wgs84(), frame.projection, degrees);
}

std::optional<Point> to_degrees(const Frame& frame, Point point) {
    return carried(frame.projection, wgs84(), point);
}

std::vector<Shape> on_frame(std::vector<Shape> shapes, const std::string& projection, const Frame& frame) {
    const Projector projector(projection, frame.projection);
    const Box under = frame_in(frame, projection, box_of(shapes));
    const double margin = std::max(under.width(), under.height()) / 16;
    const Box near{under.west - margin, under.south - margin, under.east + margin, under.north + margin};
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
