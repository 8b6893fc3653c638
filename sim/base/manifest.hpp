#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/base/archives.hpp"

namespace baysim {

/// What a result is of, and which files are its own. The same work gives the same bytes.
struct Manifest {
    static constexpr const char* file_name = "manifest.baysim";

    struct File {
        std::string name;
        std::uint64_t checksum = 0;

        /// Whether a folder still has it as it was written.
        bool is_unchanged_in(const std::filesystem::path& folder) const;
        void serialize(Archive& archive) { archive(name, checksum); }
    };

    std::string work{};   ///< as a checkpoint describes it; empty for a command that keeps none
    bool failed = false;  ///< whether the result is a check that failed
    std::vector<File> files{};

    /// Nothing if the folder has none that can be read.
    static std::optional<Manifest> of(const std::filesystem::path& folder);
    std::string bytes();
    void serialize(Archive& archive) { archive(work, failed, files); }
};

/// The files of a result from before manifests were written, as far as their names tell them from a user's.
std::vector<std::string> files_of_unlisted_result(const std::filesystem::path& folder);

}  // namespace baysim
