#include "baysim/sim/studies/plan/lookout.hpp"

#include <numeric>

namespace baysim::planning {

std::vector<double> allocate_search(const std::vector<SearchSite>& sites, double price, double most) {
    // A site is searched until its return has fallen to a level, and only if its first return is above that.
    // With the best sites taken in turn, the level that spends `most` on them has a closed form.
    std::vector<std::pair<double, double>> firsts;  // the logarithm of the first return, and 1 / lambda
    for (const SearchSite& site : sites) {
        const double first = site.chance * site.detection * site.loss;
        if (first > 0) firsts.emplace_back(std::log(first), 1 / site.detection);
    }
    std::sort(firsts.rbegin(), firsts.rend());
    double level = -HUGE_VAL;
    double sum = 0;
    double lengths = 0;
    for (const auto& [first, length] : firsts) {
        if (first <= level) break;
        sum += first * length;
        lengths += length;
        level = (sum - most) / lengths;
    }
    level = std::max(level, std::log(price));
    std::vector<double> efforts(sites.size());
    for (std::size_t i = 0; i < sites.size(); ++i) {
        const double first = sites[i].chance * sites[i].detection * sites[i].loss;
        if (first > 0) efforts[i] = std::max(0.0, (std::log(first) - level) / sites[i].detection);
    }
    return efforts;
}

namespace {

/// What a season would spend if each unit of money had to bring in a price.
class SeasonsDemand {
public:
    SeasonsDemand(const Scenario& scenario, const Forecast& forecast, const Opening& opening)
        : forecast_(forecast),
          opening_(opening),
          founding_(std::max(scenario.number("dispersal.clump_m2"), scenario.number("grid.site_m2")) /
                    (1e4 * forecast.bay.grid.cell_hectares())),
          seen_(1 - std::pow(1 - scenario.number("survey.detection") * std::min(1.0, founding_),
                             scenario.number("survey.quadrats"))),
          sample_cost_(scenario.number("survey.cost")) {}

    struct At {
        Lookout lookout;
        double money;  // for the samples, for clearing what they find, and for the known ground
    };

    At at(double price, double budget) const {
        const Bay& bay = forecast_.bay;
        const Forecast::Dredge& dredge = forecast_.dredge;
        const Field& km = bay.port_km();
        const double years = forecast_.periods[opening_.period].years;
        std::vector<SearchSite> sites(bay.grounds.count(), SearchSite{0, 0, 0});
        std::vector<double> clearing(sites.size());  // the cost, if all were found
        double known = 0;
        for (std::size_t i = 0; i < opening_.cover.size(); ++i) {
            const Cell cell = bay.grid.bay()[i];
            if (!std::isfinite(km[cell])) continue;
            const double cover = opening_.cover[i];
            if (cover >= dredge.least_cover) {
                const double cost = dredge.cost(dredge.share(cover) * cover, km[cell]);
                known += opening_.value[i] > price * cost ? cost / years : 0;
                continue;
            }
            const Ground ground = bay.grounds.of(cell);
            const double arriving = std::max(0.0, opening_.next_cover[i] - cover) / years;
            const double cost = dredge.cost(dredge.efficiency, km[cell]);
            const double gain = std::max(0.0, opening_.full_value[i] - price * cost);
            sites[ground].chance += arriving / founding_;
            sites[ground].loss += arriving * gain;
            clearing[ground] += gain > 0 ? arriving * cost : 0;
        }
        for (Ground ground = 0; ground < sites.size(); ++ground) {
            sites[ground].loss /= std::max(sites[ground].chance, 1e-300);
            sites[ground].detection =
                seen_ * std::min(1.0, std::max(1.0, founding_) / bay.grounds.size(ground));
        }
        const double sample_cost = std::max(sample_cost_, 1e-6);
        At demand{{allocate_search(sites, price * sample_cost, budget / sample_cost)}, known};
        Lookout& lookout = demand.lookout;
        for (Ground ground = 0; ground < sites.size(); ++ground) {
            const SearchSite& site = sites[ground];
            const double share_found = -std::expm1(-site.detection * lookout.samples[ground]);
            lookout.money += sample_cost_ * lookout.samples[ground];
            lookout.expected += site.chance;
            lookout.found += share_found * site.chance;
            lookout.saved += share_found * site.chance * site.loss;
            demand.money += share_found * clearing[ground];
        }
        demand.money += lookout.money;
        return demand;
    }

private:
    const Forecast& forecast_;
    const Opening& opening_;
    double founding_;  // in cells
    double seen_;      // the chance that a sample on a founding sees it
    double sample_cost_;
};

}  // namespace

Lookout look_out(const Scenario& scenario, const Forecast& forecast, const Opening& opening, double budget) {
    const SeasonsDemand demand(scenario, forecast, opening);
    double low = opening.price;
    double high = 1e9 * low;
    if (demand.at(low, budget).money <= budget) high = low;
    while (high > 1.001 * low) {
        const double middle = std::sqrt(low * high);
        (demand.at(middle, budget).money > budget ? low : high) = middle;
    }
    return demand.at(high, budget).lookout;
}

}  // namespace baysim::planning
