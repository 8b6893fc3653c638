#pragma once

#include "baysim/agents/crayfish/refuge_managers.hpp"
#include "baysim/agents/crayfish/releases.hpp"
#include "baysim/agents/crayfish/trappers.hpp"
#include "baysim/sim/models/shared/stock_system.hpp"
#include "baysim/world/ecology/movement.hpp"

namespace baysim::replacement {

/// Refuses an unknown lake, and a strategy without the zones that it needs.
void check(const Scenario& scenario);

/// The replacement model on the grid: two crayfish, the plague, and those who release, trap and keep them.
class Lakes final : public StockSystem {
public:
    Lakes(const Scenario& scenario, Cache& cache);

    void watch() override { trappers_.crews().watch(); }
    std::vector<Layer> layers() const override;
    Field layer(const std::string& name) const override;
    std::vector<Actor> actors() const override;
    std::vector<Cell> foundings() const override { return releases_.places(); }
    std::vector<Scale> scales() const override;

private:
    Costs costs(const Scenario& scenario, double part) const override;
    void take_up(const Scenario& scenario, Funding funding) override;
    Sampled sampled(Cell cell) const override;
    void begin_year() override;
    void step(Tick tick) override;
    std::vector<double> end_year() override { return {opening_refuge_density_}; }
    void redraw() override;
    void resettle(const Scenario& /*scenario*/) override { let_move(); }
    void let_move();
    void paint_own(const std::string& brush, const std::vector<Cell>& cells) override;
    void serialize_own(Archive& archive) override;
    Census census() const override;
    std::vector<double> own_totals() const override { return {refuge_density()}; }

    /// The natives in the refuges, or in all the water if there is none, as a share of their capacity there.
    double refuge_density() const;
    /// `funded` is the share of the cost of enforcement and guards that is paid.
    ReleaseRules release_rules(const Scenario& scenario, double funded);
    void grow(double years);

    int ticks_per_year_;
    double noble_range_m_;
    double signal_range_m_;
    double fewest_ = 0;           // invaders that breed in a cell
    double painted_release_ = 0;  // animals
    PlagueRules plague_;
    std::vector<Marks> marks_;
    std::vector<FishedWater> lakes_;
    std::vector<Cell> walls_;
    Movement noble_movement_;
    Movement signal_movement_;

    Crayfish crayfish_;
    Releases releases_;
    Trappers trappers_;
    RefugeManagers managers_;
    double now_ = 0;  // years since the start
    double opening_refuge_density_ = 0;
};

}  // namespace baysim::replacement
