#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace baysim {

/// Calls `work` once for each index, on any thread and in any order.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work);

/// The same for the bands of a grid, which stay on this thread if their `cells` are too few to repay waking
/// another.
void parallel_bands(std::size_t count, std::size_t cells, const std::function<void(std::size_t)>& work);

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
