#pragma once

#include <vector>

#include "baysim/agents/harvest/survey.hpp"
#include "baysim/agents/ledger.hpp"
#include "baysim/world/calendar.hpp"
#include "baysim/world/ecology/crayfish.hpp"

namespace baysim {

struct RefugeRules {
    bool builds_barriers = false;  ///< those of the zones; painted ones are built in any case
    bool guards = false;
    bool eradicates = false;

    double barrier_cost = 0;         ///< money, to build one
    double barrier_upkeep = 0;       ///< money/year
    double barrier_failure = 0;      ///< chance that it is open for a year
    double guard_cost = 0;           ///< money/ha/year
    double enforcement = 0;          ///< money/year
    double eradication_cost = 0;     ///< money/ha
    double eradication_success = 0;  ///< chance
    int fallow_years = 0;
    double restock_density = 0;  ///< animals, as if all the habitat were stocked so
    double restock_price = 0;    ///< money/animal
    SurveyRules survey{};        ///< of each refuge, for plague
};

/// Those who keep the refuges: they build and mend barriers, guard, and clear and restock what is lost.
class RefugeManagers {
public:
    /// Of the zones they use barriers and refuges. The habitat and the zones must outlive it.
    RefugeManagers(const Habitat& habitat, const std::vector<Zone>& zones, std::uint64_t seed);

    const RefugeRules& rules() const { return rules_; }
    void change(const RefugeRules& rules) { rules_ = rules; }
    void paint_barrier(const std::vector<Cell>& cells) { painted_.push_back(cells); }

    /// The cells of the barriers that hold in a year, or of all that stand.
    std::vector<Cell> walls(int year, bool even_failed = false) const;

    /// What the zones' barriers would cost to build, and to keep for a part of the year.
    double cost_of_barriers(const RefugeRules& rules, int year, double part) const;
    double refuge_hectares(int year) const;

    /// Each refuge is surveyed, and cleared or restocked if need be and if the money is spare.
    void open_year(int year, Crayfish& crayfish, Ledger& ledger);
    /// Pays for new barriers, upkeep, guards and enforcement.
    void pay(Tick tick, Ledger& ledger);

    void serialize(Archive& archive);

private:
    /// Barriers are numbered as the zones are, and then in the order painted.
    std::size_t barriers() const { return zones_->size() + painted_.size(); }
    bool stands(std::size_t barrier, int year) const;
    /// A refuge, all water that no barrier parts from it, and those barriers.
    std::vector<Cell> water_behind_barriers(const Zone& refuge, int year) const;
    bool finds_plague(std::size_t refuge, int year, const Plague& plague, Ledger& ledger) const;
    void eradicate(std::size_t refuge, int year, Crayfish& crayfish, Ledger& ledger);

    const Habitat* habitat_;
    const std::vector<Zone>* zones_;
    std::uint64_t failure_key_;
    std::uint64_t eradication_key_;
    std::uint64_t survey_key_;
    RefugeRules rules_;
    std::vector<std::vector<Cell>> painted_;
    std::vector<std::uint8_t> built_;  // for each barrier
    std::vector<int> restock_year_;    // for each zone; 0 if none is due
};

}  // namespace baysim
