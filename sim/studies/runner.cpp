#include "baysim/sim/studies/runner.hpp"

#include <fmt/format.h>

#include "baysim/sim/scenario/identity.hpp"
#include "baysim/sim/studies/cluster.hpp"
#include "baysim/sim/studies/workload.hpp"

namespace baysim {
namespace {

/// For ranks to compare. Their anchoring may differ in its last digits, and so is left out.
std::string outline_of(const Study& study) {
    if (cluster::size() == 1) return "";
    std::string outline = fmt::format("{} runs\n", study.jobs());
    for (const Arm& arm : study.arms) outline += fmt::format("the alternative {}\n", arm.name);
    return outline + as_in_format_1(identity_of(study.scenario));
}

}  // namespace

void run_jobs(const Study& study, Tally& tally, const std::string& label, Shard shard,
              Checkpoints* checkpoints) {
    Jobs jobs{{}, label, outline_of(study), {}, {}};
    for (std::uint64_t job = 0; job < study.jobs(); ++job) {
        if (shard.holds(job) && !tally.has(job)) jobs.numbers.push_back(job);
    }
    if (!label.empty())
        size_up(study, {static_cast<double>(jobs.numbers.size()),
                        static_cast<double>(study.jobs()) / static_cast<double>(shard.count)});
    jobs.run = [&](std::uint64_t job) {
        RunResult result = study.run(job);
        return save_bytes([&](Archive& archive) { archive(result); });
    };
    jobs.collect = [&](std::uint64_t /*job*/, const std::string& bytes) {
        RunResult result;
        load_bytes(bytes, "a run", [&](Archive& archive) { archive(result); });
        tally.add(std::move(result));
    };
    run_everywhere(jobs, checkpoints);
}

Tally run_study(const Study& study, const std::string& label) {
    study.check();
    return run_unchecked(study, label);
}

Tally run_unchecked(const Study& study, const std::string& label, Checkpoints* checkpoints) {
    Tally tally(study);
    run_jobs(study, tally, label, {}, checkpoints);
    cluster::share([&](Archive& archive) { archive(tally); });
    return tally;
}

}  // namespace baysim
