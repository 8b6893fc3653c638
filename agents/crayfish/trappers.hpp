#pragma once

#include <optional>

#include "baysim/agents/harvest/crews.hpp"
#include "baysim/agents/harvest/mandate.hpp"
#include "baysim/agents/ledger.hpp"
#include "baysim/world/calendar.hpp"
#include "baysim/world/ecology/logistic.hpp"

namespace baysim {

/// A species as trappers see it.
struct TrappedSpecies {
    Logistic growth;
    double catchability = 0;  ///< q, 1/trap-night
    double price = 0;         ///< money/animal
    /// The density above which they fish fully and below which they rest: the golden rule's, or the one that
    /// just pays under open access. Infinite if it never pays.
    double target = 0;
};

struct TrapperRules {
    TrappedSpecies native;
    TrappedSpecies invader;
    double cost = 0;                     ///< c, money/trap-night
    double most_effort = 0;              ///< trap-nights a year, in all the lakes
    std::optional<double> fixed_effort;  ///< the same, whatever the stock
    Caps caps{};
};

/// The water nearest to each port, less what is closed. A lake may be left with none.
std::vector<FishedWater> find_lakes(const Habitat& habitat, const std::vector<Marks>& marks);

/// One crew for each lake. It manages the species that is worth more there, and its traps catch both.
class Trappers {
public:
    Trappers(const Bay& bay, std::uint64_t seed);

    const TrapperRules& rules() const { return rules_; }
    void change(const TrapperRules& rules) { rules_ = rules; }
    /// In the middle of a tick, with half its growth still to come.
    void trap(Stock& natives, Stock& invaders, const std::vector<FishedWater>& lakes, Tick tick,
              Ledger& ledger);

    Crews& crews() { return crews_; }
    const Crews& crews() const { return crews_; }
    void serialize(Archive& archive) { archive(crews_); }

private:
    /// Trap-nights in the tick, as if all the water were fished as hard.
    double intensity(const Stock& natives, const Stock& invaders, const FishedWater& lake,
                     double years) const;
    double intensity(const TrappedSpecies& species, double density, double years) const;

    std::uint64_t key_;
    TrapperRules rules_;
    Crews crews_;
};

}  // namespace baysim
