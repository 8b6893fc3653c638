#pragma once

#include <map>

#include "support/support.hpp"

namespace baysim::test {

/// Every file under a folder, by relative path.
inline std::map<std::string, std::string> files_in(const std::filesystem::path& folder) {
    std::map<std::string, std::string> files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
        if (entry.is_regular_file())
            files[entry.path().lexically_relative(folder).string()] = slurp(entry.path());
    }
    return files;
}

/// The names of the files that two folders do not have alike.
inline std::string differing_files(const std::filesystem::path& a, const std::filesystem::path& b) {
    std::map<std::string, std::string> first = files_in(a);
    std::string names = first.empty() ? "no files" : "";
    for (const auto& [name, bytes] : files_in(b)) {
        if (!first.contains(name) || first[name] != bytes) names += name + " ";
        first.erase(name);
    }
    for (const auto& entry : first) names += entry.first + " ";
    return names;
}

inline std::vector<std::string> operator+(std::vector<std::string> words,
                                          const std::vector<std::string>& more) {
    words.insert(words.end(), more.begin(), more.end());
    return words;
}

using Words = std::vector<std::string>;

}  // namespace baysim::test
