#pragma once

#include <array>
#include <cmath>
#include <functional>

#include "baysim/sim/engine/simulation.hpp"
#include "support/support.hpp"

// Maps made for a test, in the formats that users bring.
namespace baysim::test {

/// The south-west corner of the test bays in UTM zone 30N: off Saint-Brieuc.
inline constexpr Point utm_corner{520'000, 5'385'000};

struct TestRaster {
    int columns = 20;
    int rows = 10;
    std::array<double, 6> transform{utm_corner.x, 100, 0, utm_corner.y + 1000, 0, -100};
    std::string projection = "EPSG:32630";
    double nodata = NAN;
    /// A function of a cell's centre for each band.
    std::vector<std::function<double(Point)>> bands{[](Point) { return 1.0; }};

    TestRaster of(std::function<double(Point)> value) const {
        TestRaster changed = *this;
        changed.bands = {std::move(value)};
        return changed;
    }
    /// A GeoTIFF, or NetCDF with a variable for each band if the name ends in .nc.
    void write(const std::filesystem::path& file) const;
};

/// Converts a GeoJSON file to a shapefile or GeoPackage, with ogr2ogr's options.
void convert_shapes(const std::filesystem::path& from, const std::filesystem::path& to,
                    const std::vector<std::string>& options = {});

/// GeoJSON in UTM zone 30N. Each feature is a geometry and its properties.
std::string utm_geojson(const std::vector<std::pair<std::string, std::string>>& features);

/// The GeoJSON geometry of a rectangle, in metres from `utm_corner`.
std::string utm_rectangle(double west, double south, double east, double north);

/// An unanchored space-competition scenario with these lines, written into the folder as scenario.toml.
Scenario scenario_in(const Scratch& folder, const std::string& lines);

/// The value of a layer at a point given in metres from `utm_corner`.
double layer_at(const Simulation& simulation, const std::string& layer, double east, double north);

/// All the notes and warnings on a scenario's maps.
std::string said_of(const Scenario& scenario);

}  // namespace baysim::test
