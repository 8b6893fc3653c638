#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

namespace baysim {

/// Replaces a file, or leaves it as it was: the bytes go to a temporary file beside it, which is then
/// renamed.
void write_whole(const std::filesystem::path& file, std::string_view bytes);

/// The same for many files. None is put in place until all are on the disk; summary.json comes last.
void write_whole(const std::filesystem::path& folder, const std::map<std::string, std::string>& files);

/// A file in a folder of its own under the system's temporary one. Both go with the object.
class TemporaryFile {
public:
    TemporaryFile(const std::string& name, std::string_view bytes);
    ~TemporaryFile();
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;

    const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

/// Removes a file, and any temporary file that an interrupted write_whole left for it.
void remove_whole(const std::filesystem::path& file);

/// Refuses, without creating anything, an output folder that cannot be written, or that is in use unless
/// `force`.
void check_output_folder(const std::filesystem::path& folder, bool force);

}  // namespace baysim
