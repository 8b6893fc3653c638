#include "baysim/world/ecology/invasion.hpp"

#include <cmath>

#include "baysim/world/dispersal/rows.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim {

namespace {

/// A clump of 2 to 4 cells square fills one cell of the grid that is so much coarser, so refining a grid does
/// not change where foundings lie. Any other is round.
std::vector<Cell> cells_of_clump(const Grid& grid, Cell centre, double count) {
    const auto side = static_cast<int>(std::lround(std::sqrt(count)));
    if (side <= 4 && std::abs(side * side - count) < 1e-6) {
        std::vector<Cell> square;
        for (int i = 0; i < side * side; ++i) {
            const int column = grid.column(centre) / side * side + i % side;
            const int row = grid.row(centre) / side * side + i / side;
            if (grid.is_on_map(column, row) && grid.in_bay(grid.cell(column, row)))
                square.push_back(grid.cell(column, row));
        }
        if (std::ssize(square) == side * side) return square;
    }
    return grid.around(centre, static_cast<std::size_t>(std::ceil(count)));
}

}  // namespace

int InvasionRules::steps_in(int ticks_per_year) const {
    const double wanted = steps_per_year > 0 ? steps_per_year : std::ceil(rate / 0.01 - 1e-9);
    return static_cast<int>(std::clamp<double>(wanted, 1, ticks_per_year));
}

/// Works out each band's gains from the cover as it was when the step began.
struct Invasion::Step {
    const Invasion& invasion;
    const Seabed& seabed;
    const Dispersal& dispersal;
    std::vector<std::vector<float>> gathered;
    double hazard_per_site;  // on a free site, from a pressure of one invaded site to the cell
    double clump_sites;      // 0 for none
    std::uint32_t number;

    void plan(Grounds::Band rows, Band& band) const {
        const Grid& grid = seabed.bay().grid;
        const std::size_t width = grid.stride() + Grid::slack;
        std::vector<float> values(4 * width);
        std::vector<std::uint32_t> columns(2 * width);
        float* hazard = values.data();
        float* foundings = hazard + width;
        if (!seabed.rules().stochastic)
            band.expected.reserve(static_cast<std::size_t>(rows.end_row - rows.first_row) * grid.stride());
        for (int row = rows.first_row; row < rows.end_row; ++row) {
            const Run span = grid.span(row);
            std::fill_n(hazard, span.length + Grid::slack, 0.0F);
            if (clump_sites > 0) std::fill_n(foundings, span.length + Grid::slack, 0.0F);
            for (std::size_t i = 0; i < gathered.size(); ++i) {
                const Dispersal::Share& share = dispersal.shares[i];
                const bool clumps = clump_sites > 0 && share.distant;
                const double weight =
                    share.weight * hazard_per_site * (clumps ? seabed.rules().sites / clump_sites : 1);
                share.channel->add_row(seabed.invaded(), gathered[i], row, static_cast<float>(weight),
                                       clumps ? foundings : hazard);
            }
            if (!seabed.rules().stochastic) {
                expect(span, hazard, band);
                continue;
            }
            rows::Hits gains{columns.data(), hazard + 2 * width};
            rows::Hits draws{columns.data() + width, hazard + 3 * width};
            rows::draw(
                {&seabed.invaded()[span.first], hazard, clump_sites > 0 ? foundings : nullptr, span.length,
                 static_cast<float>(seabed.rules().sites), invasion.sites_key_, span.first, number},
                gains, draws);
            keep_gains(span, gains, hazard, band);
            keep_foundings(span, draws, foundings, band);
        }
    }

    /// The free share shrinks by 1 / (1 + P (e^(st) - 1)), which for even cover is the logistic's own
    /// solution.
    void expect(Run span, const float* hazard, Band& band) const {
        for (std::uint32_t i = 0; i < span.length; ++i) {
            const Cell cell = span.first + i;
            const float sites = (static_cast<float>(seabed.rules().sites) - seabed.invaded()[cell]) *
                                hazard[i] / (1 + hazard[i]);
            // Arithmetic on smaller numbers than this turns slow, and they change nothing.
            band.expected.push_back(sites > 1e-30F && seabed.bay().grid.terrain(cell) == Terrain::bay ? sites
                                                                                                      : 0);
        }
    }

    void keep_gains(Run span, const rows::Hits& gains, const float* hazard, Band& band) const {
        for (std::size_t hit = 0; hit < gains.count; ++hit) {
            const Cell cell = span.first + gains.columns[hit];
            if (seabed.bay().grid.terrain(cell) != Terrain::bay) continue;
            float sites = gains.values[hit];
            if (sites < 0) {
                const double free = seabed.rules().sites - seabed.invaded()[cell];
                sites = static_cast<float>(Stream(invasion.sites_key_, number, cell)
                                               .binomial(free, -std::expm1(-hazard[gains.columns[hit]])));
            }
            band.gains.push_back({cell, sites});
        }
    }

    void keep_foundings(Run span, const rows::Hits& draws, const float* foundings, Band& band) const {
        for (std::size_t hit = 0; hit < draws.count; ++hit) {
            const Cell cell = span.first + draws.columns[hit];
            if (seabed.bay().grid.terrain(cell) != Terrain::bay) continue;
            const double mean = foundings[draws.columns[hit]];
            double count = 0;
            if (mean > rows::largest_mean) {
                count = Stream(invasion.clumps_key_, ~std::uint64_t{number}, cell).poisson(mean);
            } else {
                double mass = std::exp(-mean);
                for (double tail = -std::expm1(-mean); draws.values[hit] < tail; tail -= mass)
                    mass *= mean / ++count;
            }
            band.foundings.insert(band.foundings.end(), static_cast<std::size_t>(count), cell);
        }
    }
};

double Invasion::spread(Seabed& seabed, const Dispersal& dispersal, const InvasionRules& rules, Tick tick) {
    foundings_.clear();
    const std::int64_t steps = rules.steps_in(tick.per_year);
    const auto steps_before = [&](std::int64_t ticks) {
        return (2 * ticks * steps + tick.per_year) / (2 * tick.per_year);
    };
    if (steps_before(tick.of_year() + 1) == steps_before(tick.of_year())) return 0;
    return step(seabed, dispersal, rules.rate / static_cast<double>(steps), rules.clump_sites,
                static_cast<std::uint32_t>(tick.index));
}

double Invasion::step(Seabed& seabed, const Dispersal& dispersal, double exponent, double clump_sites,
                      std::uint32_t number) {
    const double share = seabed.invaded_share();
    if (exponent <= 0 || share <= 0 || share >= 1) return 0;
    const bool stochastic = seabed.rules().stochastic;
    const double gain = std::expm1(std::min(exponent, 50.0));
    // Sites are taken with the chance 1 - exp(-hazard × P); this hazard gives the logistic's gain when P is
    // the bay's mean.
    const double hazard = stochastic ? std::log1p(share * gain) / share : gain;
    Step plan{*this,
              seabed,
              dispersal,
              {},
              hazard / seabed.rules().sites,
              stochastic && clump_sites > 1 ? clump_sites : 0,
              number};
    for (const Dispersal::Share& part : dispersal.shares)
        plan.gathered.push_back(part.channel->gather(seabed.invaded(), Direction::forward));

    const std::vector<Grounds::Band>& rows = seabed.bay().grounds.bands();
    const std::size_t cells = seabed.bay().grid.bay().size();
    bands_.resize(rows.size());
    parallel_bands(rows.size(), cells, [&](std::size_t b) {
        // Worked on as a local, since neighbouring bands share a cache line.
        Band band = std::move(bands_[b]);
        band.gains.clear();
        band.expected.clear();
        band.foundings.clear();
        plan.plan(rows[b], band);
        bands_[b] = std::move(band);
    });
    // A clump that is larger than a cell may reach into another band.
    const bool clumps_fit = clump_sites <= seabed.rules().sites;
    parallel_bands(rows.size(), cells, [&](std::size_t b) {
        double gained = 0;
        for (const Gain& taken : bands_[b].gains) gained += seabed.invade(taken.cell, taken.sites);
        auto expected = bands_[b].expected.begin();
        for (int row = rows[b].first_row; expected != bands_[b].expected.end(); ++row) {
            const Run span = seabed.bay().grid.span(row);
            for (Cell cell = span.first; cell < span.first + span.length; ++cell, ++expected)
                gained += *expected > 0 ? seabed.invade(cell, *expected) : 0;
        }
        bands_[b].gained = gained + (clumps_fit ? found_all(seabed, bands_[b], clump_sites, number) : 0);
    });
    double gained = 0;
    for (Band& band : bands_) {
        gained += band.gained + (clumps_fit ? 0 : found_all(seabed, band, clump_sites, number));
        foundings_.insert(foundings_.end(), band.foundings.begin(), band.foundings.end());
    }
    return gained;
}

/// Leaves in the band only the foundings that took hold.
double Invasion::found_all(Seabed& seabed, Band& band, double clump_sites, std::uint32_t number) const {
    double gained = 0;
    std::size_t held = 0;
    for (std::size_t i = 0; i < band.foundings.size();) {
        const Cell centre = band.foundings[i];
        Stream stream(clumps_key_, number, centre);
        for (; i < band.foundings.size() && band.foundings[i] == centre; ++i) {
            const double sites = found(seabed, centre, clump_sites, stream);
            if (sites > 0) band.foundings[held++] = centre;
            gained += sites;
        }
    }
    band.foundings.resize(held);
    return gained;
}

/// A clump always lies over the same number of sites, and takes those of them that are free.
double Invasion::found(Seabed& seabed, Cell centre, double clump_sites, Stream& stream) {
    const double sites = seabed.rules().sites;
    double gained = 0;
    const auto lie_over = [&](Cell cell) {
        const double here = std::min(clump_sites, sites);
        gained += seabed.invade(cell, stream.rounded(here * (sites - seabed.invaded()[cell]) / sites));
        clump_sites -= here;
    };
    if (clump_sites <= sites) {
        lie_over(centre);
    } else {
        for (const Cell cell : cells_of_clump(seabed.bay().grid, centre, clump_sites / sites)) lie_over(cell);
    }
    return gained;
}

}  // namespace baysim
