#include "baysim/sim/base/manifest.hpp"

#include <algorithm>

#include <fnmatch.h>

#include "baysim/sim/base/files.hpp"
#include "baysim/sim/base/stored.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

constexpr StoredFormat manifest_format{"manifest", 1};

/// No later result lacks a manifest, so this list is closed. Scenarios and their inputs are not in it, since
/// a user may have edited them.
constexpr const char* names_of_unlisted_results =
    "summary.json report.html recording.baysim shard.baysim animation.gif "
    "frames/[0-9][0-9][0-9][0-9][0-9].png "
    "maps/*-[0-9][0-9][0-9][0-9].tif maps/*-[0-9][0-9][0-9][0-9].png "
    "series.csv runs.csv quantiles.csv ranking.csv replicates.csv risks.csv stakes.csv ranges.csv sweep.csv "
    "invaded_share.svg invaded_extent.svg native_stock.svg native_catch.svg net_benefit.svg patches.geojson";

/// Each was written as a GeoTIFF and as a picture. A user's own map is not likely to have such a twin.
constexpr const char* maps_of_unlisted_results =
    "probability probability-* arrival value value-per-cost cover habitat chosen survey sent forecast "
    "settlement";

}  // namespace

bool Manifest::File::is_unchanged_in(const std::filesystem::path& folder) const {
    if (std::error_code error; !std::filesystem::is_regular_file(folder / name, error)) return false;
    std::ifstream in(folder / name, std::ios::binary);
    Checksum found;
    found.read(in);
    return found.value() == checksum;
}

std::optional<Manifest> Manifest::of(const std::filesystem::path& folder) {
    Manifest manifest;
    try {
        read_stored(folder / file_name, manifest_format,
                    [&](Archive& archive, std::uint32_t /*version*/) { archive(manifest); });
    } catch (const InputError&) {
        return std::nullopt;
    }
    return manifest;
}

std::string Manifest::bytes() {
    return to_stored(manifest_format, [&](Archive& archive) { archive(*this); });
}

std::vector<std::string> files_of_unlisted_result(const std::filesystem::path& folder) {
    std::error_code missing;
    if (!std::filesystem::is_regular_file(folder / "summary.json", missing) ||
        !std::filesystem::is_regular_file(folder / "report.html", missing))
        return {};
    std::ifstream report(folder / "report.html");
    bool is_ours = false;
    for (std::string line; !is_ours && std::getline(report, line);)
        is_ours = line.find("<footer>Made with baysim") != std::string::npos;
    if (!is_ours) return {};

    std::vector<std::string> names;
    for (const char* within : {"", "maps", "frames"}) {
        for (const auto& entry : std::filesystem::directory_iterator(folder / within, missing)) {
            const std::string name = entry.path().lexically_relative(folder).string();
            const auto is_among = [](const std::string& own, const char* list) {
                return std::ranges::any_of(split(list, ' '), [&](const std::string& pattern) {
                    return fnmatch(pattern.c_str(), own.c_str(), FNM_PATHNAME) == 0;
                });
            };
            const std::string stem = name.substr(0, name.rfind('.'));
            const bool is_map = (name.ends_with(".tif") || name.ends_with(".png")) &&
                                is_among(stem, maps_of_unlisted_results) &&
                                is_taken(folder / (stem + ".tif")) && is_taken(folder / (stem + ".png"));
            if (entry.is_regular_file(missing) && (is_map || is_among(name, names_of_unlisted_results)))
                names.push_back(name);
        }
    }
    return names;
}

}  // namespace baysim
