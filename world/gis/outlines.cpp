#include "baysim/world/gis/outlines.hpp"

#include <algorithm>
#include <array>

#include <ogr_api.h>
#include <ogr_geometry.h>

#include "baysim/world/gis/gdal.hpp"

namespace baysim::gis {

std::vector<std::string> outlines_of(const Grid& grid, const std::vector<std::vector<Cell>>& patches) {
    start_gdal();
    std::unique_ptr<OGRCoordinateTransformation> to_wgs84;
    if (!grid.frame().projection.empty()) {
        const OGRSpatialReference map = reference_of(grid.frame().projection);
        const OGRSpatialReference degrees = reference_of(SRS_WKT_WGS84_LAT_LONG);
        to_wgs84.reset(OGRCreateCoordinateTransformation(&map, &degrees));
    }
    std::vector<std::string> outlines;
    for (const std::vector<Cell>& cells : patches) {
        OGRMultiPolygon squares;
        for (const Cell cell : cells) {
            OGRLinearRing ring;
            for (const auto& [east, south] : {std::pair{0, 0}, {0, 1}, {1, 1}, {1, 0}, {0, 0}}) {
                ring.addPoint(grid.frame().north_west.x + (grid.column(cell) + east) * grid.cell_m(),
                              grid.frame().north_west.y - (grid.row(cell) + south) * grid.cell_m());
            }
            OGRPolygon square;
            square.addRing(&ring);
            squares.addGeometry(&square);
        }
        const std::unique_ptr<OGRGeometry> joined(squares.UnionCascaded());
        const std::unique_ptr<OGRGeometry> outline(
            joined ? joined->SimplifyPreserveTopology(grid.cell_m() / 1000) : nullptr);
        if (!outline || (to_wgs84 && outline->transform(to_wgs84.get()) != OGRERR_NONE))
            throw std::runtime_error("a patch's outline could not be drawn");
        std::array<const char*, 2> options{"COORDINATE_PRECISION=6", nullptr};
        char* text =
            OGR_G_ExportToJsonEx(OGRGeometry::ToHandle(outline.get()), const_cast<char**>(options.data()));
        outlines.emplace_back(text);
        CPLFree(text);
    }
    return outlines;
}

}  // namespace baysim::gis
