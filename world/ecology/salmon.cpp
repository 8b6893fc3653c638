#include "baysim/world/ecology/salmon.hpp"

#include <cmath>
#include <utility>

namespace baysim {
namespace {

/// Fish a year, in a cell with this share of the habitat.
double strain_growth(const StrainRules& rules, double own, double other, double share) {
    const double fitness = other > 0 ? 1 - std::exp(-rules.resistance * own / other) : 1;
    return rules.growth * fitness * own * (1 - (own + rules.competition * other) / (rules.capacity * share));
}

}  // namespace

Salmon::Both Salmon::grow(const StrainRules& wild_rules, const StrainRules& farmed_rules, double years) {
    const Habitat& habitat = wild.habitat();
    const Both scale{as_at_opening(opening.wild, wild), as_at_opening(opening.farmed, farmed)};
    Both grown;
    for (const Cell cell : habitat.cells()) {
        const Both here{scale.wild * wild[cell], scale.farmed * farmed[cell]};
        const double share = habitat.share(cell);
        const Both change{
            std::max(-wild[cell], years * strain_growth(wild_rules, here.wild, here.farmed, share)),
            std::max(-farmed[cell], years * strain_growth(farmed_rules, here.farmed, here.wild, share))};
        wild[cell] += change.wild;
        farmed[cell] += change.farmed;
        grown = {grown.wild + change.wild, grown.farmed + change.farmed};
    }
    return grown;
}

void Salmon::settle_escapees() {
    for (const Cell cell : wild.habitat().cells()) farmed[cell] += std::exchange(escaped[cell], 0);
}

}  // namespace baysim
