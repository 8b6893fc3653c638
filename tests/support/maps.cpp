#include "support/maps.hpp"

#include <cpl_string.h>
#include <fmt/format.h>
#include <gdal.h>
#include <gdal_utils.h>

#include "baysim/sim/models/load.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/sim/scenario/layers.hpp"
#include "baysim/world/gis/projection.hpp"

namespace baysim::test {

void TestRaster::write(const std::filesystem::path& file) const {
    const std::string wkt = gis::projection_of_code(projection).value_or("");
    GDALDatasetH memory = GDALCreate(GDALGetDriverByName("MEM"), "", columns, rows,
                                     static_cast<int>(bands.size()), GDT_Float32, nullptr);
    std::array<double, 6> t = transform;
    GDALSetGeoTransform(memory, t.data());
    GDALSetProjection(memory, wkt.c_str());
    for (std::size_t number = 0; number < bands.size(); ++number) {
        std::vector<double> values;
        for (int row = 0; row < rows; ++row) {
            for (int column = 0; column < columns; ++column) {
                values.push_back(bands[number]({t[0] + (column + 0.5) * t[1] + (row + 0.5) * t[2],
                                                t[3] + (column + 0.5) * t[4] + (row + 0.5) * t[5]}));
            }
        }
        GDALRasterBandH band = GDALGetRasterBand(memory, static_cast<int>(number) + 1);
        if (!std::isnan(nodata)) GDALSetRasterNoDataValue(band, nodata);
        REQUIRE(GDALRasterIO(band, GF_Write, 0, 0, columns, rows, values.data(), columns, rows, GDT_Float64,
                             0, 0) == CE_None);
    }
    GDALDatasetH copy = GDALCreateCopy(GDALGetDriverByName(file.extension() == ".nc" ? "netCDF" : "GTiff"),
                                       file.c_str(), memory, FALSE, nullptr, nullptr, nullptr);
    REQUIRE(copy != nullptr);
    GDALClose(copy);
    GDALClose(memory);
}

void convert_shapes(const std::filesystem::path& from, const std::filesystem::path& to,
                    const std::vector<std::string>& options) {
    gis::projection_of_code("4326");  // registers the drivers
    CPLStringList words;
    for (const std::string& option : options) words.AddString(option.c_str());
    GDALDatasetH source = GDALOpenEx(from.c_str(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr);
    GDALVectorTranslateOptions* parsed = GDALVectorTranslateOptionsNew(words.List(), nullptr);
    GDALDatasetH target = GDALVectorTranslate(to.c_str(), nullptr, 1, &source, parsed, nullptr);
    REQUIRE(target != nullptr);
    GDALClose(target);
    GDALClose(source);
    GDALVectorTranslateOptionsFree(parsed);
}

std::string utm_geojson(const std::vector<std::pair<std::string, std::string>>& features) {
    Json file = {{"type", "FeatureCollection"},
                 {"crs", {{"type", "name"}, {"properties", {{"name", "EPSG:32630"}}}}}};
    for (const auto& [geometry, properties] : features)
        file["features"].push_back({{"type", "Feature"},
                                    {"geometry", Json::parse(geometry)},
                                    {"properties", Json::parse(properties)}});
    return file.dump();
}

std::string utm_rectangle(double west, double south, double east, double north) {
    return fmt::format(
        R"({{"type":"Polygon","coordinates":[[[{0},{1}],[{2},{1}],[{2},{3}],[{0},{3}],[{0},{1}]]]}})",
        utm_corner.x + west, utm_corner.y + south, utm_corner.x + east, utm_corner.y + north);
}

Scenario scenario_in(const Scratch& folder, const std::string& lines) {
    return load_scenario(
        folder.write("scenario.toml", "model = 'space-competition'\ngrid.anchored = false\n" + lines));
}

double layer_at(const Simulation& simulation, const std::string& layer, double east, double north) {
    return simulation.system().layer(layer).at(
        simulation.system().bay().grid.cell_at({utm_corner.x + east, utm_corner.y + north}).value());
}

std::string said_of(const Scenario& scenario) {
    Cache cache;
    const Remarks remarks = remarks_on(scenario, *shared_bay(scenario, cache));
    return fmt::format("{}\nWarnings: {}", fmt::join(remarks.notes, "\n"), fmt::join(remarks.warnings, "\n"));
}

}  // namespace baysim::test
