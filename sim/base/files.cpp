#include "baysim/sim/base/files.hpp"

#include <cerrno>
#include <cstdlib>
#include <list>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

namespace baysim {
namespace {

/// Bytes on the disk under a temporary name, removed unless they are put in place.
class StagedFile {
public:
    explicit StagedFile(std::filesystem::path file)
        : file_(std::move(file)), staged_(unfinished_name(file_)) {}
    StagedFile(const StagedFile&) = delete;
    StagedFile& operator=(const StagedFile&) = delete;
    ~StagedFile() {
        if (!staged_.empty()) unlink(staged_.c_str());
    }

    void write(std::string_view bytes) const {
        FileWriter writer(staged_, file_);
        writer.append(bytes);
        writer.sync();
    }

    void put_in_place() {
        if (rename(staged_.c_str(), file_.c_str()) != 0) fail_to_write(file_, errno);
        staged_.clear();
        sync_folder(file_.has_parent_path() ? file_.parent_path() : ".");
    }

private:
    std::filesystem::path file_;
    std::filesystem::path staged_;
};

}  // namespace

FileWriter::FileWriter(const std::filesystem::path& file, std::filesystem::path name, std::uint64_t kept)
    : name_(std::move(name)) {
    std::error_code error;
    if (file.has_parent_path()) std::filesystem::create_directories(file.parent_path(), error);
    if (!error && kept > 0) std::filesystem::resize_file(file, kept, error);
    if (error) fail_to_write(name_, error.value());
    if (kept == 0) unlink(file.c_str());
    descriptor_ =
        open(file.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC | (kept > 0 ? 0 : O_CREAT | O_EXCL), 0666);
    if (descriptor_ < 0) fail_to_write(name_, errno);
}

FileWriter::~FileWriter() { close(descriptor_); }

void FileWriter::append(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
        if (written >= 0) bytes.remove_prefix(static_cast<std::size_t>(written));
        if (written < 0 && errno != EINTR) fail_to_write(name_, errno);
    }
}

void FileWriter::sync() {
    if (fsync(descriptor_) != 0) fail_to_write(name_, errno);
}

void fail_to_write(const std::filesystem::path& file, int fault) {
    throw std::runtime_error(
        fmt::format("{}: cannot write: {}.", file.string(), std::generic_category().message(fault)));
}

void sync_folder(const std::filesystem::path& folder) {
    const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    const int fault = descriptor < 0 || fsync(descriptor) != 0 ? errno : 0;
    if (descriptor >= 0) close(descriptor);
    // Some file systems cannot sync a folder, and one may be writable without being readable.
    if (fault != 0 && fault != EINVAL && fault != ENOTSUP && fault != EACCES) fail_to_write(folder, fault);
}

bool is_taken(const std::filesystem::path& path) {
    std::error_code missing;
    return std::filesystem::exists(std::filesystem::symlink_status(path, missing));
}

void write_whole(const std::filesystem::path& file, std::string_view bytes) {
    StagedFile staged(file);
    staged.write(bytes);
    staged.put_in_place();
}

void write_whole(const std::filesystem::path& folder, const std::map<std::string, std::string>& files) {
    std::list<StagedFile> staged;
    for (const auto& [name, bytes] : files) staged.emplace_back(folder / name).write(bytes);
    for (StagedFile& file : staged) file.put_in_place();
}

std::filesystem::path unfinished_name(const std::filesystem::path& file) {
    return file.parent_path() / ("." + file.filename().string() + ".part");
}

TemporaryFile::TemporaryFile(const std::string& name, std::string_view bytes) {
    std::string folder = (std::filesystem::temp_directory_path() / "baysim-XXXXXX").string();
    if (mkdtemp(folder.data()) == nullptr)
        throw std::runtime_error("cannot make the temporary folder " + folder);
    path_ = std::filesystem::path(folder) / name;
    try {
        FileWriter(path_, path_).append(bytes);
    } catch (...) {
        std::error_code ignored;
        std::filesystem::remove_all(folder, ignored);
        throw;
    }
}

TemporaryFile::~TemporaryFile() {
    std::error_code ignored;
    std::filesystem::remove_all(path_.parent_path(), ignored);
}

}  // namespace baysim
