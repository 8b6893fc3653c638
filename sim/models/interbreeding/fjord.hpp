#pragma once

#include "baysim/agents/salmon/farms.hpp"
#include "baysim/agents/salmon/fishers.hpp"
#include "baysim/sim/models/shared/stock_system.hpp"

namespace baysim::interbreeding {

/// The interbreeding model on the grid: salmon, the farms that leak them and those who fish them.
class Fjord final : public StockSystem {
public:
    Fjord(const Scenario& scenario, Cache& cache);

    void watch() override { fishers_.watch(); }
    std::vector<Layer> layers() const override;
    Field layer(const std::string& name) const override;
    std::vector<Actor> actors() const override;
    std::vector<Cell> foundings() const override { return farms_.breaches(); }
    std::vector<Scale> scales() const override { return scales_; }

private:
    Costs costs(const Scenario& scenario, double part) const override;
    void take_up(const Scenario& scenario, Funding funding) override;
    Sampled sampled(Cell cell) const override;
    void begin_year() override;
    void step(Tick tick) override;
    std::vector<double> end_year() override;
    void redraw() override { spots_ = {habitat_, current_marks(), spot_m_}; }
    void resettle(const Scenario& scenario) override;
    void paint_own(const std::string& brush, const std::vector<Cell>& cells) override;
    void serialize_own(Archive& archive) override { archive(salmon_, farms_, fishers_); }
    Census census() const override;
    std::vector<double> own_totals() const override;

    std::vector<Marks> current_marks() const {
        return marks({{"river", mark::river}, {"close", mark::closed}});
    }
    /// `funded` is the share of the cost of tighter pens that is paid.
    FarmRules farm_rules(const Scenario& scenario, double funded);

    Movement wild_movement_;
    Movement farmed_movement_;
    StrainRules wild_;
    StrainRules farmed_;
    double painted_escape_ = 0;  // fish
    double spot_m_ = 0;
    FishingSpots spots_;
    std::vector<Scale> scales_;

    Salmon salmon_;
    Farms farms_;
    SalmonFishers fishers_;
};

}  // namespace baysim::interbreeding
