#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/input/remarks.hpp"
#include "baysim/sim/input/table.hpp"
#include "baysim/world/gis/files.hpp"

namespace baysim {

/// A raster, a file of shapes or a table of points, with what the user has said about it.
struct MapFile {
    enum class Kind { raster, shapes, table };

    std::filesystem::path path;
    std::string option_prefix = "--";  ///< or "invader.map_": how the user gives the fields below
    std::optional<int> band{};
    std::string layer{};       ///< a NetCDF variable, a GeoPackage's layer or a workbook's sheet
    std::string column{};      ///< or attribute
    std::string projection{};  ///< an EPSG code, in place of the file's own
    std::string unit{};
    std::optional<double> nodata{};
    std::optional<int> year{};  ///< of the rows to use
    char decimal = 0;
    std::string decimal_option = "--decimal";
    std::optional<int> last_year{};  ///< makes `year` the first of a range
    std::string where{};             ///< "COLUMN=VALUE; COLUMN=A|B": the rows to use
    std::string roles{};             ///< "ROLE=COLUMN; ROLE=none"
    std::string record_kind{};
    std::optional<double> full{};   ///< the count or density at full cover
    std::filesystem::path sites{};  ///< a second table, with the positions
    std::string encoding{};

    /// By the file's content, whatever its name.
    Kind kind() const;
    std::string name() const { return path.filename().string(); }
    std::string option(const std::string& field) const { return option_prefix + field; }
    [[noreturn]] void refuse(const std::string& cause) const;

    std::unique_ptr<gis::RasterSource> open_raster() const;
    /// The same, with the projection that projection_over() settles.
    std::unique_ptr<gis::RasterSource> open_raster_over(const Frame& frame, Remarks& remarks) const;
    /// The same for a raster that stands alone, with the projection that projection_for() settles.
    std::unique_ptr<gis::RasterSource> open_placed_raster(Remarks& remarks) const;
    /// How a raster's cells differ from a frame's, as "cells of 30 × 50 m, rotated", or "" if they do not.
    std::string regridding(const gis::RasterSource& source, const Frame& frame, Remarks& remarks) const;
    /// Warns if the file states a unit that is not the one that its values are taken in.
    void expect_unit(const std::string& stated, const std::string& taken, Remarks& remarks) const;
    /// The band to read. Warns if there are several and none was chosen, and refuses a picture.
    int band_in(const gis::RasterSource& source, Remarks& remarks) const;
    gis::ShapeFile read_shapes() const;
    InputTable read_table() const;
    /// The table of events beside the occurrences of a Darwin Core archive, or `sites`; or nothing.
    std::optional<MapFile> table_of_sites() const;

    /// The projection to go by, given the one that the file states and the box of its coordinates. With none,
    /// coordinates are WGS 84 degrees if they `could_be_degrees` and fit. Refuses latitudes beyond the poles.
    std::string projection_for(const std::string& stated, const gis::Box& box, bool could_be_degrees,
                               Remarks& remarks) const;
    /// The same for a layer over a bay. Refuses one that lies elsewhere, with the likely reason.
    std::string projection_over(const Frame& frame, const std::string& stated, const gis::Box& box,
                                Remarks& remarks) const;
};

/// "x 1000 to 2000, y 0 to 500".
std::string to_words(const gis::Box& box);

}  // namespace baysim
