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

void Knowledge::survey(int year, int samples) {
    if (!rules_.on) return;
    const Grounds& grounds = seabed_->bay().grounds;
    const std::vector<Cell>& bay = grounds.grid().bay();
    for (int sample = 0; sample < samples; ++sample) {
        Stream stream(samples_key_, static_cast<std::uint64_t>(year), static_cast<std::uint32_t>(sample));
        observe(bay[stream.below(bay.size())], year, stream);
    }
    std::erase_if(observations_,
                  [&](const Observation& seen) { return seen.year < year - rules_.memory_years; });

    // An unseen cell is taken to be like the seen ones of its ground, and an unseen ground like the seen
    // grounds.
    std::vector<double> sum(grounds.count());
    std::vector<double> count(grounds.count());
    for (const Observation& seen : observations_) {
        sum[grounds.of(seen.cell)] += seen.typical ? seen.cover : 0;
        count[grounds.of(seen.cell)] += seen.typical ? 1 : 0;
    }
    double seen_cover = 0;
    double seen_cells = 0;
    for (Ground ground = 0; ground < grounds.count(); ++ground) {
        if (count[ground] == 0) continue;
        seen_cover += grounds.size(ground) * sum[ground] / count[ground];
        seen_cells += grounds.size(ground);
    }
    const auto to_sites = [&](double cover) {
        return static_cast<float>(std::min(cover, 1.0) * seabed_->rules().sites);
    };
    for (Ground ground = 0; ground < grounds.count(); ++ground) {
        const float sites = to_sites(count[ground] > 0 ? sum[ground] / count[ground]
                                     : seen_cells > 0  ? seen_cover / seen_cells
                                                       : 0);
        for (const Cell cell : grounds.cells(ground)) believed_[cell] = sites;
    }
    for (const Observation& seen : observations_) believed_[seen.cell] = to_sites(seen.cover);
    believed_total_ = 0;
    for (const Cell cell : bay) believed_total_ += believed_[cell];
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
