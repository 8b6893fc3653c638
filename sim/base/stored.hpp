#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <functional>
#include <string>
#include <string_view>

#include "baysim/sim/base/archives.hpp"

namespace baysim {

/// A kind of binary file that baysim keeps. Raise `version` whenever what it holds changes, and keep reading
/// the old ones.
struct StoredFormat {
    std::string_view kind;  ///< one word, such as "checkpoint"
    std::uint32_t version;
};

/// The file's bytes: the line "baysim KIND VERSION LENGTH CHECKSUM", then the state.
std::string to_stored(StoredFormat format, const std::function<void(Archive&)>& serialize);

/// That line alone, for a state that is too large to hold.
std::string stored_head(StoredFormat format, const Checksum& state);

/// Refuses, by its name and with the reason, a file that is foreign, newer, cut short or corrupt.
/// `serialize` is told the version that the file has.
void from_stored(std::string_view bytes, const std::string& name, StoredFormat format,
                 const std::function<void(Archive&, std::uint32_t)>& serialize);

/// Refuses a file that is missing or unreadable.
std::ifstream open_stored(const std::filesystem::path& file);

/// Like from_stored, without holding the file in memory.
void read_stored(std::istream& in, const std::string& name, StoredFormat format,
                 const std::function<void(Archive&, std::uint32_t)>& serialize);

void read_stored(const std::filesystem::path& file, StoredFormat format,
                 const std::function<void(Archive&, std::uint32_t)>& serialize);

}  // namespace baysim
