#include "baysim/sim/studies/work_record.hpp"

#include "baysim/sim/studies/cluster.hpp"
#include "baysim/sim/studies/runner.hpp"

namespace baysim {

WorkRecord::WorkRecord(std::string work, const std::optional<CheckpointOptions>& keeping)
    : checkpoints_(keeping, std::move(work), [this](Archive& archive) { serialize(archive); }) {
    checkpoints_.begin();
    cluster::share([&](Archive& archive) { archive(finished_); });
}

bool WorkRecord::recall(const Checkpoints::State& carry) {
    if (used_ == finished_.size()) return false;
    load_bytes(finished_[used_++], Checkpoints::file_name, carry, format_);
    return true;
}

void WorkRecord::note(const Checkpoints::State& carry) {
    finished_.push_back(save_bytes(carry));
    used_ = finished_.size();
    running_ = nullptr;
    running_bytes_.clear();
    pause();
}

void WorkRecord::run(const Study& study, Tally& tally, const std::string& label) {
    const auto carry = [&](Archive& archive) { archive(tally); };
    if (recall(carry)) return;
    if (!running_bytes_.empty()) load_bytes(running_bytes_, Checkpoints::file_name, carry, format_);
    running_ = &tally;
    run_jobs(study, tally, label, {}, &checkpoints_);
    cluster::share(carry);
    note(carry);
}

void WorkRecord::serialize(Archive& archive) {
    if (running_ != nullptr) running_bytes_ = save_bytes([&](Archive& inner) { inner(*running_); });
    archive(finished_, running_bytes_);
    if (archive.loading()) format_ = archive.format();
}

}  // namespace baysim
