#include "baysim/world/parallel.hpp"

#include <utility>

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

namespace baysim {
namespace {

thread_local bool kept_to_this_thread = false;

// An arena of our own, since the default one never has more threads than there are cores.
tbb::task_arena* limited_arena = nullptr;

}  // namespace

struct ThreadLimit::Control {
    explicit Control(int threads)
        : limit(tbb::global_control::max_allowed_parallelism, static_cast<std::size_t>(threads)),
          arena(threads) {}

    tbb::global_control limit;
    tbb::task_arena arena;
    tbb::task_arena* previous = limited_arena;
};

ThreadLimit::ThreadLimit(int threads) {
    if (threads == 0) return;
    control_ = std::make_unique<Control>(threads);
    limited_arena = &control_->arena;
}

ThreadLimit::~ThreadLimit() {
    if (control_) limited_arena = control_->previous;
}

std::size_t thread_count() {
    if (kept_to_this_thread) return 1;
    return static_cast<std::size_t>(limited_arena != nullptr ? limited_arena->max_concurrency()
                                                             : tbb::this_task_arena::max_concurrency());
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
    if (count == 1 || thread_count() == 1) {
        for (std::size_t index = 0; index < count; ++index) work(index);
        return;
    }
    // Isolation keeps a waiting thread from picking up outer work that needs a lock which it holds.
    const auto loop = [&] {
        tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, work); });
    };
    if (limited_arena != nullptr) {
        limited_arena->execute(loop);
    } else {
        loop();
    }
}

void parallel_bands(std::size_t count, std::size_t cells, const std::function<void(std::size_t)>& work) {
    if (cells >= cells_worth_threads) return parallel_for(count, work);
    for (std::size_t index = 0; index < count; ++index) work(index);
}

void on_this_thread(const std::function<void()>& work) {
    struct Restore {
        bool before = std::exchange(kept_to_this_thread, true);
        ~Restore() { kept_to_this_thread = before; }
    } const restore;
    work();
}

}  // namespace baysim
