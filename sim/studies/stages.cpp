#include "baysim/sim/studies/stages.hpp"

#include <fmt/format.h>

namespace baysim {

Stages::Stages() : checkpoints_(std::nullopt, "", {}) {}

Stages::Stages(const std::optional<CheckpointOptions>& keeping, std::string work, std::optional<Shard> shard,
               Pages merged)
    : keeps_pages_(true),
      work_(fmt::format("--shard {}/{}\n{}", shard ? shard->index + 1 : 1, shard ? shard->count : 1, work)),
      shard_(shard),
      pages_(std::move(merged)),
      checkpoints_(cluster::rank() == 0 ? keeping : std::nullopt, work_, [this](Archive& archive) {
          if (in_hand_) pages_[stages_begun_ - 1] = {{Checkpoints::format, save_bytes(in_hand_)}};
          archive(pages_);
      }) {}

Stages& Stages::none() {
    static Stages keeps_nothing;
    return keeps_nothing;
}

void Stages::open() {
    if (!keeps_pages_ || is_open_) return;
    is_open_ = true;
    checkpoints_.begin();
    cluster::share(carrier(pages_));
}

Tally Stages::run(const Study& study, const std::string& label) {
    Tally tally(study);
    stage(tally, [&] { run_jobs(study, tally, label, own_part(), &checkpoints_); });
    return tally;
}

std::vector<Stages::Page> Stages::turn_to_next_stage() {
    if (!keeps_pages_) return {};
    open();
    pages_.resize(std::max(pages_.size(), ++stages_begun_));
    return pages_[stages_begun_ - 1];
}

void Stages::fill_stage(const Checkpoints::State& total, const std::function<void()>& fill) {
    if (keeps_pages_) in_hand_ = total;
    fill();
    cluster::share(total);
    if (!keeps_pages_) return;
    in_hand_ = nullptr;
    pages_[stages_begun_ - 1] = {{Checkpoints::format, save_bytes(total)}};
}

void Stages::take_step(const Checkpoints::State& result, const std::function<void()>& work) {
    if (!keeps_pages_) return work();
    const std::size_t number = stages_begun_;
    if (const std::vector<Page> pages = turn_to_next_stage(); !pages.empty())
        return load_bytes(pages.front().bytes, "the stored work", result, pages.front().format);
    if (!own_part().holds(number)) return;
    ++depth_;
    work();
    --depth_;
    stages_begun_ = number + 1;
    pages_.resize(stages_begun_);
    pages_[number] = {{Checkpoints::format, save_bytes(result)}};
    checkpoints_.offer();
}

}  // namespace baysim
