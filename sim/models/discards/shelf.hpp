#pragma once

#include "baysim/agents/shrimp/colony.hpp"
#include "baysim/agents/shrimp/trawlers.hpp"
#include "baysim/sim/lumped/discards/equations.hpp"
#include "baysim/sim/models/stock_system.hpp"
#include "baysim/world/ecology/logistic.hpp"
#include "baysim/world/ecology/movement.hpp"

namespace baysim::discards {

/// Refuses a strategy without the zones that it needs.
void check(const Scenario& scenario);

/// The discards model on the grid: shrimp, trawlers, and the birds that follow them.
class Shelf final : public StockSystem {
public:
    Shelf(const Scenario& scenario, Cache& cache);

    void open_year(int year) override;
    void tick(Tick tick) override;
    YearTotals close_year() override;
    void change(const Scenario& scenario, Cache& cache) override;
    void paint(const std::string& brush, const std::vector<Cell>& cells) override;
    void serialize(Archive& archive) override;

    YearTotals totals() const override { return totals_of(census(), own_totals()); }
    void watch() override {}  // the first layer needs the map of trawling, so it is always kept
    std::vector<Layer> layers() const override;
    Field layer(const std::string& name) const override;
    std::vector<Actor> actors() const override;
    std::vector<Figure> anchors() const override;

private:
    Census census() const override { return {shrimp_.total()}; }
    std::vector<double> own_totals() const;
    /// From the discards of the last twelve months.
    double couples() const;
    /// Finds where the fleet goes on an even stock with no zones, which the published values already contain.
    void anchor(const Scenario& scenario);
    TrawlerRules trawler_rules(const Scenario& scenario) const;
    /// Brings the marks and spots up to date with the year, the strategy and the paint.
    void redraw();

    bool anchored_;
    double usual_km_ = 0;
    double usual_reach_ = 1;  // the birds' share of the discards
    Movement movement_;
    lumped::Discards fishery_;
    std::string strategy_;
    double patrol_cost_ = 0;  // money/year
    Colony colony_;
    std::vector<Marks> marks_;
    std::vector<FishingSpot> spots_;
    std::vector<double> reach_;

    Stock shrimp_;
    Trawlers trawlers_;
    double reached_last_year_ = 0;  // t
};

}  // namespace baysim::discards
