#include "baysim/agents/control/knowledge.hpp"

#include <cmath>

namespace baysim {

Knowledge::Knowledge(const Seabed& seabed, const SurveyRules& rules, std::uint64_t seed)
    : seabed_(&seabed),
      rules_(rules),
      samples_key_(stream_key(seed, "survey")),
      reports_key_(stream_key(seed, "reports")) {
    if (rules.on) believed_ = seabed.bay().grid.field();
}

void Knowledge::observe(Cell cell, int year, Stream& stream) {
    const double found = stream.binomial(rules_.quadrats, seabed_->cover(cell) * rules_.detection);
    observations_.push_back({cell, year, static_cast<float>(found / (rules_.quadrats * rules_.detection))});
}

/// An unseen cell is taken to be like the seen ones about it, and one that is far from any like the seen
/// ground as a whole.
Field Knowledge::cover_between_observations() const {
    const Bay& bay = seabed_->bay();
    Field found = bay.grid.field();
    Field looks = bay.grid.field();
    for (const Observation& seen : observations_) {
        found[seen.cell] += seen.typical ? seen.cover : 0;
        looks[seen.cell] += seen.typical ? 1 : 0;
    }
    found = bay.mean_around(found, rules_.width_m);
    looks = bay.mean_around(looks, rules_.width_m);
    // The bay's mean counts for a twentieth of one look close by.
    const double prior = 0.05 * std::pow(std::min(1.0, bay.grid.cell_m() / rules_.width_m), 2);
    double seen_cover = 0;
    double seen_cells = 0;
    for (const Cell cell : bay.grid.bay()) {
        seen_cover += found[cell] / (looks[cell] + prior);
        seen_cells += looks[cell] / (looks[cell] + prior);
    }
    const double mean = seen_cells > 0 ? seen_cover / seen_cells : 0;
    for (const Cell cell : bay.grid.bay())
        found[cell] = static_cast<float>((found[cell] + prior * mean) / (looks[cell] + prior));
    return found;
}

void Knowledge::survey(int year, int samples, const Plots& plots) {
    if (!rules_.on) return;
    const std::vector<Cell>& bay = seabed_->bay().grid.bay();
    for (int sample = 0; sample < samples; ++sample) {
        Stream stream(samples_key_, static_cast<std::uint64_t>(year), static_cast<std::uint32_t>(sample));
        observe(bay[stream.below(bay.size())], year, stream);
    }
    std::erase_if(observations_,
                  [&](const Observation& seen) { return seen.year < year - rules_.memory_years; });

    believed_ = cover_between_observations();
    for (const Observation& seen : observations_) {
        believed_[seen.cell] = seen.cover;
        if (seen.typical) plots.each_beside(seen.cell, [&](Cell cell) { believed_[cell] = seen.cover; });
    }
    believed_total_ = 0;
    for (const Cell cell : bay) {
        believed_[cell] =
            std::clamp(believed_[cell], 0.0F, 1.0F) * static_cast<float>(seabed_->rules().sites);
        believed_total_ += believed_[cell];
    }
}

void Knowledge::hear(std::span<const Haul> tows, Tick tick) {
    if (!rules_.on || rules_.report_rate == 0) return;
    for (std::uint32_t tow = 0; tow < tows.size(); ++tow) {
        Stream stream(reports_key_, tick.place(), tow);
        if (stream.chance(rules_.report_rate)) observe(tows[tow].from, tick.year(), stream);
    }
}

void Knowledge::dredged(Cell cell, double sites, int year) {
    if (!rules_.on) return;
    believed_[cell] = seabed_->invaded()[cell];
    believed_total_ = std::max(0.0, believed_total_ - sites);
    observations_.push_back({cell, year, static_cast<float>(seabed_->cover(cell)), false});
}

void Knowledge::serialize(Archive& archive) {
    archive.sized(believed_);
    archive(believed_total_, observations_);
    for (const Observation& seen : observations_)
        archive.expect(seabed_->bay().grid.in_bay(seen.cell) && seen.cover >= 0);
    for (const float sites : believed_) archive.expect(sites >= 0 && sites <= seabed_->rules().sites);
}

}  // namespace baysim
