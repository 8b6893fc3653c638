#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "baysim/sim/report/watching/scene.hpp"

namespace baysim {

/// Moments that can be shown without running a model.
struct Footage {
    std::shared_ptr<const Scene> scene;
    std::string caption;
    std::string state_hash;           ///< at the end of a recorded run
    std::vector<std::int64_t> ticks;  ///< of each moment, rising; there is at least one
    /// A moment by its number, with at least the layers that a view needs.
    std::function<Moment(std::size_t, const std::string&)> moment;
};

/// Reads a recording, or the output folder of a recorded run or of an ensemble. Gives nothing for what should
/// be a scenario. Refuses `changes`, which only a scenario can take.
std::optional<Footage> open_footage(const std::filesystem::path& path,
                                    const std::vector<std::string>& changes);

}  // namespace baysim
