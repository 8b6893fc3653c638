#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "baysim/sim/scenario/key.hpp"

namespace baysim {

/// The value of a file key as a scenario keeps it: absolute paths, one on each line. Refuses a name that
/// leads to no regular file. The files that a pattern finds come in the order of their names.
std::string found_files(const Key& row, const std::string& given, const std::string& name,
                        const std::string& place);

std::vector<std::filesystem::path> files_named(const std::string& value);

/// "u.nc", or "u_01.nc and 11 more files".
std::string files_in_words(const std::vector<std::filesystem::path>& files);

}  // namespace baysim
