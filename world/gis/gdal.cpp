#include "baysim/world/gis/gdal.hpp"

#include <algorithm>
#include <array>
#include <fstream>
#include <mutex>

#include <cpl_http.h>
#include <fmt/format.h>
#include <gdal_frmts.h>
#include <ogr_srs_api.h>
#include <ogrsf_frmts.h>

#include "baysim/world/error.hpp"
#include "baysim/world/gis/files.hpp"

namespace baysim::gis {
namespace {

/// A GeoJSON file may give its projection as a link, which GDAL would follow.
CPLHTTPResult* refuse_to_fetch(const char* /*url*/, CSLConstList /*options*/, GDALProgressFunc /*progress*/,
                               void* /*progress_data*/, CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                               void* /*user_data*/) {
    auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
    result->nStatus = 1;
    result->pszErrBuf = CPLStrdup("baysim does not use the network");
    return result;
}

bool bears_on_values(const std::filesystem::path& side_file) {
    std::string text(1 << 20, '\0');
    text.resize(
        static_cast<std::size_t>(std::ifstream(side_file).read(text.data(), std::ssize(text)).gcount()));
    const std::array tags{"<NoDataValue", "<Scale", "<Offset", "<SRS", "<GeoTransform"};
    return std::any_of(tags.begin(), tags.end(),
                       [&](const char* tag) { return text.find(tag) != std::string::npos; });
}

/// Python and R share GDAL with their own packages, which must keep their settings. And a handler of theirs
/// must never be called on a thread of ours.
struct SettingsOfThisThread {
    SettingsOfThisThread() {
        CPLPushErrorHandler(CPLQuietErrorHandler);
        CPLSetThreadLocalConfigOption("GDAL_PAM_ENABLED", "NO");
        CPLSetThreadLocalConfigOption("SHAPE_RESTORE_SHX", "NO");
        CPLSetThreadLocalConfigOption("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO");
        CPLSetThreadLocalConfigOption("CPL_VSIL_GZIP_SAVE_INFO", "NO");
        CPLSetThreadLocalConfigOption("OGR_GEOJSON_DATE_AS_STRING", "YES");
        CPLSetThreadLocalConfigOption("CPL_VSIL_CURL_ALLOWED_FILENAME", "none");
        CPLHTTPPushFetchCallback(refuse_to_fetch, nullptr);
    }
    ~SettingsOfThisThread() {
        CPLHTTPPopFetchCallback();
        CPLPopErrorHandler();
    }
};

}  // namespace

void start_gdal() {
    thread_local const SettingsOfThisThread settings;
    static std::once_flag once;
    std::call_once(once, [] {
        OSRSetPROJEnableNetwork(FALSE);
        GDALRegister_GTiff();
        GDALRegister_netCDF();
        GDALRegister_MEM();
        RegisterOGRGeoJSON();
        RegisterOGRShape();
        RegisterOGRGeoPackage();
    });
}

std::string local_path(const std::filesystem::path& file) {
    std::error_code error;
    std::string path = std::filesystem::canonical(file, error).string();
    if (error || !std::filesystem::is_regular_file(path, error) || path.starts_with("/vsi"))
        throw InputError(file.string(), "no such file; baysim reads only regular local files");
    return path;
}

std::vector<std::filesystem::path> companion_names(const std::filesystem::path& file) {
    std::vector<std::filesystem::path> names;
    for (const char* ending :
         {".shx", ".dbf", ".prj", ".cpg", ".tfw", ".SHX", ".DBF", ".PRJ", ".CPG", ".TFW"})
        names.push_back(std::filesystem::path(file).replace_extension(ending));
    for (const char* ending : {".msk", ".aux.xml"}) names.emplace_back(file.string() + ending);
    return names;
}

std::vector<std::filesystem::path> with_companions(const std::filesystem::path& file) {
    std::vector<std::filesystem::path> files{file};
    for (const std::filesystem::path& companion : companion_names(file)) {
        std::error_code ignored;
        if (!std::filesystem::is_regular_file(companion, ignored)) continue;
        // A GIS leaves one of these beside every file that it draws, mostly with statistics alone.
        if (companion.extension() != ".xml" || bears_on_values(companion)) files.push_back(companion);
    }
    return files;
}

GDALDatasetUniquePtr open_map(const LocalFile& file, unsigned kind) {
    static constexpr std::array<const char*, 3> raster_drivers{"GTiff", "netCDF", nullptr};
    static constexpr std::array<const char*, 3> shape_drivers{"ESRI Shapefile", "GPKG", nullptr};
    // Otherwise SQLite writes its journal beside a GeoPackage, even to read it.
    static constexpr std::array<const char*, 2> options{"@IMMUTABLE=YES", nullptr};
    start_gdal();
    const std::string path = file.archive ? file.archive->path_of(file.member) : local_path(file.path);
    std::error_code no_journal;
    if (std::filesystem::file_size(path + "-wal", no_journal) > 0 && !no_journal)
        throw InputError(file.name(),
                         "its latest changes are still in its -wal file; close it in the program that has "
                         "it open");
    // GDAL is shown only these, so it opens no overview, which could point elsewhere.
    CPLStringList siblings;
    for (const LocalFile& part : (file.archive ? file : LocalFile{path}).with_companions())
        siblings.AddString(std::filesystem::path(part.name()).filename().c_str());
    CPLErrorReset();
    GDALDatasetUniquePtr dataset(
        GDALDataset::Open(path.c_str(), kind | GDAL_OF_READONLY,
                          kind != GDAL_OF_VECTOR ? raster_drivers.data() : shape_drivers.data(),
                          options.data(), siblings.List()));
    if (dataset) return dataset;
    throw InputError(file.name(), kind != GDAL_OF_VECTOR
                                      ? "this is not a GeoTIFF or NetCDF raster, or it is damaged"
                                      : "this is not a GeoPackage of shapes or a shapefile with its .shx "
                                        "beside it, or it is damaged");
}

GDALDatasetUniquePtr create_raster(const char* driver, const std::string& name, const Frame& frame,
                                   CSLConstList options) {
    start_gdal();
    GDALDatasetUniquePtr dataset(GetGDALDriverManager()->GetDriverByName(driver)->Create(
        name.c_str(), frame.columns, frame.rows, 1, GDT_Float32, options));
    std::array transform{frame.north_west.x, frame.cell_m, 0.0, frame.north_west.y, 0.0, -frame.cell_m};
    if (!dataset || dataset->SetGeoTransform(transform.data()) != CE_None)
        throw std::runtime_error(CPLGetLastErrorMsg());
    return dataset;
}

OGRSpatialReference reference_of(const std::string& wkt) {
    start_gdal();
    OGRSpatialReference reference(wkt.c_str());
    reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return reference;
}

std::string wkt_of(const OGRSpatialReference* reference) {
    if (reference == nullptr || (reference->IsProjected() == 0 && reference->IsGeographic() == 0)) return "";
    // A GeoPackage's word for no projection.
    const char* name = reference->GetName();
    if (name != nullptr && STARTS_WITH_CI(name, "Undefined")) return "";
    char* text = nullptr;
    reference->exportToWkt(&text);
    std::string wkt = text != nullptr ? text : "";
    CPLFree(text);
    return wkt;
}

std::size_t choose_layer(const std::vector<std::string>& names, const std::string& wanted,
                         const std::string& file, const std::string& option) {
    if (names.empty()) throw InputError(file, "it holds no map");
    if (wanted.empty() && names.size() == 1) return 0;
    const auto found = std::find(names.begin(), names.end(), wanted);
    if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
    throw InputError(file, fmt::format("{}the file has the layers \"{}\"; choose one with {}",
                                       wanted.empty() ? "" : "there is no layer \"" + wanted + "\": ",
                                       fmt::join(names, "\", \""), option));
}

}  // namespace baysim::gis
