#include "baysim/sim/studies/jobs.hpp"

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "baysim/sim/base/progress.hpp"
#include "baysim/sim/base/stopping.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/sim/studies/cluster.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim {
namespace {

using JobNumber = std::optional<std::uint64_t>;

/// What a thread brings when it comes for a job.
struct Delivery {
    JobNumber job{};
    std::string result{};
    bool rank_is_done = false;

    void serialize(Archive& archive) { archive(job, result, rank_is_done); }
};

/// Has this rank's threads do the jobs that `trade` gives them for their last results, until it gives none.
void work_through(const Jobs& jobs, std::size_t count, const std::function<JobNumber(Delivery)>& trade) {
    std::atomic<bool> has_failed = false;
    const auto work = [&] {
        try {
            for (JobNumber job = trade({}); job && !has_failed;) job = trade({job, jobs.run(*job)});
        } catch (...) {
            has_failed = true;
            throw;
        }
    };
    // A job that is alone has all the threads.
    if (count == 1) return work();
    parallel_for(std::min(thread_count(), count), [&](std::size_t /*thread*/) { on_this_thread(work); });
}

/// Rank 0's part. Its own threads work too, so one more answers the other ranks and minds the checkpoints.
class Dispatcher {
public:
    Dispatcher(const Jobs& jobs, Checkpoints* checkpoints)
        : jobs_(jobs),
          checkpoints_(checkpoints != nullptr && checkpoints->are_kept() ? checkpoints : nullptr),
          progress_(jobs.label, jobs.label.empty() ? 0 : jobs.numbers.size()) {}

    void run() {
        const auto start = std::chrono::steady_clock::now();
        std::thread steward;
        if (checkpoints_ != nullptr || ranks_working_ > 0) steward = std::thread([&] { attend(); });
        try {
            work_through(jobs_, jobs_.numbers.size(), [&](const Delivery& delivery) {
                take(delivery);
                return next_job();
            });
        } catch (...) {
            const std::scoped_lock lock(mutex_);
            note_fault();
        }
        {
            const std::scoped_lock lock(mutex_);
            is_done_here_ = true;
        }
        done_here_.notify_one();
        if (steward.joinable()) steward.join();
        if (fault_) std::rethrow_exception(fault_);
        // Long jobs tend to end together, and what follows them may fail.
        if (has_unsaved_ && std::chrono::steady_clock::now() - start > std::chrono::seconds(5))
            checkpoints_->save();
    }

private:
    JobNumber next_job() {
        const std::size_t place = next_++;
        return place < jobs_.numbers.size() ? JobNumber(jobs_.numbers[place]) : std::nullopt;
    }

    void take(const Delivery& delivery) {
        const std::scoped_lock lock(mutex_);
        ranks_working_ -= delivery.rank_is_done ? 1 : 0;
        if (!delivery.job || (fault_ && !is_stopping_)) return;
        try {
            jobs_.collect(*delivery.job, delivery.result);
            has_unsaved_ = checkpoints_ != nullptr;
            if (!jobs_.label.empty()) progress_.advance();
        } catch (...) {
            note_fault();
            return;
        }
        offer();
    }

    // These two need the mutex.

    void offer() {
        try {
            if (checkpoints_ != nullptr && checkpoints_->offer()) has_unsaved_ = false;
        } catch (const Stopped&) {
            if (!fault_) fault_ = std::current_exception();
            is_stopping_ = true;
            has_unsaved_ = false;
            next_ = jobs_.numbers.size();
        } catch (...) {
            note_fault();
        }
    }

    void note_fault() {
        if (!fault_ || is_stopping_) fault_ = std::current_exception();
        is_stopping_ = false;
        next_ = jobs_.numbers.size();
    }

    bool answer_a_rank() {
        Delivery delivery;
        const bool has_answered = cluster::answer([&](const std::string& bytes) {
            load_bytes(bytes, "a rank", [&](Archive& archive) { archive(delivery); });
            JobNumber job = delivery.rank_is_done ? std::nullopt : next_job();
            return save_bytes([&](Archive& archive) { archive(job); });
        });
        if (has_answered) take(delivery);
        return has_answered;
    }

    void attend() {
        const std::chrono::microseconds pause(cluster::size() > 1 ? 500 : 20'000);
        try {
            for (;;) {
                const bool was_busy = answer_a_rank();
                std::unique_lock lock(mutex_);
                if (is_done_here_ && (fault_ || ranks_working_ == 0)) return;
                if (!fault_ && (has_unsaved_ || stop_requested())) offer();
                if (!was_busy) done_here_.wait_for(lock, pause);
            }
        } catch (...) {
            const std::scoped_lock lock(mutex_);
            note_fault();
        }
    }

    const Jobs& jobs_;
    Checkpoints* checkpoints_;
    Progress progress_;
    std::atomic<std::size_t> next_ = 0;
    std::mutex mutex_;  // over all below, and what the checkpoints hold
    std::condition_variable done_here_;
    int ranks_working_ = cluster::size() - 1;
    bool is_done_here_ = false;
    bool has_unsaved_ = false;
    bool is_stopping_ = false;  // the fault is a stop, so the jobs in hand are still worth saving
    std::exception_ptr fault_;
};

JobNumber trade_with_first_rank(Delivery delivery) {
    JobNumber job;
    load_bytes(cluster::ask(save_bytes([&](Archive& archive) { archive(delivery); })), "rank 0",
               [&](Archive& archive) { archive(job); });
    return job;
}

}  // namespace

void run_everywhere(const Jobs& jobs, Checkpoints* checkpoints) {
    std::uint64_t count = jobs.numbers.size();
    std::string work = jobs.work;
    cluster::share([&](Archive& archive) { archive(count, work); });
    if (const std::optional<std::string> difference = first_difference(jobs.work, work))
        throw InputError("rank " + std::to_string(cluster::rank()) +
                         " has other work than the first: " + *difference);
    if (count == 0) return;
    if (cluster::rank() == 0) return Dispatcher(jobs, checkpoints).run();
    work_through(jobs, count, trade_with_first_rank);
    trade_with_first_rank({.rank_is_done = true});
}

}  // namespace baysim
