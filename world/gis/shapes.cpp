#include "baysim/world/gis/shapes.hpp"

#include <array>

#include <gdal_alg.h>
#include <ogrsf_frmts.h>

#include "baysim/world/error.hpp"
#include "baysim/world/gis/gdal.hpp"

namespace baysim::gis {
namespace {

std::optional<Point> transformed(const Frame& frame, Point point, bool to_map) {
    if (frame.projection.empty()) return std::nullopt;
    start_gdal();
    const OGRSpatialReference degrees = reference_of(SRS_WKT_WGS84_LAT_LONG);
    const OGRSpatialReference map = reference_of(frame.projection);
    const std::unique_ptr<OGRCoordinateTransformation> transform(
        to_map ? OGRCreateCoordinateTransformation(&degrees, &map)
               : OGRCreateCoordinateTransformation(&map, &degrees));
    if (!transform || transform->Transform(1, &point.x, &point.y) == 0) return std::nullopt;
    return point;
}

Raster burn(std::vector<OGRGeometryH> shapes, const Frame& frame) {
    start_gdal();
    const GDALDatasetUniquePtr canvas(GetGDALDriverManager()->GetDriverByName("MEM")->Create(
        "", frame.columns, frame.rows, 1, GDT_Byte, nullptr));
    std::array transform{frame.north_west.x, frame.cell_m, 0.0, frame.north_west.y, 0.0, -frame.cell_m};
    canvas->SetGeoTransform(transform.data());
    const int band = 1;
    const std::vector<double> ones(shapes.size(), 1);
    Raster raster{frame, std::vector<float>(frame.size())};
    if (GDALRasterizeGeometries(canvas.get(), 1, &band, static_cast<int>(shapes.size()), shapes.data(),
                                nullptr, nullptr, ones.data(), nullptr, nullptr, nullptr) != CE_None ||
        canvas->GetRasterBand(1)->RasterIO(GF_Read, 0, 0, frame.columns, frame.rows, raster.values.data(),
                                           frame.columns, frame.rows, GDT_Float32, 0, 0) != CE_None) {
        throw std::runtime_error(CPLGetLastErrorMsg());
    }
    return raster;
}

bool has_attribute(const OGRFeature& shape, const std::string& value) {
    for (int field = 0; field < shape.GetFieldCount(); ++field) {
        if (value == shape.GetFieldAsString(field)) return true;
    }
    return false;
}

}  // namespace

std::optional<Point> from_degrees(const Frame& frame, Point degrees) {
    return transformed(frame, degrees, true);
}

std::optional<Point> to_degrees(const Frame& frame, Point point) { return transformed(frame, point, false); }

Raster burn_polygon(const std::vector<Point>& corners, const Frame& frame) {
    OGRLinearRing ring;
    for (const Point corner : corners) ring.addPoint(corner.x, corner.y);
    ring.closeRings();
    OGRPolygon polygon;
    polygon.addRing(&ring);
    return burn({OGRGeometry::ToHandle(&polygon)}, frame);
}

Raster burn_shapes(const std::filesystem::path& file, const std::string& feature, const Frame& frame) {
    const GDALDatasetUniquePtr dataset = open_map(file, GDAL_OF_VECTOR);
    OGRSpatialReference map = reference_of(frame.projection);
    std::vector<std::unique_ptr<OGRGeometry>> shapes;
    std::vector<OGRGeometryH> handles;
    for (OGRLayer* layer : dataset->GetLayers()) {
        for (const OGRFeatureUniquePtr& shape : *layer) {
            if (shape->GetGeometryRef() == nullptr || (!feature.empty() && !has_attribute(*shape, feature)))
                continue;
            OGRGeometry* geometry = shapes.emplace_back(shape->StealGeometry()).get();
            if (!frame.projection.empty() && layer->GetSpatialRef() != nullptr &&
                geometry->transformTo(&map) != OGRERR_NONE) {
                throw InputError(file.string(), "its shapes cannot be put in the bay's projection");
            }
            handles.push_back(OGRGeometry::ToHandle(geometry));
        }
    }
    if (shapes.empty())
        throw InputError(file.string(), feature.empty() ? "it holds no shapes"
                                                        : "no shape has the attribute \"" + feature + "\"");
    return burn(handles, frame);
}

}  // namespace baysim::gis
