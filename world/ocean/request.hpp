#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace baysim::ocean {

/// What a user asks of an ocean model's files, and tells of them.
struct Request {
    std::vector<std::filesystem::path> files;
    std::string key;  ///< that names the files; messages name KEY_unit and so on

    std::vector<double> months{};  ///< from 1; none means all
    std::optional<int> year{};
    std::vector<double> depths_m{};  ///< none for the top layer; one depth; or the two ends of a range

    // Where the files do not say, or are wrong.
    std::string u{};
    std::string v{};
    std::string unit{};
    std::string axes{};        ///< "true" or "grid"
    std::string projection{};  ///< as WKT
};

}  // namespace baysim::ocean
