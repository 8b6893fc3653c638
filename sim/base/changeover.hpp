#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace baysim {

/// Puts one set of files in the place of another, in a folder whose FolderLock the caller holds.
///
/// A journal lists both sets. All the old files are moved out before any new one is moved in, and
/// summary.json is the first to go and the last to come. A failure undoes the moves, and after a kill the
/// next holder finishes them. Meanwhile a stand-in, made of links to the new set, is exchanged with the
/// folder in one step, so that the folder's name never leads to half a set.
class Changeover {
public:
    /// Finishes what a killed holder had begun to move, and clears away whatever else it left.
    explicit Changeover(std::filesystem::path folder);
    ~Changeover();
    Changeover(const Changeover&) = delete;
    Changeover& operator=(const Changeover&) = delete;

    /// Where to write and sync a new file.
    std::filesystem::path staged(const std::string& name) const;

    /// The names are relative to the folder. Every outgoing file must be there, and every incoming one
    /// staged.
    void carry_out(std::vector<std::string> outgoing, std::vector<std::string> incoming);

    /// Whether a name stays within the folder, without passing through a link.
    bool reaches(const std::string& name) const;

private:
    void move_files(const std::filesystem::path& folder) const;
    void undo_moves() const;
    void close_journal(const std::filesystem::path& folder) const;
    bool make_stand_in() const;
    bool exchange_with_stand_in() const;
    void move_behind_stand_in() const;
    void clear_away() const;

    std::filesystem::path folder_;
    std::filesystem::path stand_in_;
    std::vector<std::string> outgoing_;
    std::vector<std::string> incoming_;
};

}  // namespace baysim
