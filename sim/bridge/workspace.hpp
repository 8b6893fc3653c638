#pragma once

#include <filesystem>
#include <set>

#include "baysim/sim/bridge/parcel.hpp"

namespace baysim::bridge {

/// A temporary folder that holds, as files, what a request brought in memory. So all of it meets the same
/// readers, checks and messages as a file of the user's. The folder is made when first needed.
class Workspace {
public:
    Workspace() = default;
    ~Workspace();
    Workspace(const Workspace&) = delete;
    Workspace& operator=(const Workspace&) = delete;

    /// Whether a value is a table, a raster, shapes, a file or a folder.
    static bool is_data(const Json& value) { return value.is_object() && value.contains("$"); }
    /// The path of its file, which messages know by `name`. For a folder, that of its `main` file if it has
    /// one.
    std::filesystem::path write(const Json& data, const std::string& name, const Parcel& request);
    std::filesystem::path write(const std::string& name, const std::string& ending, std::string_view bytes);

    /// A path that nothing has yet.
    std::filesystem::path fresh(const std::string& name, const std::string& ending = "");

    /// With the folder's own path taken out, which means nothing to the user.
    std::string without_folder(std::string text) const;
    /// All that write() wrote, by paths from the folder.
    Files given() const;

private:
    std::filesystem::path folder_;
    std::set<std::string> names_;
    std::vector<std::filesystem::path> written_;
};

/// The GeoJSON of shapes, which states their projection.
Json geojson_of(const Json& shapes, const Parcel& request);

/// Every file under a folder.
Files files_in(const std::filesystem::path& folder);

}  // namespace baysim::bridge
