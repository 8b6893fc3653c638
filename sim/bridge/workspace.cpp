#include "baysim/sim/bridge/workspace.hpp"

#include <cstdlib>
#include <fstream>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/loose_raster.hpp"

namespace baysim::bridge {
namespace {

constexpr std::uintmax_t most_file_bytes = std::uintmax_t{4} << 30U;

/// Unlike write_whole, this does not wait for the disk.
void write_scratch(const std::filesystem::path& file, std::string_view bytes) {
    std::filesystem::create_directories(file.parent_path());
    std::ofstream out(file, std::ios::binary);
    if (!out.write(bytes.data(), std::ssize(bytes)).flush())
        throw std::runtime_error(
            fmt::format("cannot write the temporary file {}; is {} full? TMPDIR names another",
                        file.filename().string(), std::filesystem::temp_directory_path().string()));
}

std::filesystem::path inside(const std::filesystem::path& folder, const std::filesystem::path& name) {
    if (name.is_absolute() || std::count(name.begin(), name.end(), "..") > 0)
        throw InputError(name.string(), "a file of a result or a scenario must lie inside it");
    return folder / name;
}

}  // namespace

Workspace::~Workspace() {
    std::error_code ignored;
    if (!folder_.empty()) std::filesystem::remove_all(folder_, ignored);
}

std::filesystem::path Workspace::fresh(const std::string& name, const std::string& ending) {
    if (folder_.empty()) {
        std::string folder = (std::filesystem::temp_directory_path() / "baysim-XXXXXX").string();
        if (mkdtemp(folder.data()) == nullptr)
            throw std::runtime_error("cannot make the temporary folder " + folder);
        folder_ = std::filesystem::canonical(folder);
    }
    // Files of one stem would be taken for each other's companions.
    std::string stem = name;
    std::replace_if(
        stem.begin(), stem.end(), [](unsigned char letter) { return std::isalnum(letter) == 0; }, '-');
    std::string own = stem;
    for (int number = 2; !names_.insert(own).second; ++number) own = fmt::format("{}-{}", stem, number);
    return folder_ / (own + ending);
}

std::filesystem::path Workspace::write(const std::string& name, const std::string& ending,
                                       std::string_view bytes) {
    write_scratch(written_.emplace_back(fresh(name, ending)), bytes);
    return written_.back();
}

std::filesystem::path Workspace::write(const Json& data, const std::string& name, const Parcel& request) {
    const std::string kind = data.at("$");
    if (kind == "table") return write(name, ".csv", request.bytes_at(data.at("csv")));
    if (kind == "netcdf") return write(name, ".nc", request.bytes_at(data.at("content")));
    if (kind == "shapes") return write(name, ".geojson", geojson_of(data, request).dump());
    if (kind == "raster") {
        const gis::LooseRaster raster{.x = request.numbers_at(data.at("x")),
                                      .y = request.numbers_at(data.at("y")),
                                      .values = request.numbers_at(data.at("values")),
                                      .projection = data.at("projection"),
                                      .unit = data.at("unit")};
        return write(name, ".tif", gis::to_geotiff(raster, name));
    }
    const std::filesystem::path folder = fresh(name);
    for (const auto& file : data.at("files").items())
        write_scratch(written_.emplace_back(inside(folder, file.key())), request.bytes_at(file.value()));
    return data.contains("main") ? inside(folder, data.at("main").get<std::string>()) : folder;
}

std::string Workspace::without_folder(std::string text) const {
    if (folder_.empty()) return text;
    const std::string path = folder_.string() + "/";
    for (std::size_t at = text.find(path); at != std::string::npos; at = text.find(path, at))
        text.erase(at, path.size());
    return text;
}

Files Workspace::given() const {
    Files files;
    for (const std::filesystem::path& file : written_)
        files[file.lexically_relative(folder_).string()] = read_bytes(file, most_file_bytes);
    return files;
}

Json geojson_of(const Json& shapes, const Parcel& request) {
    Json geojson = Json::parse(request.bytes_at(shapes.at("geojson")));
    if (const std::string projection = shapes.at("projection"); !projection.empty())
        geojson["crs"] = {{"type", "name"}, {"properties", {{"name", projection}}}};
    return geojson;
}

Files files_in(const std::filesystem::path& folder) {
    Files files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
        if (entry.is_regular_file())
            files[entry.path().lexically_relative(folder).string()] =
                read_bytes(entry.path(), most_file_bytes);
    }
    return files;
}

}  // namespace baysim::bridge
