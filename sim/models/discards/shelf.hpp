#pragma once

#include "baysim/agents/shrimp/colony.hpp"
#include "baysim/agents/shrimp/trawlers.hpp"
#include "baysim/sim/models/discards/equations.hpp"
#include "baysim/sim/models/shared/stock_system.hpp"
#include "baysim/world/ecology/logistic.hpp"
#include "baysim/world/ecology/movement.hpp"

namespace baysim::discards {

inline constexpr double most_birds_factor = 100;

/// Refuses a strategy without the zones that it needs.
void check(const Scenario& scenario);

/// From where the fleet goes on an even stock with no zones, which the published values already contain.
std::map<std::string, double> find_anchors(const Scenario& scenario, Cache& cache);

/// Where the birds breed, and how far they fly. A move to reach the water is added to `notes`.
Colony colony_of(const Scenario& scenario, const Bay& bay, std::vector<std::string>* notes = nullptr);

/// The discards model on the grid: shrimp, trawlers, and the birds that follow them.
class Shelf final : public StockSystem {
public:
    Shelf(const Scenario& scenario, Cache& cache);

    void watch() override {}  // the first layer needs the map of trawling, so it is always kept
    std::vector<Layer> layers() const override;
    Field layer(const std::string& name) const override;
    std::vector<Actor> actors() const override;
    std::vector<Figure> anchors() const override { return anchors_; }
    std::vector<Scale> scales() const override { return scales_; }

private:
    Costs costs(const Scenario& scenario, double part) const override;
    void take_up(const Scenario& scenario, Funding funding) override;
    Sampled sampled(Cell cell) const override;
    bool needs_survey(const Scenario& scenario) const override {
        return scenario.text("fleet.rule") == "most-viable";
    }
    void begin_year() override;
    void step(Tick tick) override;
    std::vector<double> end_year() override;
    void redraw() override;
    void resettle(const Scenario& scenario) override;
    void paint_own(const std::string& /*draw*/, const std::vector<Cell>& cells) override {
        paint_marks(cells, mark::favoured);
    }
    void serialize_own(Archive& archive) override { archive(shrimp_, trawlers_, reached_last_year_); }
    Census census() const override { return {shrimp_.total()}; }
    std::vector<double> own_totals() const override;

    /// From the discards of the last twelve months.
    double couples() const;

    std::vector<Figure> anchors_;
    std::vector<Scale> scales_;
    Movement movement_;
    lumped::Discards fishery_;
    std::string strategy_;
    double patrol_cost_ = 0;  // money/year
    Colony colony_;
    std::vector<Marks> marks_;
    double spot_m_ = 0;
    FishingSpots spots_;
    Field reach_;

    Stock shrimp_;
    Trawlers trawlers_;
    double reached_last_year_ = 0;  // t
};

}  // namespace baysim::discards
