#include "baysim/sim/input/map_file.hpp"

#include <algorithm>
#include <fstream>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/sim/input/ascii_grid.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/projection.hpp"

namespace baysim {
namespace {

constexpr std::uintmax_t most_ascii_grid_bytes = 512 << 20;
constexpr std::uintmax_t most_geojson_bytes = 128 << 20;

enum class MapFormat { binary_raster, ascii_grid, binary_shapes, geojson, table };

std::string opening_bytes(const std::filesystem::path& file) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(file, error))
        throw InputError(file.string(), "no such file; baysim reads only regular local files");
    std::string bytes(4096, '\0');
    std::ifstream in(file, std::ios::binary);
    if (!in) throw InputError(file.string(), "cannot be read");
    bytes.resize(static_cast<std::size_t>(in.read(bytes.data(), std::ssize(bytes)).gcount()));
    return bytes;
}

/// The ASCII characters, which are all that tells one text format from another in any of the encodings.
std::string plain_opening(std::string bytes) {
    std::erase_if(bytes, [](char byte) { return byte == 0 || static_cast<unsigned char>(byte) > 127; });
    return decode_text(bytes, "").text;
}

MapFormat format_of(const std::filesystem::path& file) {
    using namespace std::string_view_literals;
    const std::string bytes = opening_bytes(file);
    if (bytes.empty()) throw InputError(file.string(), "the file is empty");
    for (const std::string_view mark :
         {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv, "CDF\x01"sv, "CDF\x02"sv, "CDF\x05"sv, "\x89HDF"sv}) {
        if (bytes.starts_with(mark)) return MapFormat::binary_raster;
    }
    if (bytes.starts_with("\0\0\x27\x0A"sv) || bytes.starts_with("SQLite format 3"))
        return MapFormat::binary_shapes;
    const std::string text = plain_opening(bytes);
    if (is_ascii_grid(text)) return MapFormat::ascii_grid;
    if (trimmed(text).starts_with('{')) return MapFormat::geojson;
    if (trimmed(text).starts_with('<') || file.extension() == ".zip" || file.extension() == ".kmz")
        throw InputError(
            file.string(),
            "baysim reads no XML, such as VRT, KML or GML, and no archives. Unpack it, or export "
            "it as a GeoTIFF or a GeoPackage");
    // A damaged map is best refused by the reader that its name calls for.
    const std::string ending = cells::header(file.extension().string()).key;
    if (ending == "geojson" || ending == "json") return MapFormat::geojson;
    if (ending == "tif" || ending == "tiff" || ending == "nc") return MapFormat::binary_raster;
    if (ending == "shp" || ending == "gpkg") return MapFormat::binary_shapes;
    return ending == "asc" ? MapFormat::ascii_grid : MapFormat::table;
}

std::string map_text(const std::filesystem::path& file, std::uintmax_t most_bytes) {
    return decode_text(read_bytes(file, most_bytes), file.string()).text;
}

std::unique_ptr<gis::RasterSource> open_ascii_file(const std::filesystem::path& file) {
    auto grid = open_ascii_grid(
        plain_opening(opening_bytes(file)), [file] { return map_text(file, most_ascii_grid_bytes); },
        file.string());
    for (const std::filesystem::path& part : gis::with_companions(file)) {
        if (part.extension() == ".prj" || part.extension() == ".PRJ")
            grid->projection = gis::projection_of_prj(map_text(part, 1 << 20));
    }
    return grid;
}

}  // namespace

void Remarks::add(const Remarks& more) {
    notes.insert(notes.end(), more.notes.begin(), more.notes.end());
    warnings.insert(warnings.end(), more.warnings.begin(), more.warnings.end());
}

MapFile::Kind MapFile::kind() const {
    const MapFormat format = format_of(path);
    if (format == MapFormat::binary_raster || format == MapFormat::ascii_grid) return Kind::raster;
    return format == MapFormat::table ? Kind::table : Kind::shapes;
}

void MapFile::refuse(const std::string& cause) const { throw InputError(path.string(), cause); }

std::unique_ptr<gis::RasterSource> MapFile::open_raster() const {
    auto source = format_of(path) == MapFormat::ascii_grid ? open_ascii_file(path)
                                                           : gis::open_raster(path, layer, option("layer"));
    source->nodata = nodata.value_or(NAN);
    return source;
}

std::unique_ptr<gis::RasterSource> MapFile::open_raster_over(const Frame& frame, Remarks& remarks) const {
    auto source = open_raster();
    source->projection = projection_over(frame, source->projection, source->box(), remarks);
    return source;
}

std::unique_ptr<gis::RasterSource> MapFile::open_placed_raster(Remarks& remarks) const {
    auto source = open_raster();
    // Cells a whole degree wide are no map of a bay, so small coordinates are then metres.
    source->projection = projection_for(source->projection, source->box(), source->cell_width() < 1, remarks);
    return source;
}

std::string MapFile::regridding(const gis::RasterSource& source, const Frame& frame, Remarks& remarks) const {
    const auto differs = [](double a, double b) { return std::abs(a - b) > 1e-4; };
    const bool projected = gis::Projector(source.projection, frame.projection).changes();
    const bool resized = projected || differs(source.cell_width() / frame.cell_m, 1) ||
                         differs(source.cell_height() / frame.cell_m, 1);
    std::vector<std::string> changes;
    if (resized)
        changes.push_back(fmt::format("cells of {} × {}{}", readable(source.cell_width()),
                                      readable(source.cell_height()),
                                      !projected                              ? " m"
                                      : gis::is_in_degrees(source.projection) ? " degrees"
                                                                              : ""));
    if (projected) changes.back() += " in " + gis::projection_name(source.projection);
    if (source.is_rotated()) changes.emplace_back("rotated");
    if (!source.is_rotated() && source.transform[5] > 0) changes.emplace_back("stored south up");
    const double east =
        std::abs(std::remainder((source.transform[0] - frame.north_west.x) / frame.cell_m, 1));
    const double north =
        std::abs(std::remainder((source.transform[3] - frame.north_west.y) / frame.cell_m, 1));
    if (!resized && (differs(east, 0) || differs(north, 0)))
        changes.push_back(fmt::format("offset by {:.2g} and {:.2g} of a cell", east, north));
    if (!resized && !differs(east, 0.5) && !differs(north, 0.5))
        remarks.warnings.push_back(fmt::format(
            "{} lies exactly half a cell off the bay's grid. One of the two files may give a cell's centre "
            "as its corner.",
            name()));
    return fmt::format("{}", fmt::join(changes, ", "));
}

void MapFile::expect_unit(const std::string& stated, const std::string& taken, Remarks& remarks) const {
    if (stated.empty() || cells::usual_unit(stated) == taken) return;
    remarks.warnings.push_back(fmt::format(
        "{} gives its unit as \"{:.40}\", but its values were taken as {}.", name(), stated, taken));
}

int MapFile::band_in(const gis::RasterSource& source, Remarks& remarks) const {
    if (band > source.bands)
        refuse(fmt::format("{} is {}, but the file has {} band{}", option("band"), band.value_or(0),
                           source.bands, source.bands == 1 ? "" : "s"));
    if (!band && source.bands > 1)
        remarks.warnings.push_back(fmt::format("{} has {} bands, and the first was read; {} chooses one.",
                                               name(), source.bands, option("band")));
    return band.value_or(1);
}

gis::ShapeFile MapFile::read_shapes() const {
    if (format_of(path) == MapFormat::geojson)
        return gis::parse_geojson(map_text(path, most_geojson_bytes), path.string());
    gis::ShapeFile file = gis::read_shapes(path, layer, option("layer"));
    // A shapefile need not say how its text is encoded.
    const auto recode = [&](std::vector<std::string>& texts) {
        for (std::string& text : texts) {
            if (std::any_of(text.begin(), text.end(), [](unsigned char byte) { return byte > 127; }))
                text = decode_text(text, path.string()).text;
        }
    };
    recode(file.fields);
    std::for_each(file.records.begin(), file.records.end(), recode);
    return file;
}

InputTable MapFile::read_table() const {
    return InputTable::read(path, {decimal, layer, decimal_option, option("layer")});
}

std::string MapFile::projection_for(const std::string& stated, const gis::Box& box, bool could_be_degrees,
                                    Remarks& remarks) const {
    std::string wkt = stated;
    if (!projection.empty()) {
        wkt = gis::projection_of_code(projection).value_or("");
        if (wkt.empty())
            refuse(fmt::format("{} is \"{}\", but must be a known EPSG code, such as EPSG:2154",
                               option("projection"), projection));
    } else if (wkt.empty() && could_be_degrees && box.fits_degrees()) {
        remarks.notes.push_back(
            fmt::format("{} states no projection; its coordinates were taken as WGS 84 degrees.", name()));
        wkt = gis::wgs84();
    }
    if (gis::is_in_degrees(wkt) && !box.fits_degrees())
        refuse(fmt::format("it should be in degrees, but covers {}. {}", to_words(box),
                           box.swapped().fits_degrees()
                               ? "Its latitude and longitude seem to be swapped."
                               : "Give its real projection with " + option("projection") + "."));
    return wkt;
}

std::string MapFile::projection_over(const Frame& frame, const std::string& stated, const gis::Box& box,
                                     Remarks& remarks) const {
    const gis::Box bay = gis::Box::of(frame);
    std::string wkt = projection_for(stated, box, !frame.projection.empty() && !box.meets(bay), remarks);
    if (frame.projection.empty() && gis::is_in_degrees(wkt))
        refuse("it is in degrees, and the bay's map has no projection; give one with bay.map_projection");
    if (wkt.empty() != frame.projection.empty())
        remarks.notes.push_back(fmt::format("{} states no projection, and was taken to share that of {}.",
                                            wkt.empty() ? name() : "The bay's map",
                                            wkt.empty() ? "the bay's grid" : name()));
    const gis::Box wanted = gis::frame_in(frame, wkt, box);
    if (wanted.meets(box)) return wkt;
    refuse(fmt::format("it does not overlap the bay: it covers {}, and the bay is at {}. {}", to_words(box),
                       to_words(wanted),
                       wanted.meets(box.swapped())
                           ? "Its two coordinates seem to be swapped."
                           : fmt::format("If its projection is {}, give it with {}.",
                                         wkt.empty() ? "another" : "not " + gis::projection_name(wkt),
                                         option("projection"))));
}

std::string to_words(const gis::Box& box) {
    const int decimals = box.fits_degrees() || box.swapped().fits_degrees() ? 3 : 0;
    return fmt::format("x {1:.{0}f} to {2:.{0}f}, y {3:.{0}f} to {4:.{0}f}", decimals, box.west, box.east,
                       box.south, box.north);
}

}  // namespace baysim
