#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "baysim/sim/base/changeover.hpp"
#include "baysim/sim/base/files.hpp"
#include "baysim/sim/base/folder_lock.hpp"
#include "baysim/sim/base/inputs.hpp"
#include "baysim/sim/base/manifest.hpp"
#include "baysim/sim/base/stopping.hpp"

namespace baysim {

/// The folder that a command writes to, held from before the work until the result is in it. It has one whole
/// result or the one before, and no file that the command has read is replaced.
class ResultFolder {
public:
    // What unfinished work keeps there.
    static constexpr const char* checkpoint_file = "checkpoint.baysim";
    static constexpr const char* frames_file = "checkpoint.frames";

    /// Refuses a folder that cannot be written or that is in use. Without `force` it must be empty, unless
    /// the command is to `resume`, in which case its Checkpoints look at what is there.
    ResultFolder(const std::filesystem::path& folder, bool force, bool resume);
    ~ResultFolder();

    const std::filesystem::path& path() const { return path_; }
    /// Of the result that is there.
    const std::optional<Manifest>& earlier() const { return earlier_; }
    bool has_result() const;
    /// Whether it has anything but a checkpoint.
    bool has_files() const;

    /// Whether the result may take the place of what is there.
    bool may_replace() const { return may_replace_; }
    /// For work that was begun with that leave.
    void allow_replacing() { may_replace_ = true; }
    /// Says what the result is of. Refuses now the inputs that it would be sure to replace, and puts off any
    /// stop until the work has saved or the result is in place.
    void begin(std::string work);

    /// Adds to a file of the result, which so need not be held in memory.
    void append(const std::string& name, std::string_view bytes);
    /// Puts those files and these in the place of the earlier result and the checkpoint. Files that the user
    /// has added or changed stay, unless they have the name of a new one.
    void publish(const std::map<std::string, std::string>& files, bool failed = false);
    /// The same for files that become the user's own, and so are not listed for a later result to remove.
    void hand_over(const std::map<std::string, std::string>& files);

    std::string editions{};  ///< of baysim that have done the work, if there is more than one

private:
    void sync_open_file();
    std::vector<std::string> files_of_earlier_result() const;
    void refuse_if_input(const std::string& name) const;
    void replace();

    std::filesystem::path path_;
    Inputs inputs_;
    FolderLock lock_;
    Changeover changeover_;
    std::optional<Manifest> earlier_;
    bool may_replace_;
    std::string work_;
    std::optional<DeferredStop> deferred_stop_;
    std::map<std::string, Checksum> staged_;
    std::string open_name_;
    std::optional<FileWriter> open_file_;
};

}  // namespace baysim
