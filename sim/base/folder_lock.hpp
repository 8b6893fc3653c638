#pragma once

#include <filesystem>
#include <vector>

namespace baysim {

/// One process's hold on a folder. The system lets go of it when the process ends, however that happens.
class FolderLock {
public:
    /// The hidden folder, within the one held, that has the lock's file and the holder's unfinished work.
    static constexpr const char* workroom = ".baysim-work";
    static constexpr const char* file_name = "lock";

    /// Makes the folder if need be. Refuses one that cannot be written or that another process holds.
    explicit FolderLock(const std::filesystem::path& folder);
    /// Removes the workroom and the folders that it made, as far as they are empty.
    ~FolderLock();
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;

    /// Absolute, and with no link in it.
    const std::filesystem::path& folder() const { return folder_; }
    /// Puts the names of the folders that it made on the disk.
    void sync() const;

private:
    bool try_to_lock(const std::filesystem::path& given);
    void remove_what_was_made() const;

    std::filesystem::path folder_;
    std::vector<std::filesystem::path> made_;  // the innermost first
    int descriptor_ = -1;
};

}  // namespace baysim
