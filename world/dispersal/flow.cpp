#include "baysim/world/dispersal/flow.hpp"

#include <array>
#include <stdexcept>

#include <Eigen/SparseCholesky>

namespace baysim {
namespace {

std::vector<double> drift_by_ground(const Grounds& grounds, const Field& field, double uniform) {
    std::vector<double> drift = field.empty() ? std::vector<double>(grounds.count()) : grounds.totals(field);
    for (Ground ground = 0; ground < grounds.count(); ++ground)
        drift[ground] = drift[ground] / grounds.size(ground) + uniform;
    return drift;
}

}  // namespace

Point way_of(unsigned heading) {
    constexpr std::array<Point, 4> ways{{{1, 0}, {0, -1}, {-1, 0}, {0, 1}}};
    return ways[heading / 2];
}

bool is_beyond_the_bay(Terrain terrain) {
    return terrain == Terrain::open_sea || terrain == Terrain::off_map;
}

Flow::Flow(const Grounds& grounds, const Drift& drift) {
    const Grid& grid = grounds.grid();
    const std::vector<double> east = drift_by_ground(grounds, drift.east, drift.uniform.x);
    const std::vector<double> north = drift_by_ground(grounds, drift.north, drift.uniform.y);
    for (Ground ground = 0; ground < grounds.count(); ++ground)
        within.push_back({east[ground], north[ground]});
    for (const auto& [from, to, eastward, faces] : grounds.borders())
        onward.push_back((eastward ? east[from] + east[to] : -north[from] - north[to]) / 2);
    for (const Cell cell : grid.bay()) {
        const Point here = within[grounds.of(cell)];
        for (unsigned heading = 0; heading < Grid::headings; heading += 2) {
            if (is_beyond_the_bay(grid.terrain(grid.next(cell, heading))))
                openings.push_back({cell, heading, here.x * way_of(heading).x + here.y * way_of(heading).y});
        }
    }
    if (drift.is_flow) fit_to_coast(grounds);
}

/// Water that would gather in a ground raises a head there, and runs off down its slope. Beyond an opening
/// the head is 0, half a tile away.
void Flow::fit_to_coast(const Grounds& grounds) {
    // Enclosed water has no level of its own, and this gives it one.
    constexpr double seepage = 1e-11;
    const auto count = static_cast<int>(grounds.count());
    Eigen::VectorXd gathering = Eigen::VectorXd::Zero(count);
    std::vector<Eigen::Triplet<double>> terms;
    terms.reserve(grounds.count() + 4 * onward.size() + openings.size());
    for (int ground = 0; ground < count; ++ground) terms.emplace_back(ground, ground, seepage);
    for (std::size_t i = 0; i < onward.size(); ++i) {
        const Grounds::Border& border = grounds.borders()[i];
        const auto from = static_cast<int>(border.from);
        const auto to = static_cast<int>(border.to);
        const double faces = border.faces;
        terms.insert(terms.end(),
                     {{from, from, faces}, {to, to, faces}, {from, to, -faces}, {to, from, -faces}});
        gathering[from] -= faces * onward[i];
        gathering[to] += faces * onward[i];
    }
    for (const Opening& opening : openings) {
        const auto ground = static_cast<int>(grounds.of(opening.cell));
        terms.emplace_back(ground, ground, 2);
        gathering[ground] -= opening.outward;
    }
    Eigen::SparseMatrix<double> matrix(count, count);
    matrix.setFromTriplets(terms.begin(), terms.end());
    const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors(matrix);
    if (factors.info() != Eigen::Success)
        throw std::runtime_error("the current could not be fitted to the coast");
    const Eigen::VectorXd head = factors.solve(gathering);
    for (std::size_t i = 0; i < onward.size(); ++i)
        onward[i] += head[grounds.borders()[i].from] - head[grounds.borders()[i].to];
    for (Opening& opening : openings) opening.outward += 2 * head[grounds.of(opening.cell)];
}

std::vector<Point> Flow::carried(const Grounds& grounds) const {
    // Along each axis, the mean over the ground's sides. A side that is coast carries nothing.
    std::vector<Point> sums(grounds.count());
    std::vector<Point> sides(grounds.count());
    for (std::size_t i = 0; i < onward.size(); ++i) {
        const Grounds::Border& border = grounds.borders()[i];
        for (const Ground ground : {border.from, border.to}) {
            sums[ground].x += border.eastward ? border.faces * onward[i] : 0;
            sums[ground].y -= border.eastward ? 0 : border.faces * onward[i];
        }
    }
    for (const Opening& opening : openings) {
        sums[grounds.of(opening.cell)].x += opening.outward * way_of(opening.heading).x;
        sums[grounds.of(opening.cell)].y += opening.outward * way_of(opening.heading).y;
    }
    const Grid& grid = grounds.grid();
    for (const Cell cell : grid.bay()) {
        for (unsigned heading = 0; heading < Grid::headings; heading += 2) {
            const Cell beside = grid.next(cell, heading);
            if (grid.in_bay(beside) && grounds.of(beside) == grounds.of(cell)) continue;
            ++(heading % 4 == 0 ? sides[grounds.of(cell)].x : sides[grounds.of(cell)].y);
        }
    }
    for (Ground ground = 0; ground < sums.size(); ++ground)
        sums[ground] = {sums[ground].x / sides[ground].x, sums[ground].y / sides[ground].y};
    return sums;
}

}  // namespace baysim
