#pragma once

#include <vector>

#include "baysim/world/ecology/stock.hpp"

namespace baysim {

struct PlagueRules {
    double downstream_m = 0;  ///< a year
    double upstream_m = 0;    ///< a year
    double mortality = 0;     ///< 1/year, of natives in infected water
};

/// Crayfish plague: a front that runs from its carriers through connected water, fast with the flow and
/// slowly against it. Water stays infected until it is cleansed. In mixed water the plague is everywhere at
/// once, and kills at once.
class Plague {
public:
    /// Water flows by the shortest way to the outlet. The habitat must outlive it.
    Plague(const Habitat& habitat, const Port& outlet);

    /// Spores drift down through a wall, but nothing takes them up through it.
    void set_walls(const std::vector<Cell>& walls);

    /// `now` is in years since the run began. Returns whether the cell was clean.
    bool infect(Cell cell, double now);
    /// Infects every cell that holds at least `fewest` carriers.
    void catch_from(const Stock& carriers, double fewest, double now);
    void advance(const PlagueRules& rules, double from, double to);
    /// Returns the dead.
    double kill(Stock& natives, const PlagueRules& rules, double years) const;
    void cleanse(std::span<const Cell> cells);

    bool is_in(Cell cell) const { return since_[cell] >= 0; }
    /// Of the habitat.
    double share() const;

    void serialize(Archive& archive);

private:
    /// In years; infinite if the plague cannot pass.
    double crossing_time(const PlagueRules& rules, Cell from, Cell to) const;
    /// Visits the cells that the plague can reach from one in a straight move.
    template <class Visit>
    void each_move(Cell from, Visit visit) const;

    const Habitat* habitat_;
    Field metres_to_outlet_;  // negative in water that has no outlet
    std::vector<std::uint8_t> walls_;
    std::vector<double> since_;  // when each cell was infected; negative if it is clean
};

}  // namespace baysim
