#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "baysim/world/gis/geometry.hpp"
#include "baysim/world/gis/local_file.hpp"

// Maps as their files hold them, before they are brought onto a grid.
namespace baysim::gis {

/// Whether a value is a mark of no data. It is compared in single precision, which most rasters are stored
/// in.
inline bool is_mark(double value, double mark) {
    return static_cast<float>(value) == static_cast<float>(mark);
}

/// A raster's cells may have any size, direction and projection.
class RasterSource {
public:
    virtual ~RasterSource() = default;

    /// Part of a row of a band, which counts from 1. No data is NaN.
    void read(int band, int row, int first_column, std::span<double> values);

    /// Where a position lies that is given in cells from the outer corner of the first cell.
    Point at(double column, double row) const {
        return {transform[0] + column * transform[1] + row * transform[2],
                transform[3] + column * transform[4] + row * transform[5]};
    }
    Box box() const;
    double cell_width() const { return std::hypot(transform[1], transform[4]); }
    double cell_height() const { return std::hypot(transform[2], transform[5]); }
    bool is_rotated() const { return transform[2] != 0 || transform[4] != 0; }

    std::string name;  ///< of the file, for messages
    std::string format;
    int columns = 0;
    int rows = 0;
    int bands = 1;
    std::array<double, 6> transform{};
    std::string projection;  ///< as WKT; empty if the file gives none
    std::string unit;        ///< of the values, if the file gives one
    double nodata = NAN;     ///< a mark that the user gives, besides the file's own
    bool is_picture = false;
    bool is_resampled = false;  ///< whether its cells are not those of the file
    std::string standard_name;  ///< of a NetCDF variable
    std::string bands_are;      ///< what tells them apart, if the file says: "3 of time × 2 of depth"
    std::vector<int>
        times_at_top;  ///< the bands of the layer nearest the surface, if they are of several times
    std::vector<std::string> notes;

    /// What a side file says of a band. It applies to the values as the file gives them.
    struct Correction {
        double nodata = NAN;
        double scale = 1;
        double offset = 0;
    };
    std::map<int, Correction> corrections;
    bool has_own_scale = false;
    /// Band 0 is the mean of these.
    std::vector<int> averaged;
    std::shared_ptr<const Unpacked> archive;  ///< that it reads from

private:
    virtual void fetch(int band, int row, int first_column, std::span<double> values) = 0;
};

std::unique_ptr<RasterSource> open_geotiff(const LocalFile& file);
/// A variable, placed by its own coordinates. `layer_option` is how the user names it.
std::unique_ptr<RasterSource> open_netcdf(const LocalFile& file, const std::string& layer,
                                          const std::string& layer_option);
/// Takes up what a .aux.xml file says of no data, scale, place and projection.
void apply_side_file(RasterSource& raster, const std::string& xml, const std::string& name);

/// A surface through points: their own grid if they lie on one, and otherwise linear between neighbours, with
/// no data across wide gaps.
std::unique_ptr<RasterSource> raster_of_points(const std::vector<Point>& points,
                                               const std::vector<double>& values, bool in_degrees,
                                               const std::string& name);

/// One layer of a file of shapes.
struct ShapeFile {
    std::string format;
    std::string projection;  ///< as WKT; empty if the file gives none
    std::vector<std::string> fields;
    std::vector<std::vector<std::string>> records;  ///< numbers have a decimal point
    std::vector<Shape> shapes;
};

/// A shapefile, or a layer of a GeoPackage.
ShapeFile read_shapes(const LocalFile& file, const std::string& layer, const std::string& layer_option);

/// `text` is UTF-8, and `name` stands for the file in messages.
ShapeFile parse_geojson(std::string_view text, const std::string& name);
/// The same for KML or GPX. No link is followed.
ShapeFile parse_kml_or_gpx(const std::string& text, const std::string& name);
/// The pieces of a geometry in well-known text; none if it is not that.
std::vector<Shape> parse_wkt(const std::string& text);

/// A file, and those beside it that are read with it.
std::vector<std::filesystem::path> with_companions(const std::filesystem::path& file);

}  // namespace baysim::gis
