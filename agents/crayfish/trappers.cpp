#include "baysim/agents/crayfish/trappers.hpp"

#include <cmath>

namespace baysim {

std::vector<FishedWater> find_lakes(const Habitat& habitat, const std::vector<Marks>& marks) {
    std::vector<FishedWater> lakes(habitat.bay().ports.size());
    const FishingSpots spots(habitat, marks, 0);
    for (const FishingSpot& spot : spots.all()) {
        if (spot.is(mark::closed)) continue;
        FishedWater& lake = lakes[spot.port];
        lake.port = spot.port;
        lake.share += spot.share;
        lake.cells.push_back(spot.cell);
    }
    return lakes;
}

Trappers::Trappers(const Bay& bay, std::uint64_t seed) : key_(stream_key(seed, "trappers")), crews_(bay) {}

double Trappers::intensity(const TrappedSpecies& species, double density, double years) const {
    if (rules_.fixed_effort) return *rules_.fixed_effort * years;
    if (std::isinf(species.target)) return 0;
    // What they leave will have grown to the target by the end of the tick.
    const double aim = species.growth.after(species.target, -years / 2);
    if (density <= aim) return 0;
    return std::min(rules_.most_effort * years, std::log(density / aim) / species.catchability);
}

double Trappers::intensity(const Stock& natives, const Stock& invaders, const FishedWater& lake,
                           double years) const {
    if (lake.cells.empty()) return 0;
    const double native = natives.in(lake.cells) / lake.share;
    const double invader = invaders.in(lake.cells) / lake.share;
    const bool invaded = native == 0 || rules_.invader.price * invader > rules_.native.price * native;
    return invaded ? intensity(rules_.invader, invader, years) : intensity(rules_.native, native, years);
}

void Trappers::trap(Stock& natives, Stock& invaders, const std::vector<FishedWater>& lakes, Tick tick,
                    Ledger& ledger) {
    crews_.open_tick(lakes.size());
    std::vector<double> wanted;
    double yearly_effort = 0;
    for (const FishedWater& lake : lakes)
        yearly_effort +=
            wanted.emplace_back(intensity(natives, invaders, lake, tick.years())) * lake.share / tick.years();

    for (std::uint32_t crew = 0; crew < lakes.size(); ++crew) {
        const FishedWater& lake = lakes[crew];
        double nights = wanted[crew] * rules_.caps.share_of(yearly_effort);
        if (nights > 0 && rules_.caps.native_catch < unlimited) {
            const double share = -std::expm1(-rules_.native.catchability * nights);
            const double allowed = rules_.caps.share_of(share * natives.in(lake.cells), ledger.native.caught);
            if (allowed < 1) nights = -std::log1p(-allowed * share) / rules_.native.catchability;
        }
        if (nights == 0) continue;

        const double own = natives.thin(lake.cells, -std::expm1(-rules_.native.catchability * nights));
        const double other = invaders.thin(lake.cells, -std::expm1(-rules_.invader.catchability * nights));
        const double effort = nights * lake.share;
        const double revenue = rules_.native.price * own + rules_.invader.price * other;
        Stream luck(key_, tick.place(), crew);
        crews_.log(crew, lake, effort, own + other, revenue - rules_.cost * effort, luck);
        ledger.native.caught += own;
        ledger.invader.caught += other;
        ledger.fishing_effort += effort;
        ledger.revenue += revenue;
        ledger.fishing_cost += rules_.cost * effort;
    }
}

}  // namespace baysim
