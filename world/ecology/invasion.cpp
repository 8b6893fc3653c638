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

/// The sites of a cell that the invader can hold.
double suitable_sites(const Seabed& seabed, const Life& life, Cell cell) {
    const double sites = seabed.rules().sites * life.suitability_of(cell);
    return seabed.rules().stochastic && life.suitability ? std::round(sites) : sites;
}

double free_sites(const Seabed& seabed, const Life& life, Cell cell) {
    return std::max(0.0, suitable_sites(seabed, life, cell) - seabed.invaded()[cell]);
}

}  // namespace

int InvasionRules::steps_in(int ticks_per_year) const {
    const double wanted = steps_per_year > 0
                              ? steps_per_year
                              : std::ceil(std::max({rate, life.loss, life.arrivals}) / 0.01 - 1e-9);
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
    const Life& life;
    double exponent;
    double years;
    Field& expected;

    void plan(Grounds::Band rows, Band& band) const {
        const Grid& grid = seabed.bay().grid;
        const std::size_t width = grid.stride() + Grid::slack;
        thread_local std::vector<float> values;
        thread_local std::vector<std::uint32_t> columns;
        values.resize(4 * width);
        columns.resize(2 * width);
        float* hazard = values.data();
        float* foundings = hazard + width;
        for (int row = rows.first_row; row < rows.end_row; ++row) {
            const Run span = grid.span(row);
            for (Cell cell = span.first; cell < span.first + span.length; cell += 64)
                prefetch_memory(&grid.terrains()[cell]);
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
            if (life.shapes_spread()) shape(span, hazard, foundings);
            if (!seabed.rules().stochastic) {
                expect(span, hazard);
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

    /// Brings in the Allee effect, the suitability and the arrivals, as changes to the hazard on all free
    /// sites.
    void shape(Run span, float* hazard, float* foundings) const {
        const double sites = seabed.rules().sites;
        const double clump_share = clump_sites / sites;
        for (std::uint32_t i = 0; i < span.length; ++i) {
            const Cell cell = span.first + i;
            const double room =
                seabed.bay().grid.terrain(cell) == Terrain::bay ? free_sites(seabed, life, cell) : 0;
            if (room <= 0) {
                hazard[i] = foundings[i] = 0;
                continue;
            }
            const double pressure = (hazard[i] + (clump_sites > 0 ? foundings[i] * clump_share : 0)) /
                                    std::max(hazard_per_site * sites, 1e-300);
            const double success = life.success_at(pressure);
            const double span_of_cell = exact_span(exponent * success * life.suitability_of(cell), 1);
            const double factor = success * span_of_cell / exact_span(exponent, 1);
            const double arriving = life.arrivals * years * span_of_cell;
            if (clump_sites > 0)
                foundings[i] = static_cast<float>(factor * foundings[i] + arriving / clump_share);

            const double own = factor * hazard[i] + (clump_sites > 0 ? 0 : arriving);
            const double suitable = room / (sites - seabed.invaded()[cell]);
            hazard[i] = static_cast<float>(seabed.rules().stochastic
                                               ? std::min(80.0, -std::log1p(suitable * std::expm1(-own)))
                                               : suitable * own / (1 + (1 - suitable) * own));
        }
    }

    /// The free share shrinks by 1 / (1 + P (e^(st) - 1)), which for even cover is the logistic's own
    /// solution.
    void expect(Run span, const float* hazard) const {
        for (std::uint32_t i = 0; i < span.length; ++i) {
            const Cell cell = span.first + i;
            const float sites = (static_cast<float>(seabed.rules().sites) - seabed.invaded()[cell]) *
                                hazard[i] / (1 + hazard[i]);
            // Arithmetic on smaller numbers than this turns slow, and they change nothing.
            expected[cell] = sites > 1e-30F && seabed.bay().grid.terrain(cell) == Terrain::bay ? sites : 0;
        }
    }

    void keep_gains(Run span, const rows::Hits gains, const float* hazard, Band& band) const {
        const Terrain* const terrain = seabed.bay().grid.terrains().data();
        for (std::size_t hit = 0; hit < gains.count; ++hit) {
            const Cell cell = span.first + gains.columns[hit];
            if (terrain[cell] != Terrain::bay) continue;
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
            // So many small foundings in one cell are as good as a rain of single sites, and far quicker so.
            if (count > 16 && clump_sites < seabed.rules().sites) {
                const double taken = free_sites(seabed, life, cell) *
                                     -std::expm1(count * std::log1p(-clump_sites / seabed.rules().sites));
                band.gains.push_back({cell, static_cast<float>(std::round(taken))});
                continue;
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
    const auto number = static_cast<std::uint32_t>(tick.index);
    if (rules.life.loss == 0 && !rules.life.shapes_spread())
        return step(seabed, dispersal, rules.rate / static_cast<double>(steps), rules.clump_sites, number);
    return live(seabed, dispersal, rules, 1 / static_cast<double>(steps), number);
}

double Invasion::step(Seabed& seabed, const Dispersal& dispersal, double exponent, double clump_sites,
                      std::uint32_t number) {
    return gain(seabed, dispersal, {}, exponent, 0, clump_sites, number);
}

double Invasion::live(Seabed& seabed, const Dispersal& dispersal, const InvasionRules& rules, double years,
                      std::uint32_t number) {
    foundings_.clear();
    double sites = -lose(seabed, rules.life, years / 2, 2 * std::uint64_t{number});
    sites += gain(seabed, dispersal, rules.life, rules.rate * years, years, rules.clump_sites, number);
    return sites - lose(seabed, rules.life, years / 2, 2 * std::uint64_t{number} + 1);
}

/// Besides its natural losses, it dies where the ground does not suit it.
double Invasion::lose(Seabed& seabed, const Life& life, double years, std::uint64_t place) const {
    if (life.loss == 0 && !life.suitability) return 0;
    const double chance = -std::expm1(-life.loss * years);
    double lost = 0;
    for (const Cell cell : seabed.bay().grid.bay()) {
        const double held = seabed.invaded()[cell];
        if (held == 0) continue;
        const double kept = std::min(held, suitable_sites(seabed, life, cell));
        const double dead = seabed.rules().stochastic
                                ? Stream(losses_key_, place, cell).binomial(kept, chance)
                                : kept * chance;
        lost -= seabed.invade(cell, kept - dead - held);
    }
    return lost;
}

double Invasion::gain(Seabed& seabed, const Dispersal& dispersal, const Life& life, double exponent,
                      double years, double clump_sites, std::uint32_t number) {
    const double share = seabed.invaded_share();
    if (((exponent <= 0 || share <= 0) && life.arrivals == 0) || share >= 1) return 0;
    const bool stochastic = seabed.rules().stochastic;
    const double growth = std::expm1(std::min(exponent, 50.0));
    // Sites are taken with the chance 1 - exp(-hazard × P); this hazard gives the logistic's gain when P is
    // the bay's mean.
    const double hazard = stochastic && share > 0 ? std::log1p(share * growth) / share : growth;
    Step plan{*this,
              seabed,
              dispersal,
              {},
              hazard / seabed.rules().sites,
              stochastic && clump_sites > 1 ? clump_sites : 0,
              number,
              life,
              std::min(exponent, 50.0),
              years,
              expected_};
    if (!stochastic) expected_.resize(seabed.invaded().size());
    for (const Dispersal::Share& part : dispersal.shares)
        plan.gathered.push_back(part.channel->gather(seabed.invaded(), Direction::forward));

    const std::vector<Grounds::Band>& rows = seabed.bay().grounds.bands();
    const std::size_t cells = seabed.bay().grid.bay().size();
    bands_.resize(rows.size());
    parallel_bands(rows.size(), cells, [&](std::size_t b) {
        // Worked on as a local, since neighbouring bands share a cache line.
        Band band = std::move(bands_[b]);
        band.gains.clear();
        band.foundings.clear();
        plan.plan(rows[b], band);
        bands_[b] = std::move(band);
    });
    // A clump that is larger than a cell may reach into another band.
    const bool clumps_fit = clump_sites <= seabed.rules().sites;
    parallel_bands(rows.size(), cells, [&](std::size_t b) {
        double gained = 0;
        const std::span<const Gain> gains = bands_[b].gains;
        for (std::size_t i = 0; i < gains.size(); ++i) {
            constexpr std::size_t ahead = 12;
            if (i + ahead < gains.size()) seabed.prefetch(gains[i + ahead].cell);
            const Gain taken = gains[i];
            gained += seabed.invade(taken.cell,
                                    life.suitability
                                        ? std::min<double>(taken.sites, free_sites(seabed, life, taken.cell))
                                        : taken.sites);
        }
        for (int row = rows[b].first_row; !stochastic && row < rows[b].end_row; ++row) {
            const Run span = seabed.bay().grid.span(row);
            for (Cell cell = span.first; cell < span.first + span.length; ++cell)
                gained += expected_[cell] > 0 ? seabed.invade(cell, expected_[cell]) : 0;
        }
        bands_[b].gained =
            gained + (clumps_fit ? found_all(seabed, life, bands_[b], clump_sites, number) : 0);
    });
    double gained = 0;
    for (Band& band : bands_) {
        gained += band.gained + (clumps_fit ? 0 : found_all(seabed, life, band, clump_sites, number));
        foundings_.insert(foundings_.end(), band.foundings.begin(), band.foundings.end());
    }
    return gained;
}

/// Leaves in the band only the foundings that took hold.
double Invasion::found_all(Seabed& seabed, const Life& life, Band& band, double clump_sites,
                           std::uint32_t number) const {
    double gained = 0;
    std::size_t held = 0;
    for (std::size_t i = 0; i < band.foundings.size();) {
        const Cell centre = band.foundings[i];
        Stream stream(clumps_key_, number, centre);
        for (; i < band.foundings.size() && band.foundings[i] == centre; ++i) {
            const double sites = found(seabed, life, centre, clump_sites, stream);
            if (sites > 0) band.foundings[held++] = centre;
            gained += sites;
        }
    }
    band.foundings.resize(held);
    return gained;
}

/// A clump always lies over the same number of sites, and takes those of them that are free.
double Invasion::found(Seabed& seabed, const Life& life, Cell centre, double clump_sites, Stream& stream) {
    const double sites = seabed.rules().sites;
    double gained = 0;
    const auto lie_over = [&](Cell cell) {
        const double here = std::min(clump_sites, sites);
        gained += seabed.invade(cell, stream.rounded(here * free_sites(seabed, life, cell) / sites));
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
