#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace baysim::gis {

/// The most that one archive may hold once unpacked, and the most files.
inline constexpr std::size_t most_unpacked_bytes = std::size_t{512} << 20U;
inline constexpr std::size_t most_packed_files = 2000;

/// The files of a zip or gzip archive, in memory. Nothing is written to the disk.
class Unpacked {
public:
    /// `name` stands for the archive in messages, and less its .gz it names the one file of a gzip.
    Unpacked(std::string_view bytes, const std::string& name);
    ~Unpacked();
    Unpacked(const Unpacked&) = delete;
    Unpacked& operator=(const Unpacked&) = delete;

    static bool is_archive(std::string_view opening) {
        return opening.starts_with("PK\x03\x04") || opening.starts_with("\x1F\x8B");
    }

    const std::map<std::string, std::string>& files() const { return files_; }
    /// Where GDAL finds one of them, with the others of its folder beside it.
    std::string path_of(const std::string& member) const;

private:
    std::string folder_;
    std::map<std::string, std::string> files_;
};

/// A regular file on the disk, or one in an archive.
struct LocalFile {
    std::filesystem::path path;  ///< of the archive, if it is in one
    std::shared_ptr<const Unpacked> archive{};
    std::string member{};

    /// For messages: "maps.zip/bay.shp".
    std::string name() const { return archive ? path.string() + "/" + member : path.string(); }
    /// In lower case, with its dot.
    std::string extension() const;
    /// Itself, and the files beside it that are read with it.
    std::vector<LocalFile> with_companions() const;
};

}  // namespace baysim::gis
