#include "baysim/agents/control/indicators.hpp"

#include "baysim/agents/control/appraisal.hpp"
#include "baysim/world/fields.hpp"

namespace baysim::indicator {
namespace {

Field free_habitat(const Situation& situation) {
    Field free = situation.bay.grid.field();
    const double per_site = 1 / situation.sites;
    const Field& habitat = situation.habitat != nullptr ? *situation.habitat : situation.bay.habitat;
    const float* const quality = habitat.empty() ? nullptr : habitat.data();
    const float* const invaded = situation.invaded.data();
    for (const Run run : situation.bay.grid.runs()) {
        for (std::size_t cell = run.first, end = cell + run.length; cell < end; ++cell) {
            const double share = 1 - invaded[cell] * per_site;
            free[cell] = static_cast<float>(quality != nullptr ? quality[cell] * share : share);
        }
    }
    return free;
}

Field over_largest(Field field) {
    fields::multiply(field, 1 / largest(field));
    return field;
}

/// A run of cells worth a pass, in a forest whose trees are patches.
struct Strip {
    Cell first;
    Cell end;
    std::size_t parent;
    double sites;
};

std::size_t root_of(std::vector<Strip>& strips, std::size_t strip) {
    while (strips[strip].parent != strip) strip = strips[strip].parent = strips[strips[strip].parent].parent;
    return strip;
}

}  // namespace

Field patch_hectares(const Situation& situation) {
    const Grid& grid = situation.bay.grid;
    const float least = situation.least_sites();
    std::vector<Strip> strips;
    std::size_t above = 0;  // the first strip that could still touch the next one from the row above
    for (int row = 0; row < grid.frame().rows; ++row) {
        const Run span = grid.span(row);
        for (Cell cell = span.first; cell < span.first + span.length; ++cell) {
            if (situation.invaded[cell] < least) continue;
            Strip strip{cell, 0, strips.size(), 0};
            for (; situation.invaded[cell] >= least; ++cell) strip.sites += situation.invaded[cell];
            strip.end = cell;
            strips.push_back(strip);
            while (strips[above].end + grid.stride() < strip.first) ++above;
            for (std::size_t other = above; strips[other].first + grid.stride() <= strip.end; ++other) {
                const std::size_t root = root_of(strips, other);
                if (root == strip.parent) continue;
                strips[root].parent = strip.parent;
                strips.back().sites += strips[root].sites;
            }
        }
    }
    Field hectares = grid.field();
    for (std::size_t strip = 0; strip < strips.size(); ++strip) {
        const double area = strips[root_of(strips, strip)].sites / situation.sites * grid.cell_hectares();
        std::fill(&hectares[strips[strip].first], &hectares[strips[strip].end], static_cast<float>(area));
    }
    return hectares;
}

OpenPlots open_plots(const Situation& situation, Cell cell) {
    const Grid& grid = situation.bay.grid;
    const float least = situation.least_sites();
    const int side = situation.plots != nullptr ? situation.plots->side_cells() : 1;
    const int column = grid.column(cell);
    const int row = grid.row(cell);
    // Near the map's edge, the border stands for all that is beyond it.
    const std::array columns{std::max(column - side, -1), column,
                             std::min(column + side, grid.frame().columns)};
    const std::array rows{grid.cell(0, std::max(row - side, -1)), grid.cell(0, row),
                          grid.cell(0, std::min(row + side, grid.frame().rows))};
    const auto open = [&](std::size_t across, std::size_t down) {
        const Cell other = rows[down] + static_cast<Cell>(columns[across]);
        return static_cast<int>(grid.terrain(other) == Terrain::bay) &
               static_cast<int>(situation.invaded[other] < least);
    };
    return {open(1, 0) + open(0, 1) + open(2, 1) + open(1, 2),
            open(0, 0) + open(2, 0) + open(0, 2) + open(2, 2)};
}

double exposure(const Situation& situation, Cell cell) {
    const OpenPlots open = open_plots(situation, cell);
    return (open.sides + open.corners) / 8.0;
}

std::vector<double> port_km(const Bay& bay) {
    std::vector<double> km(bay.grounds.count(), HUGE_VAL);
    for (const Port& port : bay.ports) {
        for (Ground ground = 0; ground < km.size(); ++ground) {
            if (port.reaches(ground)) km[ground] = std::min(km[ground], port.km(ground));
        }
    }
    return km;
}

Field beds(const Situation& situation) {
    return over_largest(situation.bay.mean_around(free_habitat(situation), situation.rules.bed_m));
}

std::vector<double> bed_quality(const Situation& situation) {
    const Grounds& grounds = situation.bay.grounds;
    std::vector<double> quality = grounds.totals(beds(situation));
    for (Ground ground = 0; ground < quality.size(); ++ground) quality[ground] /= grounds.size(ground);
    const double best = std::max(*std::max_element(quality.begin(), quality.end()), 1e-30);
    for (double& value : quality) value /= best;
    return quality;
}

float largest(const Field& field) { return fields::largest(field, 1e-30F, HUGE_VALF); }

Field downstream(const Situation& situation) {
    return over_largest(situation.dispersal(free_habitat(situation), Direction::backward));
}

Field value_for_money(const Situation& situation) {
    const AppraisalRules& rules = situation.rules.appraisal;
    Memo& memo = situation.memo;
    if (memo.map.empty() || situation.year - memo.year >= rules.every_years)
        memo = {situation.year, appraise(situation)};
    const Grid& grid = situation.bay.grid;
    const Forecast::Dredge dredge = dredge_of(situation.bay, situation.rules);
    const Field& km = situation.bay.port_km();
    const float least = situation.least_sites();
    Field ratio = grid.field();
    for (const Cell cell : grid.bay()) {
        if (situation.invaded[cell] < least || !std::isfinite(km[cell])) continue;
        const double lifted = dredge.share(situation.cover(cell)) * situation.cover(cell);
        const double value = memo.map[cell] * lifted * grid.cell_hectares();
        ratio[cell] =
            static_cast<float>(std::min(1e36, value / std::max(dredge.cost(lifted, km[cell]), 1e-9)));
    }
    return ratio;
}

Point core(const Situation& situation) {
    const Grounds& grounds = situation.bay.grounds;
    const std::vector<double> sites = grounds.totals(situation.invaded);
    Point sum;
    double total = 1e-30;
    for (Ground ground = 0; ground < sites.size(); ++ground) {
        const Point centre = grounds.grid().centre(grounds.centre(ground));
        sum = {sum.x + sites[ground] * centre.x, sum.y + sites[ground] * centre.y};
        total += sites[ground];
    }
    return {sum.x / total, sum.y / total};
}

}  // namespace baysim::indicator
