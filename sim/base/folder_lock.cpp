#include "baysim/sim/base/folder_lock.hpp"

#include <cerrno>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "baysim/sim/base/files.hpp"
#include "baysim/sim/base/progress.hpp"
#include "baysim/world/error.hpp"

namespace baysim {

FolderLock::FolderLock(const std::filesystem::path& folder) {
    if (folder.empty()) throw InputError("--out", "give a folder's name");
    std::error_code error;
    folder_ = std::filesystem::weakly_canonical(std::filesystem::absolute(folder), error);
    if (error) throw InputError(folder.string(), "this folder cannot be written to: " + error.message());
    if (!folder_.has_filename()) folder_ = folder_.parent_path();
    std::filesystem::path nearest = folder_;
    for (; !is_taken(nearest) && nearest.has_relative_path(); nearest = nearest.parent_path())
        made_.push_back(nearest);
    if (!std::filesystem::is_directory(nearest, error))
        throw InputError(nearest.string(), "this is a file, and output needs a folder");
    if (std::filesystem::is_symlink(folder_ / workroom, error))
        throw InputError((folder / workroom).string(),
                         "this is a link, where baysim needs a folder of its own");

    constexpr int most_tries = 100;
    for (int tries = 0; tries < most_tries; ++tries) {
        if (try_to_lock(folder)) return;
    }
    remove_what_was_made();
    throw InputError(folder.string(), "this folder cannot be written to");
}

/// False if a holder that was leaving has just removed the file or its folder.
bool FolderLock::try_to_lock(const std::filesystem::path& given) {
    // A file, since a lock on a folder does not reach the other machines that share it.
    const std::filesystem::path file = folder_ / workroom / file_name;
    std::error_code error;
    std::filesystem::create_directories(file.parent_path(), error);
    descriptor_ = error ? -1 : open(file.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
    if (descriptor_ < 0) {
        if (!error) error.assign(errno, std::generic_category());
        if (error == std::errc::no_such_file_or_directory) return false;
        remove_what_was_made();
        throw InputError(given.string(), "this folder cannot be written to: " + error.message());
    }
    if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0) {
        if (errno == EWOULDBLOCK) {
            close(descriptor_);
            throw InputError(given.string(),
                             "another baysim is writing to this folder; wait for it, or choose another");
        }
        tell(given.string() + " is on a file system without locks. Let no other command write there.");
    }
    struct stat held {};
    struct stat named {};
    if (fstat(descriptor_, &held) == 0 && stat(file.c_str(), &named) == 0 && held.st_ino == named.st_ino)
        return true;
    close(descriptor_);
    return false;
}

FolderLock::~FolderLock() {
    unlink((folder_ / workroom / file_name).c_str());
    close(descriptor_);
    remove_what_was_made();
}

void FolderLock::remove_what_was_made() const {
    rmdir((folder_ / workroom).c_str());
    for (const std::filesystem::path& made : made_) rmdir(made.c_str());
}

void FolderLock::sync() const {
    for (const std::filesystem::path& made : made_) sync_folder(made.parent_path());
}

}  // namespace baysim
