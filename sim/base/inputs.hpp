#pragma once

#include <cstdint>
#include <filesystem>
#include <set>
#include <utility>

namespace baysim {

/// Says that a file is read, so that no result replaces it. read_bytes does this by itself.
void note_input(const std::filesystem::path& file);

/// The files noted while it lives, on any thread. It knows them under any name or link.
class Inputs {
public:
    Inputs();
    ~Inputs();
    Inputs(const Inputs&) = delete;
    Inputs& operator=(const Inputs&) = delete;

    bool include(const std::filesystem::path& file) const;

private:
    friend void note_input(const std::filesystem::path& file);

    std::set<std::pair<std::uint64_t, std::uint64_t>> files_;  // device and inode
};

}  // namespace baysim
