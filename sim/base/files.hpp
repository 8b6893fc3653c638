#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>

namespace baysim {

/// A file that is written in pieces. A failure throws, and names the file.
class FileWriter {
public:
    /// Makes any missing folders, and keeps the first `kept` bytes that the file has. Messages call it
    /// `name`.
    FileWriter(const std::filesystem::path& file, std::filesystem::path name, std::uint64_t kept = 0);
    ~FileWriter();
    FileWriter(const FileWriter&) = delete;
    FileWriter& operator=(const FileWriter&) = delete;

    void append(std::string_view bytes);
    /// Returns once all so far is on the disk.
    void sync();

private:
    std::filesystem::path name_;
    int descriptor_ = -1;
};

/// Throws, with the system's words for the error number `fault`.
[[noreturn]] void fail_to_write(const std::filesystem::path& file, int fault);

/// Returns once the names in a folder are on the disk. Until then, a power cut can undo a rename.
void sync_folder(const std::filesystem::path& folder);

/// Whether anything has this name, be it a broken link.
bool is_taken(const std::filesystem::path& path);

/// Replaces a file, or leaves it as it was: the bytes go to a temporary file beside it, which is then
/// renamed.
void write_whole(const std::filesystem::path& file, std::string_view bytes);

/// The same for each of many files. None is put in place until all are on the disk. A command's result needs
/// more than that, and goes through a ResultFolder.
void write_whole(const std::filesystem::path& folder, const std::map<std::string, std::string>& files);

/// The temporary file that write_whole uses.
std::filesystem::path unfinished_name(const std::filesystem::path& file);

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

}  // namespace baysim
