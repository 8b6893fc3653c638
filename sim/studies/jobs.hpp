#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "baysim/sim/engine/checkpoints.hpp"

namespace baysim {

/// The `index`th of `count` equal parts of some jobs, from 0.
struct Shard {
    std::uint64_t index = 0;
    std::uint64_t count = 1;

    bool holds(std::uint64_t job) const { return job % count == index; }
};

/// Pieces of work that need nothing of each other.
struct Jobs {
    std::vector<std::uint64_t> numbers;  ///< of those to do; rank 0's count
    std::string label;                   ///< of the progress bar, if there is to be one
    std::string work;                    ///< a description, on which the ranks must agree
    /// On any thread of any rank.
    std::function<std::string(std::uint64_t)> run;
    /// On rank 0, for one job at a time and in any order.
    std::function<void(std::uint64_t, const std::string&)> collect;
};

/// Hands each job to the next thread of any rank that is free. Every rank must call it. Until it returns,
/// only `collect` may change what the checkpoints hold: they are saved while jobs run, and at once on a stop.
void run_everywhere(const Jobs& jobs, Checkpoints* checkpoints);

}  // namespace baysim
