#include "baysim/sim/studies/optimize/record.hpp"

#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/sim/studies/cluster.hpp"
#include "baysim/sim/studies/runner.hpp"

namespace baysim {
namespace {

std::string identity_of_search(const OptimizeRequest& request) {
    const SearchOptions& search = request.search;
    return fmt::format(
        "the command optimize\n--free {}\nobjective {}\n--runs {}\n--evaluations {}\n--max-cost {}\n"
        "--viability {}\n--budget {}\n--frontier {}\n--fresh-runs {}\n--strategies {}\n{}",
        fmt::join(request.free, " "), static_cast<int>(search.objective), search.runs, search.evaluations,
        search.max_cost.value_or(HUGE_VAL), search.viability, request.budget.value_or(HUGE_VAL),
        fmt::join(request.frontier, ","), request.fresh_runs, fmt::join(request.strategies, ","),
        request.variant.empty() ? "" : "--variant " + request.variant + "\n");
}

}  // namespace

SearchRecord::SearchRecord(const Scenario& scenario, const OptimizeRequest& request,
                           const std::optional<CheckpointOptions>& keeping)
    : checkpoints_(keeping, identity_of_search(request) + identity_of(scenario),
                   [this](Archive& archive) { serialize(archive); }) {
    checkpoints_.begin();
    cluster::share([&](Archive& archive) { archive(trials_); });
}

Trial SearchRecord::next(const std::vector<double>& values, const std::function<Trial()>& evaluate) {
    if (used_ < trials_.size() && trials_[used_].values != values)
        throw std::runtime_error(
            "the checkpoint's search took another course than this baysim's; start afresh with --force");
    if (used_ == trials_.size()) {
        trials_.push_back(evaluate());
        checkpoints_.offer();
    }
    return trials_[used_++];
}

Tally SearchRecord::finish(const Study& study) {
    Tally tally(study);
    if (!closing_bytes_.empty())
        load_bytes(
            closing_bytes_, Checkpoints::file_name, [&](Archive& archive) { archive(tally); },
            closing_format_);
    closing_ = &tally;
    run_jobs(study, tally, "Fresh seeds", {}, &checkpoints_);
    closing_ = nullptr;
    return tally;
}

void SearchRecord::serialize(Archive& archive) {
    if (closing_ != nullptr) {
        closing_bytes_ = save_bytes([&](Archive& inner) { inner(*closing_); });
        closing_format_ = Checkpoints::format;
    }
    archive(trials_, closing_bytes_);
    if (archive.format() < 5) closing_format_ = archive.format();
    if (archive.format() >= 5) archive(closing_format_);
}

}  // namespace baysim
