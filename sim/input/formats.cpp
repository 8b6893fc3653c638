#include "baysim/sim/input/formats.hpp"

#include <algorithm>
#include <fstream>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/ascii_grid.hpp"
#include "baysim/sim/input/table_cells.hpp"
#include "baysim/sim/input/workbook.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

using namespace std::string_view_literals;

std::string opening_bytes(const gis::LocalFile& file) {
    constexpr std::size_t length = 4096;
    if (file.archive) return file.archive->files().at(file.member).substr(0, length);
    if (std::error_code error; !std::filesystem::is_regular_file(file.path, error))
        throw InputError(file.name(), why_not_a_file(file.path));
    std::string bytes(length, '\0');
    std::ifstream in(file.path, std::ios::binary);
    if (!in) throw InputError(file.name(), "cannot be read");
    bytes.resize(static_cast<std::size_t>(in.read(bytes.data(), std::ssize(bytes)).gcount()));
    return bytes;
}

void refuse_foreign_format(const gis::LocalFile& file, std::string_view bytes) {
    constexpr const char* unpack = "unpack it; baysim opens zip and gzip, one deep";
    constexpr const char* picture = "baysim needs values with their place, as in a GeoTIFF";
    struct Foreign {
        std::string_view mark;
        const char* kind;
        const char* remedy;
    };
    static constexpr std::array<Foreign, 15> known{
        {{"\xD0\xCF\x11\xE0", "an old or password-protected Excel file", "save it as xlsx or CSV"},
         {"fgb\x03", "FlatGeobuf", "export it as a GeoPackage"},
         {"PAR1", "Parquet", "export it as CSV"},
         {"GRIB", "GRIB", "export it as NetCDF"},
         {"EHFA", "an Erdas image", "export it as a GeoTIFF"},
         {"RDX", "an R data file", "export it as CSV"},
         {"\x89PNG", "a PNG picture", picture},
         {"\xFF\xD8\xFF", "a JPEG picture", picture},
         {"%PDF", "a PDF", picture},
         {"\x1F\x8B", "a gzip archive within an archive", unpack},
         {"7z\xBC\xAF", "a 7-Zip archive", unpack},
         {"Rar!", "a RAR archive", unpack},
         {"BZh9", "a bzip2 archive", unpack},
         {"\xFD"
          "7zXZ",
          "an xz archive", unpack},
         {"\x28\xB5\x2F\xFD", "a Zstandard archive", unpack}}};
    for (const Foreign& format : known) {
        if (bytes.starts_with(format.mark))
            throw InputError(file.name(), fmt::format("this is {}; {}", format.kind, format.remedy));
    }
    if (bytes.size() > 262 && bytes.substr(257, 5) == "ustar")
        throw InputError(file.name(), fmt::format("this is a tar archive; {}", unpack));
    if (file.extension() == ".dbf" || file.extension() == ".prj")
        throw InputError(
            file.name(),
            fmt::format("a {} file is one part of a shapefile; give the .shp beside it", file.extension()));
}

/// A file is asked its kind several times before it is read, so the last archive is kept while it is
/// unchanged.
std::shared_ptr<const gis::Unpacked> archive_at(const std::filesystem::path& file) {
    thread_local std::string packed;
    thread_local std::filesystem::path name;
    thread_local std::shared_ptr<const gis::Unpacked> archive;
    std::string bytes = read_bytes(file, gis::most_unpacked_bytes);
    if (file != name || bytes != packed) archive = std::make_shared<gis::Unpacked>(bytes, file.string());
    packed = std::move(bytes);
    name = file;
    return archive;
}

/// Its maps, or else its tables.
std::vector<std::string> data_in(const gis::Unpacked& archive, const std::filesystem::path& file) {
    if (archive.files().size() == 1) return {archive.files().begin()->first};
    if (archive.files().contains("occurrence.txt")) return {"occurrence.txt"};  // a Darwin Core archive
    std::vector<std::string> found;
    for (const char* endings :
         {".shp .gpkg .geojson .kml .gpx .tif .tiff .asc .nc", ".csv .tsv .xlsx .ods .xyz", ".txt"}) {
        const std::vector<std::string> wanted = split(endings, ' ');
        for (const auto& entry : archive.files()) {
            const std::string stem = cells::header(std::filesystem::path(entry.first).stem().string()).key;
            const bool is_about = stem.starts_with("readme") || stem.starts_with("licen") ||
                                  stem.starts_with("citation") || stem == "rights";
            // A KMZ's first file may only point to the others.
            const bool is_index =
                entry.first == "doc.kml" && entry.second.find("Placemark") == std::string::npos;
            if (!is_about && !is_index &&
                std::count(wanted.begin(), wanted.end(), gis::LocalFile{file / entry.first}.extension()) > 0)
                found.push_back(entry.first);
        }
        if (!found.empty()) break;
    }
    return found;
}

}  // namespace

gis::LocalFile unpacked(const std::filesystem::path& file, std::string& layer,
                        const std::string& layer_option) {
    if (!gis::Unpacked::is_archive(opening_bytes({file}))) return {file};
    const std::shared_ptr<const gis::Unpacked> archive = archive_at(file);
    if (is_workbook(*archive)) return {file};
    if (archive->files().contains(layer)) return {file, archive, std::exchange(layer, "")};

    const std::vector<std::string> members = data_in(*archive, file);
    if (members.size() == 1) return {file, archive, members.front()};
    for (const std::string& member : members) {
        if (std::filesystem::path(member).stem() != layer &&
            std::filesystem::path(member).filename() != layer)
            continue;
        layer.clear();
        return {file, archive, member};
    }
    throw InputError(file.string(),
                     members.empty()
                         ? "this archive holds no map or table that baysim reads"
                         : fmt::format("this archive holds \"{:.400}\"; choose one with {}",
                                       fmt::format("{}", fmt::join(members, "\", \"")), layer_option));
}

std::string bytes_of(const gis::LocalFile& file, std::uintmax_t most_bytes) {
    if (!file.archive) return read_bytes(file.path, most_bytes);
    const std::string& bytes = file.archive->files().at(file.member);
    if (bytes.size() > most_bytes)
        throw InputError(file.name(), fmt::format("it unpacks to {} bytes; the limit for its kind is {}",
                                                  bytes.size(), most_bytes));
    return bytes;
}

std::string plain_opening(const gis::LocalFile& file) {
    std::string bytes = opening_bytes(file);
    std::erase_if(bytes, [](char byte) { return byte == 0 || static_cast<unsigned char>(byte) > 127; });
    return decode_text(bytes, "").text;
}

Format format_of(const gis::LocalFile& file) {
    const std::string bytes = opening_bytes(file);
    if (bytes.empty()) throw InputError(file.name(), "the file is empty");
    const auto opens_with = [&](std::initializer_list<std::string_view> marks) {
        return std::any_of(marks.begin(), marks.end(),
                           [&](std::string_view mark) { return bytes.starts_with(mark); });
    };
    if (opens_with({"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv})) return Format::geotiff;
    if (opens_with({"CDF\x01"sv, "CDF\x02"sv, "CDF\x05"sv, "\x89HDF"sv})) return Format::netcdf;
    if (opens_with({"\0\0\x27\x0A"sv, "SQLite format 3"sv})) return Format::binary_shapes;
    if (bytes.starts_with("PK\x03\x04")) return Format::table;
    refuse_foreign_format(file, bytes);

    const std::string text = plain_opening(file);
    if (is_ascii_grid(text)) return Format::ascii_grid;
    if (trimmed(text).starts_with('{')) return Format::geojson;
    if (trimmed(text).starts_with('<')) return Format::kml_or_gpx;

    // A damaged map is best refused by the reader that its name calls for.
    const std::string ending = file.extension();
    if (ending == ".geojson" || ending == ".json") return Format::geojson;
    if (ending == ".tif" || ending == ".tiff") return Format::geotiff;
    if (ending == ".shp" || ending == ".gpkg") return Format::binary_shapes;
    return ending == ".nc" ? Format::netcdf : ending == ".asc" ? Format::ascii_grid : Format::table;
}

}  // namespace baysim
