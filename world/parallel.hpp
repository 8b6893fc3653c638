#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace baysim {

/// Work on fewer cells than this does not repay waking another thread.
inline constexpr std::size_t cells_worth_threads = 250'000;

/// Calls `work` once for each index, on any thread and in any order.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work);

/// The same for the bands of a grid, which stay on this thread if their `cells` are too few.
void parallel_bands(std::size_t count, std::size_t cells, const std::function<void(std::size_t)>& work);

/// Adds up `part(first, end)` over stretches of the indices below `count`, which stand for so many `cells`.
/// The stretches do not depend on the threads, and so neither does the rounding.
template <class Part>
auto parallel_sum(std::size_t count, std::size_t cells, Part part) {
    constexpr std::size_t stretch = 4096;
    if (count <= stretch) return part(0, count);
    std::vector<decltype(part(0, 0))> parts((count + stretch - 1) / stretch);
    parallel_bands(parts.size(), cells,
                   [&](std::size_t i) { parts[i] = part(i * stretch, std::min(count, (i + 1) * stretch)); });
    for (std::size_t i = 1; i < parts.size(); ++i) parts[0] += parts[i];
    return parts[0];
}

/// Runs `work` with its parallel loops on this thread alone, for when the other threads have work of their
/// own.
void on_this_thread(const std::function<void()>& work);

/// Sets the number of threads for as long as it lives; 0 leaves it at the number of cores.
class ThreadLimit {
public:
    explicit ThreadLimit(int threads);
    ~ThreadLimit();

private:
    struct Control;
    std::unique_ptr<Control> control_;
};

/// The number of threads in force.
std::size_t thread_count();

}  // namespace baysim
