#include "baysim/sim/studies/runner.hpp"

#include <atomic>
#include <mutex>
#include <span>

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/base/progress.hpp"
#include "baysim/sim/studies/cluster.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim {
namespace {

using Collect = std::function<void(RunResult)>;

/// `collect` is called by one thread at a time.
void run_on_threads(const Study& study, std::span<const std::uint64_t> jobs, const Collect& collect) {
    if (jobs.size() == 1) return collect(study.run(jobs[0]));
    std::atomic<std::size_t> next = 0;
    std::mutex collecting;
    parallel_for(std::min(thread_count(), jobs.size()), [&](std::size_t /*worker*/) {
        try {
            for (std::size_t i = next++; i < jobs.size(); i = next++) {
                RunResult result;
                on_this_thread([&] { result = study.run(jobs[i]); });
                const std::scoped_lock lock(collecting);
                collect(std::move(result));
            }
        } catch (...) {
            next = jobs.size();
            throw;
        }
    });
}

/// Goes in rounds of a few jobs for each thread, so that rank 0 holds all that is finished and can save it.
void run_on_ranks(const Study& study, std::vector<std::uint64_t> jobs, const Collect& collect) {
    std::uint64_t each = 4 * thread_count();
    cluster::share([&](Archive& archive) { archive(jobs, each); });
    const auto ranks = static_cast<std::size_t>(cluster::size());
    for (std::size_t round = 0; round < jobs.size(); round += each * ranks) {
        // Blocks, not turns, give every rank the same mix of arms.
        const std::size_t size = std::min<std::size_t>(each * ranks, jobs.size() - round);
        const auto rank = static_cast<std::size_t>(cluster::rank());
        const std::size_t first = size * rank / ranks;
        std::vector<RunResult> results;
        run_on_threads(study, std::span(jobs).subspan(round + first, size * (rank + 1) / ranks - first),
                       [&](RunResult result) { results.push_back(std::move(result)); });
        const auto carry = [&](Archive& archive) { archive(results); };
        for (const std::string& part : cluster::gather(save_bytes(carry))) {
            load_bytes(part, "a rank", carry);
            for (RunResult& result : results) collect(std::move(result));
        }
    }
}

}  // namespace

void run_jobs(const Study& study, Tally& tally, const std::string& label, Shard shard,
              Checkpoints* checkpoints) {
    std::vector<std::uint64_t> jobs;
    for (std::uint64_t job = 0; job < study.jobs(); ++job) {
        if (shard.holds(job) && !tally.has(job)) jobs.push_back(job);
    }
    Progress progress(label, jobs.size());
    const Collect collect = [&](RunResult result) {
        tally.add(std::move(result));
        if (!label.empty()) progress.advance();
        if (checkpoints != nullptr) checkpoints->offer();
    };
    if (cluster::size() > 1) return run_on_ranks(study, jobs, collect);
    run_on_threads(study, jobs, collect);
}

Tally run_study(const Study& study, const std::string& label) {
    study.check();
    return run_unchecked(study, label);
}

Tally run_unchecked(const Study& study, const std::string& label) {
    Tally tally(study);
    run_jobs(study, tally, label);
    cluster::share([&](Archive& archive) { archive(tally); });
    return tally;
}

}  // namespace baysim
