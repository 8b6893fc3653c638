#include "baysim/sim/base/result_folder.hpp"

#include <algorithm>
#include <array>
#include <set>

#include <unistd.h>

#include "baysim/sim/base/progress.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

std::array<std::string, 3> files_of_a_checkpoint() {
    return {ResultFolder::checkpoint_file, ResultFolder::frames_file,
            unfinished_name(ResultFolder::checkpoint_file).string()};
}

}  // namespace

ResultFolder::ResultFolder(const std::filesystem::path& folder, bool force, bool resume)
    : path_(folder),
      lock_(folder),
      changeover_(lock_.folder()),
      earlier_(Manifest::of(lock_.folder())),
      may_replace_(force) {
    if (!force && !resume && is_taken(path_ / checkpoint_file))
        throw InputError(
            path_.string(),
            "this folder is not empty: it holds stopped work. Repeat that command with --resume, "
            "choose another folder, or add --force to start afresh");
    if (!force && !resume && has_files())
        throw InputError(path_.string(),
                         "this folder is not empty; choose another, or add --force to write over its files");
    lock_.sync();
}

ResultFolder::~ResultFolder() {
    if (is_taken(lock_.folder() / checkpoint_file)) return;
    for (const std::string& name : files_of_a_checkpoint()) unlink((lock_.folder() / name).c_str());
}

bool ResultFolder::has_result() const { return earlier_ || is_taken(path_ / "summary.json"); }

bool ResultFolder::has_files() const {
    const auto unfinished = files_of_a_checkpoint();
    std::error_code error;
    for (std::filesystem::recursive_directory_iterator entry(path_, error), end; !error && entry != end;
         entry.increment(error)) {
        const std::string name = entry->path().lexically_relative(path_).string();
        if (entry->path().filename() == FolderLock::workroom) entry.disable_recursion_pending();
        if (!std::filesystem::is_directory(entry->symlink_status()) &&
            std::count(unfinished.begin(), unfinished.end(), name) == 0)
            return true;
    }
    return static_cast<bool>(error);
}

void ResultFolder::begin(std::string work) {
    refuse_if_input("scenario.toml");
    // A copy of an input may yet be written again with the same bytes.
    for (const Manifest::File& file : earlier_ ? earlier_->files : std::vector<Manifest::File>{}) {
        if (!file.name.starts_with("inputs/") && inputs_.include(path_ / file.name) &&
            file.is_unchanged_in(path_))
            refuse_if_input(file.name);
    }
    work_ = std::move(work);
    if (!deferred_stop_) deferred_stop_.emplace();
}

void ResultFolder::append(const std::string& name, std::string_view bytes) {
    if (!open_file_ || name != open_name_) {
        if (!changeover_.reaches(name))
            throw InputError((path_ / name).string(), "this leads out of the folder, so it is not written");
        sync_open_file();
        open_file_.emplace(changeover_.staged(name), path_ / name, staged_[name].size());
        open_name_ = name;
    }
    open_file_->append(bytes);
    staged_[name].add(bytes);
}

void ResultFolder::sync_open_file() {
    if (open_file_) open_file_->sync();
    open_file_.reset();
}

void ResultFolder::publish(const std::map<std::string, std::string>& files, bool failed) {
    const DeferredStop until_it_is_in_place;
    for (const auto& [name, bytes] : files) append(name, bytes);
    Manifest manifest{work_, failed};
    for (const auto& [name, checksum] : staged_) {
        // An input that is already where its copy would go stays the user's.
        const auto is_it = [&own = name](const Manifest::File& file) { return file.name == own; };
        const bool was_listed =
            earlier_ && std::any_of(earlier_->files.begin(), earlier_->files.end(), is_it);
        if (was_listed || !inputs_.include(path_ / name)) manifest.files.push_back({name, checksum.value()});
    }
    append(Manifest::file_name, manifest.bytes());
    replace();
}

void ResultFolder::hand_over(const std::map<std::string, std::string>& files) {
    const DeferredStop until_it_is_in_place;
    for (const auto& [name, bytes] : files) append(name, bytes);
    replace();
}

std::vector<std::string> ResultFolder::files_of_earlier_result() const {
    std::vector<std::string> names = earlier_ ? std::vector<std::string>{} : files_of_unlisted_result(path_);
    for (const Manifest::File& file : earlier_ ? earlier_->files : std::vector<Manifest::File>{}) {
        if (staged_.contains(file.name) || !changeover_.reaches(file.name) || !is_taken(path_ / file.name))
            continue;
        if (file.is_unchanged_in(path_)) {
            names.push_back(file.name);
        } else {
            tell((path_ / file.name).string() +
                 " is of the earlier result, and stays because it was changed.");
        }
    }
    std::erase_if(names, [&](const std::string& name) { return !changeover_.reaches(name); });
    return names;
}

void ResultFolder::refuse_if_input(const std::string& name) const {
    if (inputs_.include(path_ / name))
        throw InputError(
            (path_ / name).string(),
            "the command reads this file, and its result would replace it; choose another folder");
}

void ResultFolder::replace() {
    sync_open_file();
    std::set<std::string> outgoing;
    std::vector<std::string> incoming;
    for (const std::string& name : files_of_earlier_result()) {
        if (!staged_.contains(name)) outgoing.insert(name);
    }
    for (const auto& [name, checksum] : staged_) {
        if (name.starts_with("inputs/") && inputs_.include(path_ / name) &&
            Manifest::File{name, checksum.value()}.is_unchanged_in(path_))
            continue;
        incoming.push_back(name);
        if (is_taken(path_ / name)) outgoing.insert(name);
    }
    outgoing.erase(Manifest::file_name);
    for (const std::string& name : outgoing) {
        refuse_if_input(name);
        if (std::filesystem::is_directory(std::filesystem::symlink_status(path_ / name)))
            throw InputError((path_ / name).string(), "this is a folder, where the result has a file");
        if (!may_replace_)
            throw InputError((path_ / name).string(),
                             "the result would replace this file; move it away, or add --force");
    }
    for (const char* name : {Manifest::file_name, checkpoint_file, frames_file}) {
        if (is_taken(path_ / name)) outgoing.insert(name);
    }
    changeover_.carry_out({outgoing.begin(), outgoing.end()}, std::move(incoming));
}

}  // namespace baysim
