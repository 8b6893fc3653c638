#pragma once

#include <functional>
#include <map>
#include <optional>

#include "baysim/agents/harvest/crews.hpp"
#include "baysim/agents/harvest/mandate.hpp"
#include "baysim/agents/harvest/survey.hpp"
#include "baysim/agents/ledger.hpp"
#include "baysim/sim/engine/system.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/sim/scenario/maps_by_year.hpp"

namespace baysim {

/// What the models whose stocks move have in common: the habitat, the zones, the ledger, the budget, the
/// survey and the year's round.
class StockSystem : public System {
public:
    StockSystem(const StockSystem&) = delete;
    StockSystem& operator=(const StockSystem&) = delete;

    void open_year(int year) final;
    void tick(Tick tick) final;
    YearTotals close_year() final;
    void change(const Scenario& scenario, Cache& cache) final;
    void paint(const std::string& brush, const std::vector<Cell>& cells) final;
    void serialize(Archive& archive) final;

    YearTotals totals() const final { return totals_of(census(), own_totals()); }
    const Bay& bay() const final { return *bay_; }
    SeriesWords words() const final { return words_; }
    std::vector<Balance> balances() const final;
    std::vector<std::string> warnings() const final { return warnings_; }
    std::vector<std::string> notes() const final { return habitats_->remarks.notes; }

protected:
    /// The stocks at one moment.
    struct Census {
        double native = 0;
        double invader = 0;
        double invaded_share = 0;
    };

    /// What a strategy is foreseen to cost.
    struct Costs {
        double whole = 0;      ///< of measures that are taken in full or not at all
        double divisible = 0;  ///< of those that act in proportion to what is spent
    };

    /// How much of that the year's budget pays for.
    struct Funding {
        bool acts = true;  ///< whether the strategy is in force at all
        bool pays_whole = true;
        double share = 1;  ///< of the divisible measures

        bool operator==(const Funding&) const = default;
        void serialize(Archive& archive) { archive(acts, pays_whole, share); }
    };

    /// A model's own constructor must end by calling change().
    StockSystem(const Scenario& scenario, Cache& cache, SeriesWords words);

    /// For the part of this year that is left.
    virtual Costs costs(const Scenario& scenario, double part) const = 0;
    /// Sets the rules from a scenario whose strategy is the one in force.
    virtual void take_up(const Scenario& scenario, Funding funding) = 0;
    /// What the yearly survey looks for: the invaded share, in a model that has one.
    virtual Sampled sampled(Cell cell) const = 0;
    virtual bool needs_survey(const Scenario& scenario) const;

    /// Before the opening stocks are counted.
    virtual void begin_year() = 0;
    virtual void step(Tick tick) = 0;
    /// Returns the model's own columns of the year's row.
    virtual std::vector<double> end_year() = 0;
    /// Brings what follows from the marks up to date with the year, the rules and the paint.
    virtual void redraw() = 0;
    /// Makes again what was worked out from the habitat, which has changed.
    virtual void resettle(const Scenario& scenario) = 0;
    /// Any brush but `closure`, which every model has.
    virtual void paint_own(const std::string& brush, const std::vector<Cell>& cells) = 0;
    virtual void serialize_own(Archive& archive) = 0;
    virtual Census census() const = 0;
    /// The model's own columns, for the year so far.
    virtual std::vector<double> own_totals() const = 0;

    /// The painted marks, and those that `uses` gives to the zones in force.
    std::vector<Marks> marks(const std::map<std::string, Marks>& uses) const;
    void paint_marks(const std::vector<Cell>& cells, Marks use);

    /// A crew may take only a small part of what its spot holds in one tick. `intensity` is q × its yearly
    /// effort.
    Scale scale_of_crew(const std::string& crew, double intensity, double spot_m) const;
    /// Animals must wander over a few cells in the years that they take to breed.
    static Scale scale_of_range(const std::string& key, double range_m, double growth);

    /// An entry's cell. A move to reach the water becomes a warning.
    Cell place(const Section& entry, const Scenario& scenario);
    /// Calls `read` with the scenario as each event leaves it, so that a bad place is refused before the run.
    static void rehearse_events(const Scenario& scenario, const std::function<void(const Scenario&)>& read);

    /// The last twelve months' effort in each cell, divided by `area`. Zero unless the crews are watched.
    Field effort_layer(const Crews& crews, double area) const;
    Field zones_layer(const std::vector<Marks>& marks) const;
    /// Adds an actor for the survey, in a year that has one.
    void add_surveyors(std::vector<Actor>& actors, const std::string& sought) const;
    /// Adds an actor for each crew.
    void add_actors(std::vector<Actor>& actors, const Crews& crews, Actor::Role role, const std::string& kind,
                    const std::string& effort_unit) const;

    std::shared_ptr<const Bay> bay_;
    std::shared_ptr<const std::vector<Zone>> zones_;
    Habitat habitat_;
    SeriesWords words_;
    std::vector<std::string> warnings_;
    double tick_years_;

    int year_ = 1;
    double part_of_year_ = 0;
    Census opening_;
    Ledger ledger_;
    std::optional<double> surveyed_;  ///< as this year opened

private:
    void take_up_habitat();
    void survey();
    Funding fund(double part_left);
    void follow(Funding funding);
    /// These stocks and the year's flows so far.
    YearTotals totals_of(const Census& stocks, std::vector<double> own) const;

    Scenario scenario_;  // with the changes so far
    std::shared_ptr<const YearlyHabitats> habitats_;
    const Field* yearly_habitat_ = nullptr;
    Funding funding_;
    std::vector<Marks> painted_;
};

/// Refuses a strategy that needs a zone with this use, unless there is one or an event paints with `brush`.
void require_zone(const Scenario& scenario, const std::string& use, const std::string& brush = "");

}  // namespace baysim
