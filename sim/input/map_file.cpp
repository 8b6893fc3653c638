#include "baysim/sim/input/map_file.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/sim/input/ascii_grid.hpp"
#include "baysim/sim/input/formats.hpp"
#include "baysim/sim/input/survey.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/projection.hpp"
#include "baysim/world/gis/shapes.hpp"

namespace baysim {
namespace {

constexpr std::uintmax_t most_ascii_grid_bytes = 512 << 20;
constexpr std::uintmax_t most_geojson_bytes = 128 << 20;

std::string map_text(const gis::LocalFile& file, std::uintmax_t most_bytes,
                     const std::string& encoding = "") {
    return decode_text(bytes_of(file, most_bytes), file.name(), encoding).text;
}

/// What a MapFile stands for, out of any archive.
struct Opened {
    std::string layer;
    gis::LocalFile file;
    Format format;

    explicit Opened(const MapFile& given)
        : layer(given.layer),
          file(unpacked(given.path, layer, given.option("layer"))),
          format(format_of(file)) {}
};

/// Depths, as a survey ship or a model's mesh gives them.
std::unique_ptr<gis::RasterSource> raster_of_soundings(const MapFile& file, Remarks& remarks) {
    const Survey soundings = read_survey(file, Surveyed::depth);
    remarks.add(soundings.remarks);
    std::vector<Point> points;
    std::vector<double> depths;
    for (const Record& record : soundings.records) {
        if (record.shape.kind != gis::Shape::Kind::point)
            file.refuse("depths must be a raster or points, and this has lines or polygons");
        points.push_back(record.shape.rings[0][0]);
        depths.push_back(record.value);
    }
    const std::string projection =
        file.projection_for(soundings.projection, gis::Box::of(points), true, remarks);
    auto raster = gis::raster_of_points(points, depths, gis::is_in_degrees(projection), file.path.string());
    raster->projection = projection;
    raster->unit = soundings.unit;
    return raster;
}

std::unique_ptr<gis::RasterSource> raster_with_notes(const MapFile& file, Remarks& remarks) {
    auto source =
        file.kind() == MapFile::Kind::raster ? file.open_raster() : raster_of_soundings(file, remarks);
    for (const std::string& note : source->notes)
        remarks.notes.push_back(fmt::format("{}: {}.", file.name(), note));
    return source;
}

}  // namespace

MapFile::Kind MapFile::kind() const {
    const Format format = Opened(*this).format;
    if (format == Format::geotiff || format == Format::netcdf || format == Format::ascii_grid)
        return Kind::raster;
    return format == Format::table ? Kind::table : Kind::shapes;
}

void MapFile::refuse(const std::string& cause) const { throw InputError(path.string(), cause); }

std::unique_ptr<gis::RasterSource> MapFile::open_raster() const {
    const Opened own(*this);
    if (own.format == Format::geotiff && !own.layer.empty())
        refuse("a GeoTIFF has bands, and no layers; leave out " + option("layer"));
    if (!where.empty()) refuse(fmt::format("a raster has no columns; leave out {}", option("where")));
    auto source =
        own.format == Format::netcdf ? gis::open_netcdf(own.file, own.layer, option("layer"))
        : own.format != Format::ascii_grid
            ? gis::open_geotiff(own.file)
            : open_ascii_grid(
                  plain_opening(own.file),
                  [file = own.file] { return map_text(file, most_ascii_grid_bytes); }, own.file.name());
    source->archive = own.file.archive;
    source->nodata = nodata.value_or(NAN);
    for (const gis::LocalFile& part : own.file.with_companions()) {
        if (part.extension() == ".prj" && own.format == Format::ascii_grid)
            source->projection = gis::projection_of_prj(map_text(part, 1 << 20));
        if (part.extension() == ".xml") gis::apply_side_file(*source, map_text(part, 16 << 20), part.name());
        if (part.extension() == ".msk" && own.format != Format::geotiff)
            refuse(
                "it has a mask in a .msk file, which baysim reads only beside a GeoTIFF; export the two as "
                "one");
    }
    const std::array<double, 6>& place = source->transform;
    if (!std::isnormal(place[1] * place[5] - place[2] * place[4]) || !std::isfinite(place[0] + place[3]))
        refuse("it does not say where its cells lie; export it as a GeoTIFF with its place and projection");
    return source;
}

std::unique_ptr<gis::RasterSource> MapFile::open_raster_over(const Frame& frame, Remarks& remarks) const {
    auto source = raster_with_notes(*this, remarks);
    source->projection = projection_over(frame, source->projection, source->box(), remarks);
    return source;
}

std::unique_ptr<gis::RasterSource> MapFile::open_placed_raster(Remarks& remarks) const {
    auto source = raster_with_notes(*this, remarks);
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
    if (!band && source.is_picture)
        refuse(
            fmt::format("this is a colour picture, and its colours are no measurements. If one band does "
                        "hold values, choose it with {}",
                        option("band")));
    if (!band && source.bands > 1)
        remarks.warnings.push_back(
            fmt::format("{} has {} bands{}, and the first was read; {} chooses one.", name(), source.bands,
                        source.bands_are.empty() ? "" : " (" + source.bands_are + ")", option("band")));
    return band.value_or(1);
}

gis::ShapeFile MapFile::read_shapes() const {
    const Opened own(*this);
    gis::ShapeFile file =
        own.format == Format::geojson
            ? gis::parse_geojson(map_text(own.file, most_geojson_bytes, encoding), own.file.name())
        : own.format == Format::kml_or_gpx
            ? gis::parse_kml_or_gpx(map_text(own.file, most_geojson_bytes, encoding), own.file.name())
            : gis::read_shapes(own.file, own.layer, option("layer"));
    // A shapefile need not say how its text is encoded.
    const auto recode = [&](std::vector<std::string>& texts) {
        for (std::string& text : texts) {
            if (std::any_of(text.begin(), text.end(), [](unsigned char byte) { return byte > 127; }))
                text = decode_text(text, path.string(), encoding).text;
        }
    };
    recode(file.fields);
    std::for_each(file.records.begin(), file.records.end(), recode);
    if (projection.empty() ? gis::is_in_degrees(file.projection)
                           : gis::is_in_degrees(gis::projection_of_code(projection).value_or(""))) {
        if (gis::box_of(file.shapes).fits_degrees())
            file.shapes = gis::gathered_on_the_globe(std::move(file.shapes));
    }
    return file;
}

InputTable MapFile::read_table() const {
    const Opened own(*this);
    TableOptions options{decimal, own.layer, decimal_option, option("layer"), encoding, option("encoding")};
    if (own.file.extension() == ".xyz") options.headers_if_none = {"x", "y", "z"};
    return InputTable::read(own.file, options);
}

std::optional<MapFile> MapFile::table_of_sites() const {
    const Opened own(*this);
    const bool has_events =
        own.file.member == "occurrence.txt" && own.file.archive->files().contains("event.txt");
    if (sites.empty() && !has_events) return std::nullopt;
    return MapFile{.path = sites.empty() ? path : sites,
                   .option_prefix = option_prefix,
                   .layer = sites.empty() ? "event.txt" : "",
                   .decimal = decimal,
                   .decimal_option = decimal_option,
                   .encoding = encoding};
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
