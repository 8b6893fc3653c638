#include "baysim/world/gis/spreadsheet.hpp"

#include <array>
#include <memory>

#include <cpl_conv.h>
#include <cpl_error.h>
#include <fmt/format.h>
#include <gdal.h>
#include <ogr_api.h>

#include "baysim/world/error.hpp"
#include "baysim/world/gis/gdal.hpp"

namespace baysim {
namespace {

/// While it lives, GDAL is quiet on this thread and gives every row of a workbook as text, headers included.
struct RawSheets {
    RawSheets() {
        CPLPushErrorHandler(CPLQuietErrorHandler);
        CPLErrorReset();
        configure("DISABLE", "STRING");
    }
    ~RawSheets() {
        configure(nullptr, nullptr);
        CPLPopErrorHandler();
    }
    RawSheets(const RawSheets&) = delete;
    RawSheets& operator=(const RawSheets&) = delete;

    static void configure(const char* headers, const char* types) {
        for (const char* option : {"OGR_XLSX_HEADERS", "OGR_ODS_HEADERS"})
            CPLSetThreadLocalConfigOption(option, headers);
        for (const char* option : {"OGR_XLSX_FIELD_TYPES", "OGR_ODS_FIELD_TYPES"})
            CPLSetThreadLocalConfigOption(option, types);
    }
};

}  // namespace

std::vector<Sheet> read_spreadsheet(const std::filesystem::path& file, std::size_t most_cells) {
    gis::start_gdal();
    const std::string path = gis::local_path(file);
    const RawSheets raw;
    constexpr std::array<const char*, 3> drivers{"XLSX", "ODS", nullptr};
    const std::unique_ptr<void, void (*)(void*)> workbook(
        GDALOpenEx(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers.data(), nullptr, nullptr),
        [](void* dataset) { GDALClose(dataset); });
    if (!workbook)
        throw InputError(
            file.string(),
            "this cannot be read as a workbook; it must be whole, with a name that ends in .xlsx or .ods");

    std::vector<Sheet> sheets;
    std::size_t cells = 0;
    for (int number = 0; number < GDALDatasetGetLayerCount(workbook.get()); ++number) {
        OGRLayerH layer = GDALDatasetGetLayer(workbook.get(), number);
        Sheet sheet{OGR_L_GetName(layer), {}};
        bool filled = false;
        while (OGRFeatureH next = OGR_L_GetNextFeature(layer)) {
            const std::unique_ptr<void, void (*)(void*)> feature(
                next, [](void* done) { OGR_F_Destroy(static_cast<OGRFeatureH>(done)); });
            std::vector<std::string>& row = sheet.rows.emplace_back();
            for (int field = 0; field < OGR_F_GetFieldCount(next); ++field) {
                row.emplace_back(OGR_F_GetFieldAsString(next, field));
                filled = filled || !row.back().empty();
            }
            cells += row.size() + 1;
            if (cells > most_cells)
                throw InputError(
                    file.string(),
                    fmt::format("the workbook has more than {} cells, which is the limit", most_cells));
        }
        if (filled) sheets.push_back(std::move(sheet));
    }
    if (CPLGetLastErrorType() >= CE_Failure)
        throw InputError(file.string(), fmt::format("the workbook is damaged: {}", CPLGetLastErrorMsg()));
    return sheets;
}

}  // namespace baysim
