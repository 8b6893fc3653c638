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

void Trappers::trap(Stock& natives, Stock& invaders, const std::vector<FishedWater>& lakes, Tick tick,
                    Books& books) {
    crews_.open_tick(lakes.size());
    for (std::uint32_t crew = 0; crew < lakes.size(); ++crew) {
        const FishedWater& lake = lakes[crew];
        if (lake.cells.empty()) continue;
        const double native = natives.in(lake.cells) / lake.share;
        const double invader = invaders.in(lake.cells) / lake.share;
        const bool invaded = native == 0 || rules_.invader.price * invader > rules_.native.price * native;
        const double nights = invaded ? intensity(rules_.invader, invader, tick.years())
                                      : intensity(rules_.native, native, tick.years());
        if (nights == 0) continue;
        const double own = natives.thin(lake.cells, -std::expm1(-rules_.native.catchability * nights));
        const double other = invaders.thin(lake.cells, -std::expm1(-rules_.invader.catchability * nights));
        const double effort = nights * lake.share;
        const double margin = rules_.native.price * own + rules_.invader.price * other - rules_.cost * effort;
        Stream luck(key_, tick.place(), crew);
        crews_.log(crew, lake, effort, own + other, margin, luck);
        books.native.caught += own;
        books.invader.caught += other;
        books.fishing_effort += effort;
        books.margin += margin;
    }
}

}  // namespace baysim
