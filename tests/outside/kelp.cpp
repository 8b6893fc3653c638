// baysim with a fifth ecology, in which urchins graze a harvested kelp bed. All its values are assumed. Try:
//     kelp-baysim compare kelp.toml
#include <cmath>
#include <numeric>
#include <utility>

#include <baysim/sim/cli/program.hpp>
#include <baysim/sim/engine/system.hpp>
#include <baysim/sim/models/registry.hpp>
#include <baysim/sim/scenario/geography.hpp>
#include <baysim/sim/scenario/keys/keys.hpp>

namespace {

using namespace baysim;

const SeriesWords kelp_words{"Kelp", "Urchins"};
constexpr double tonnes = 1000;  // of either, at full cover
constexpr double first_urchins = 0.1;

/// Yearly rates, on shares of full cover.
struct Grazing {
    double grazing = 0;
    double culling = 0;
    std::string strategy;

    /// Moves one place on, and books its flows for `weight` of the bay.
    void step(double& kelp, double& urchins, double years, double weight, YearTotals& flows) const {
        const double harvest = 0.2 * kelp * years;
        const double cull = strategy == "cull" ? culling * urchins * years : 0;
        kelp += kelp * (1 - kelp - grazing * urchins) * years - harvest;
        urchins += 0.4 * urchins * (1 - urchins) * years - cull;
        flows.native_catch += weight * tonnes * harvest;
        flows.invader_removed += weight * tonnes * cull;
        flows.fishery_margin = 500 * flows.native_catch;
        flows.control_cost = 100 * flows.invader_removed;
    }
};

YearTotals with_stocks(YearTotals flows, double kelp, double urchins) {
    flows.native_stock = tonnes * kelp;
    flows.invader_stock = tonnes * urchins;
    flows.invaded_share = urchins;
    return flows;
}

Series lumped(const Scenario& scenario) {
    constexpr int steps = 10'000;
    const auto rates = scenario.filled<Grazing>();
    Series series(kelp_words);
    double kelp = 0.8;
    double urchins = first_urchins;
    for (int year = 0; year < scenario.integer("time.years"); ++year) {
        YearTotals row = with_stocks({}, kelp, urchins);
        for (int i = 0; i < steps; ++i) rates.step(kelp, urchins, 1.0 / steps, 1, row);
        series.add(row);
    }
    return series;
}

class KelpBed final : public System {
public:
    KelpBed(const Scenario& scenario, Cache& cache)
        : bay_(shared_bay(scenario, cache)),
          rates_(scenario.filled<Grazing>()),
          kelp_(bay_->grid.bay().size(), 0.8),
          urchins_(kelp_.size(), first_urchins) {
        if (scenario.flag("grid.mixed")) return;
        // The urchins thin out from one side of the map to the other.
        for (std::size_t i = 0; i < urchins_.size(); ++i)
            urchins_[i] *= static_cast<double>(2 * i + 1) / static_cast<double>(urchins_.size());
    }

    void open_year(int /*year*/) override { year_ = with_stocks({}, mean(kelp_), mean(urchins_)); }
    void tick(Tick tick) override {
        for (std::size_t i = 0; i < kelp_.size(); ++i)
            rates_.step(kelp_[i], urchins_[i], tick.years(), 1 / static_cast<double>(kelp_.size()), year_);
    }
    YearTotals close_year() override { return std::exchange(year_, {}); }
    void change(const Scenario& scenario, Cache& /*cache*/) override { rates_ = scenario.filled<Grazing>(); }
    void paint(const std::string& /*brush*/, const std::vector<Cell>& cells) override {
        for (std::size_t i = 0; i < urchins_.size(); ++i) {
            if (std::count(cells.begin(), cells.end(), bay_->grid.bay()[i]) > 0) urchins_[i] = 1;
        }
    }
    void serialize(Archive& archive) override {
        archive.sized(kelp_);
        archive.sized(urchins_);
        archive(year_.native_stock, year_.invader_stock, year_.invaded_share, year_.native_catch,
                year_.invader_removed);
    }

    const Bay& bay() const override { return *bay_; }
    SeriesWords words() const override { return kelp_words; }
    YearTotals totals() const override { return with_stocks(year_, mean(kelp_), mean(urchins_)); }
    void watch() override {}
    std::vector<Layer> layers() const override {
        return {{"urchins", "Urchins", "", Layer::Theme::invader},
                {"kelp", "Kelp", "", Layer::Theme::native}};
    }
    Field layer(const std::string& name) const override {
        Field field = bay_->grid.field();
        const std::vector<double>& shares = name == "kelp" ? kelp_ : urchins_;
        for (std::size_t i = 0; i < shares.size(); ++i)
            field[bay_->grid.bay()[i]] = static_cast<float>(shares[i]);
        return field;
    }
    std::vector<Actor> actors() const override { return {}; }
    std::vector<Balance> balances() const override { return {}; }

private:
    static double mean(const std::vector<double>& shares) {
        return std::accumulate(shares.begin(), shares.end(), 0.0) / static_cast<double>(shares.size());
    }

    std::shared_ptr<const Bay> bay_;
    Grazing rates_;
    std::vector<double> kelp_;  // in the order of the bay's cells
    std::vector<double> urchins_;
    YearTotals year_;
};

Model grazing_model() {
    using namespace key;
    const Keys own{
        number("invader.grazing", "Grazing", "1/year", {0, 5}, "Kelp eaten at full cover of urchins.")
                .assumed(0.6) |
            main_rate | fills(&Grazing::grazing),
        text("control.strategy", "Control strategy", "Whether divers cull.")
                .one_of({"none", "cull"})
                .preset("none") |
            steerable | fills(&Grazing::strategy),
        number("control.rate", "Culling", "1/year", {0, 5}, "Share of the urchins culled.").assumed(0.3) |
            steerable | fills(&Grazing::culling),
        boolean("grid.mixed", "Mixed water", "Start with the urchins spread evenly.").preset(false) |
            mixed_at(true)};
    Model model{{"grazing", "Urchins graze a harvested kelp bed",
                 joined({study_keys(), bay_keys({"close"}, {"outbreak"}), own})}};
    model.trajectory = lumped;
    model.start = [](const Scenario& scenario, Cache& cache) {
        return std::make_unique<KelpBed>(scenario, cache);
    };
    model.strategies = [] { return std::vector<std::string>{"none", "cull"}; };
    model.rules_of_thumb = {"cull"};
    return model;
}

}  // namespace

void register_kelp() { register_model(grazing_model()); }
