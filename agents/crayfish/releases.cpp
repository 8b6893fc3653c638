#include "baysim/agents/crayfish/releases.hpp"

namespace baysim {

void Releases::release(Crayfish& crayfish, Cell cell, double number, Tick tick, Ledger& ledger) {
    crayfish.release({&cell, 1}, number, static_cast<double>(tick.index) * tick.years());
    ledger.invader.added += number;
    places_.push_back(cell);
}

void Releases::make_planned(Crayfish& crayfish, Tick tick, Ledger& ledger) {
    places_.clear();
    for (const PlannedRelease& plan : rules_.planned) {
        if (plan.tick == tick.index) release(crayfish, plan.cell, plan.number, tick, ledger);
    }
}

void Releases::make_illegal(Crayfish& crayfish, const std::vector<Marks>& marks, Tick tick, Ledger& ledger) {
    const std::vector<Cell>& water = crayfish.signal.habitat().cells();
    // Attempts are drawn first and stopped afterwards, so that every strategy meets the same ones.
    Stream luck(key_, tick.place());
    const auto attempts = static_cast<int>(luck.poisson(rules_.illegal_rate * tick.years()));
    for (int attempt = 0; attempt < attempts; ++attempt) {
        const Cell cell = water[luck.below(water.size())];
        const double guarded = (marks[cell] & mark::favoured) != 0 ? rules_.guarded : 0;
        if (luck.chance((1 - rules_.deterred) * (1 - guarded)))
            release(crayfish, cell, rules_.illegal_number, tick, ledger);
    }
}

}  // namespace baysim
