#include "baysim/sim/scenario/file_names.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fnmatch.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

constexpr std::size_t most_files_of_a_key = 20'000;

std::vector<std::filesystem::path> files_matching(const std::filesystem::path& pattern) {
    std::vector<std::filesystem::path> files;
    const std::string name = pattern.filename().string();
    if (name.find_first_of("*?") == std::string::npos) return files;
    std::error_code error;
    for (const auto& entry : std::filesystem::directory_iterator(
             pattern.has_parent_path() ? pattern.parent_path() : ".", error)) {
        if (fnmatch(name.c_str(), entry.path().filename().c_str(), FNM_PERIOD) == 0 &&
            entry.is_regular_file(error))
            files.push_back(entry.path());
    }
    std::sort(files.begin(), files.end());
    return files;
}

}  // namespace

std::vector<std::filesystem::path> files_named(const std::string& value) {
    std::vector<std::filesystem::path> files;
    for (std::size_t start = 0; start <= value.size();) {
        const std::size_t end = std::min(value.find('\n', start), value.size());
        files.emplace_back(value.substr(start, end - start));
        start = end + 1;
    }
    return files;
}

std::string found_files(const Key& row, const std::string& given, const std::string& name,
                        const std::string& place) {
    const bool several = row.is(trait::several_files);
    std::vector<std::string> found;
    for (const std::filesystem::path& pattern :
         several ? files_named(given) : std::vector<std::filesystem::path>{given}) {
        std::error_code error;
        std::vector<std::filesystem::path> files{pattern};
        if (!std::filesystem::is_regular_file(pattern, error))
            files = several ? files_matching(pattern) : decltype(files){};
        if (files.empty())
            throw InputError(place, fmt::format("{} names \"{}\", but {}", name, pattern.string(),
                                                why_not_a_file(pattern)));
        for (const std::filesystem::path& file : files)
            found.push_back(std::filesystem::canonical(file).string());
        if (found.size() > most_files_of_a_key)
            throw InputError(place, fmt::format("{} names more than {} files, which is the limit", name,
                                                most_files_of_a_key));
    }
    return fmt::format("{}", fmt::join(found, "\n"));
}

std::string files_in_words(const std::vector<std::filesystem::path>& files) {
    std::string first = files.front().filename().string();
    if (files.size() == 1) return first;
    if (files.size() == 2) return first + " and " + files.back().filename().string();
    return fmt::format("{} and {} more files", first, files.size() - 1);
}

}  // namespace baysim
