#include "baysim/sim/base/changeover.hpp"

#include <algorithm>
#include <cstdio>
#include <set>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "baysim/sim/base/files.hpp"
#include "baysim/sim/base/folder_lock.hpp"
#include "baysim/sim/base/stored.hpp"

namespace baysim {
namespace {

namespace fs = std::filesystem;

constexpr StoredFormat journal_format{"journal", 1};

fs::path journal_in(const fs::path& folder) { return folder / FolderLock::workroom / "journal"; }
fs::path new_in(const fs::path& folder) { return folder / FolderLock::workroom / "new"; }
fs::path old_in(const fs::path& folder) { return folder / FolderLock::workroom / "old"; }

/// Those that some files are in, with all above them but the topmost.
std::set<fs::path> folders_of(const std::vector<std::string>& names) {
    std::set<fs::path> folders;
    for (const std::string& name : names) {
        for (fs::path above = fs::path(name).parent_path(); !above.empty(); above = above.parent_path())
            folders.insert(above);
    }
    return folders;
}

void sync_folders(const fs::path& top, const std::vector<std::string>& names) {
    for (const fs::path& folder : folders_of(names)) {
        if (is_taken(top / folder)) sync_folder(top / folder);
    }
    if (is_taken(top)) sync_folder(top);
}

void remove_empty_folders(const fs::path& top, const std::vector<std::string>& names) {
    const std::set<fs::path> folders = folders_of(names);
    std::for_each(folders.rbegin(), folders.rend(), [&](const fs::path& own) { rmdir((top / own).c_str()); });
}

void move_file(const fs::path& from, const fs::path& to, const fs::path& shown) {
    std::error_code error;
    fs::create_directories(to.parent_path(), error);
    if (!error) fs::rename(from, to, error);
    if (error) fail_to_write(shown, error.value());
}

}  // namespace

Changeover::Changeover(fs::path folder)
    : folder_(std::move(folder)),
      stand_in_(folder_.parent_path() / ("." + folder_.filename().string() + ".baysim-stand-in")) {
    if (is_taken(journal_in(folder_))) {
        read_stored(journal_in(folder_), journal_format, [&](Archive& archive, std::uint32_t /*version*/) {
            archive(outgoing_, incoming_);
            const auto is_within = [&](const std::string& name) {
                return reaches(name) && reaches((new_in("") / name).string()) &&
                       reaches((old_in("") / name).string());
            };
            archive.expect(std::all_of(outgoing_.begin(), outgoing_.end(), is_within) &&
                           std::all_of(incoming_.begin(), incoming_.end(), is_within));
        });
        move_files(folder_);
        close_journal(folder_);
    }
    clear_away();
}

Changeover::~Changeover() { clear_away(); }

fs::path Changeover::staged(const std::string& name) const { return new_in(folder_) / name; }

bool Changeover::reaches(const std::string& name) const {
    const fs::path path = name;
    if (!path.has_filename() || path.is_absolute() || name.find('\0') != std::string::npos) return false;
    fs::path reached = folder_;
    std::error_code missing;
    return std::none_of(path.begin(), path.end(), [&](const fs::path& part) {
        const bool is_through_link = fs::is_symlink(reached, missing);
        reached /= part;
        return is_through_link || part == ".." || part == ".";
    });
}

void Changeover::carry_out(std::vector<std::string> outgoing, std::vector<std::string> incoming) {
    outgoing_ = std::move(outgoing);
    incoming_ = std::move(incoming);
    const auto is_summary = [](const std::string& name) { return name == "summary.json"; };
    std::stable_partition(outgoing_.begin(), outgoing_.end(), is_summary);
    std::stable_partition(incoming_.begin(), incoming_.end(), std::not_fn(is_summary));
    sync_folders(new_in(folder_), incoming_);
    bool is_exchanged = false;
    try {
        write_whole(journal_in(folder_),
                    to_stored(journal_format, [&](Archive& archive) { archive(outgoing_, incoming_); }));
        is_exchanged = make_stand_in() && exchange_with_stand_in();
        if (!is_exchanged) move_files(folder_);
    } catch (const std::runtime_error&) {
        undo_moves();
        throw;
    }
    is_exchanged ? move_behind_stand_in() : close_journal(folder_);
}

/// It can be done again from any point at which it, or undo_moves, was cut off.
void Changeover::move_files(const fs::path& folder) const {
    sync_folder(folder);
    for (const std::string& name : outgoing_) {
        if (!is_taken(old_in(folder) / name) && is_taken(folder / name))
            move_file(folder / name, old_in(folder) / name, folder_ / name);
    }
    sync_folders(old_in(folder), outgoing_);
    sync_folder(folder / FolderLock::workroom);
    sync_folders(folder, outgoing_);
    for (const std::string& name : incoming_) {
        if (&name == &incoming_.back()) sync_folders(folder, incoming_);
        if (is_taken(new_in(folder) / name)) move_file(new_in(folder) / name, folder / name, folder_ / name);
    }
    sync_folders(folder, incoming_);
    remove_empty_folders(folder, outgoing_);
}

/// If this fails too, the journal stays for the next holder.
void Changeover::undo_moves() const {
    std::for_each(incoming_.rbegin(), incoming_.rend(), [&](const std::string& name) {
        if (!is_taken(staged(name))) move_file(folder_ / name, staged(name), folder_ / name);
    });
    std::for_each(outgoing_.rbegin(), outgoing_.rend(), [&](const std::string& name) {
        if (is_taken(old_in(folder_) / name))
            move_file(old_in(folder_) / name, folder_ / name, folder_ / name);
    });
    remove_empty_folders(folder_, incoming_);
    sync_folders(folder_, outgoing_);
    close_journal(folder_);
}

void Changeover::close_journal(const fs::path& folder) const {
    std::error_code error;
    fs::remove(journal_in(folder), error);
    if (error) fail_to_write(journal_in(folder_), error.value());
    sync_folder(folder / FolderLock::workroom);
}

/// Only for a folder that is plainly a result's: the user's own, with no other folders in it, few other
/// files, and no need to stay where the program runs.
bool Changeover::make_stand_in() const {
    constexpr std::size_t most_other_files = 100;
    const std::set<std::string> leaving(outgoing_.begin(), outgoing_.end());
    std::set<fs::path> own_folders = folders_of(outgoing_);
    own_folders.merge(folders_of(incoming_));
    try {
        struct stat status {};
        if (stat(folder_.c_str(), &status) != 0 || status.st_uid != geteuid() ||
            (fs::current_path() / "").string().starts_with((folder_ / "").string()))
            return false;
        std::vector<std::string> others{(fs::path(FolderLock::workroom) / FolderLock::file_name).string()};
        for (fs::recursive_directory_iterator entry(folder_), end; entry != end; ++entry) {
            const fs::path name = entry->path().lexically_relative(folder_);
            if (name == FolderLock::workroom) {
                entry.disable_recursion_pending();
            } else if (fs::is_directory(entry->symlink_status())) {
                if (!own_folders.contains(name)) return false;
            } else if (!leaving.contains(name)) {
                others.push_back(name);
            }
            if (others.size() > most_other_files) return false;
        }
        if (!fs::create_directory(stand_in_, folder_)) return false;
        const auto link_all = [&](const fs::path& from, const std::vector<std::string>& names) {
            for (const std::string& name : names) {
                fs::create_directories((stand_in_ / name).parent_path());
                fs::create_hard_link(from / name, stand_in_ / name);
            }
        };
        link_all(folder_, others);
        link_all(new_in(folder_), incoming_);
        others.insert(others.end(), incoming_.begin(), incoming_.end());
        sync_folders(stand_in_, others);
        return true;
    } catch (const std::runtime_error&) {
        return false;  // the journal is enough
    }
}

/// Network file systems cannot do this.
bool Changeover::exchange_with_stand_in() const {
#ifdef RENAME_EXCHANGE
    return renameat2(AT_FDCWD, folder_.c_str(), AT_FDCWD, stand_in_.c_str(), RENAME_EXCHANGE) == 0;
#else
    return false;
#endif
}

/// The folder itself then comes back, for the sake of its permissions and of any shell that is in it.
void Changeover::move_behind_stand_in() const {
    sync_folder(folder_.parent_path());
    try {
        move_files(stand_in_);
        close_journal(stand_in_);
    } catch (const std::runtime_error&) {
        return;  // the stand-in is whole, and stays
    }
    if (!exchange_with_stand_in()) return;
    // What is no link was put there by someone else in the meantime.
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(stand_in_, ignored)) {
        const fs::path home = folder_ / entry.path().filename();
        if (!is_taken(home)) fs::rename(entry.path(), home, ignored);
    }
    sync_folder(folder_.parent_path());
}

void Changeover::clear_away() const {
    std::error_code ignored;
    fs::remove_all(stand_in_, ignored);
    if (is_taken(journal_in(folder_))) return;
    for (const fs::path& left : {new_in(folder_), old_in(folder_), unfinished_name(journal_in(folder_))})
        fs::remove_all(left, ignored);
}

}  // namespace baysim
