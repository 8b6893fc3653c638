#include "baysim/sim/base/files.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <vector>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "baysim/world/error.hpp"

namespace baysim {
namespace {

/// Bytes on the disk under a temporary name, removed unless they are put in place.
class StagedFile {
public:
    explicit StagedFile(std::filesystem::path file)
        : file_(std::move(file)),
          staged_(file_.parent_path() / ("." + file_.filename().string() + ".part")) {}
    StagedFile(StagedFile&& other) noexcept
        : file_(std::move(other.file_)), staged_(std::move(other.staged_)) {
        other.staged_.clear();
    }
    ~StagedFile() {
        if (!staged_.empty()) unlink(staged_.c_str());
    }

    void write(std::string_view bytes) const {
        std::error_code error;
        if (file_.has_parent_path()) std::filesystem::create_directories(file_.parent_path(), error);
        if (error) fail(error.value());
        unlink(staged_.c_str());
        const int descriptor = open(staged_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0) fail(errno);
        int fault = 0;
        while (!bytes.empty() && fault == 0) {
            const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
            if (written >= 0) bytes.remove_prefix(static_cast<std::size_t>(written));
            if (written < 0 && errno != EINTR) fault = errno;
        }
        if (fault == 0 && fsync(descriptor) != 0) fault = errno;
        if (close(descriptor) != 0 && fault == 0) fault = errno;
        if (fault != 0) fail(fault);
    }

    void put_in_place() {
        if (rename(staged_.c_str(), file_.c_str()) != 0) fail(errno);
        staged_.clear();
    }

private:
    [[noreturn]] void fail(int fault) const {
        throw std::runtime_error(fmt::format("{}: cannot write: {}. What was there before is unchanged.",
                                             file_.string(), std::generic_category().message(fault)));
    }

    std::filesystem::path file_;
    std::filesystem::path staged_;
};

}  // namespace

void write_whole(const std::filesystem::path& file, std::string_view bytes) {
    StagedFile staged(file);
    staged.write(bytes);
    staged.put_in_place();
}

void write_whole(const std::filesystem::path& folder, const std::map<std::string, std::string>& files) {
    std::vector<StagedFile> staged;
    for (const bool last : {false, true}) {
        for (const auto& [name, bytes] : files) {
            if ((name == "summary.json") == last) staged.emplace_back(folder / name).write(bytes);
        }
    }
    for (StagedFile& file : staged) file.put_in_place();
}

void remove_whole(const std::filesystem::path& file) {
    const StagedFile leftover(file);
    unlink(file.c_str());
}

void check_output_folder(const std::filesystem::path& folder, bool force) {
    if (folder.empty()) throw InputError("--out", "give a folder's name");
    std::error_code error;
    std::filesystem::path nearest = std::filesystem::absolute(folder);
    while (!std::filesystem::exists(nearest, error)) nearest = nearest.parent_path();
    if (!std::filesystem::is_directory(nearest, error))
        throw InputError(nearest.string(), "this is a file, and output needs a folder");
    if (access(nearest.c_str(), W_OK) != 0)
        throw InputError(nearest.string(), "this folder cannot be written to");
    if (!force && std::filesystem::exists(folder, error) && !std::filesystem::is_empty(folder, error)) {
        throw InputError(folder.string(),
                         "this folder is not empty; choose another, or add --force to write over its files");
    }
}

TemporaryFile::TemporaryFile(const std::string& name, std::string_view bytes) {
    std::string folder = (std::filesystem::temp_directory_path() / "baysim-XXXXXX").string();
    if (mkdtemp(folder.data()) == nullptr)
        throw std::runtime_error("cannot make the temporary folder " + folder);
    path_ = std::filesystem::path(folder) / name;
    write_whole(path_, bytes);
}

TemporaryFile::~TemporaryFile() {
    std::error_code ignored;
    std::filesystem::remove_all(path_.parent_path(), ignored);
}

}  // namespace baysim
