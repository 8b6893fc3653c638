#include "baysim/agents/harvest/survey.hpp"

#include <algorithm>

#include "baysim/agents/harvest/spots.hpp"

namespace baysim {

double surveyed_share(const SurveyRules& rules, int samples, std::span<const Cell> cells,
                      const std::function<Sampled(Cell)>& sampled, Stream luck) {
    const Lottery where(cells.size(), [&](std::size_t i) { return sampled(cells[i]).weight; });
    if (samples == 0 || where.is_empty()) return 0;
    double found = 0;
    for (int sample = 0; sample < samples; ++sample)
        found += luck.binomial(rules.quadrats,
                               rules.detection * std::min(1.0, sampled(cells[where.draw(luck)]).share));
    return found / (samples * rules.quadrats * rules.detection);
}

}  // namespace baysim
