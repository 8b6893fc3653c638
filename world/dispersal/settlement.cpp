#include "baysim/world/dispersal/settlement.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>

#include <Eigen/SparseCholesky>
#include <Eigen/SparseLU>

#include "baysim/world/dispersal/branches.hpp"
#include "baysim/world/dispersal/flow.hpp"

namespace baysim {
namespace {

constexpr std::size_t grounds_worth_threads = 10'000;

/// Share of a cell's larvae that cross a face, for a diffusion `d` and an outward drift `v`. Scharfetter and
/// Gummel's weighting is exact in one dimension and never negative, however strong the drift.
double outflow(double d, double v) { return std::abs(v) < 1e-9 * d ? d : -v / std::expm1(-v / d); }

/// The outward direction of the bay's open edge, from the faces of it near the one on a cell's `heading`.
Point edge_normal(const Grid& grid, Cell cell, unsigned heading) {
    constexpr int reach = 3;

    Point sum;
    for (int row = grid.row(cell) - reach; row <= grid.row(cell) + reach; ++row) {
        for (int column = grid.column(cell) - reach; column <= grid.column(cell) + reach; ++column) {
            if (!grid.is_on_map(column, row) || !grid.in_bay(grid.cell(column, row))) continue;
            for (unsigned side = 0; side < Grid::headings; side += 2) {
                if (side != (heading ^ 4U) &&
                    is_beyond_the_bay(grid.terrain(grid.next(grid.cell(column, row), side))))
                    sum = {sum.x + way_of(side).x, sum.y + way_of(side).y};
            }
        }
    }
    const double length = std::hypot(sum.x, sum.y);
    return {sum.x / length, sum.y / length};
}

}  // namespace

struct Settlement::Factors {
    bool symmetric = false;  // as it is without drift, when Cholesky's factors take far less memory
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> cholesky;
    Eigen::SparseLU<Eigen::SparseMatrix<double>> lu;
    Eigen::VectorXd diagonal;
    std::optional<Branches> branches;  // of Cholesky's factors, if they are large
};

Settlement::Settlement(const Grounds& grounds, double range_m, const Drift& drift, bool leaks)
    : factors_(std::make_unique<Factors>()) {
    const Grid& grid = grounds.grid();
    const Flow flow(grounds, drift);
    std::vector<double> spread =
        drift.mixing.empty() ? std::vector<double>(grounds.count()) : grounds.totals(drift.mixing);
    for (Ground ground = 0; ground < grounds.count(); ++ground)
        spread[ground] = spread[ground] / grounds.size(ground) + range_m * range_m;

    std::vector<Eigen::Triplet<double>> terms;
    const auto add = [&](Ground to, Ground from, double value) {
        terms.emplace_back(static_cast<int>(to), static_cast<int>(from), value);
    };
    const auto add_flow = [&](Ground from, Ground to, double share) {
        add(from, from, share);
        add(to, from, -share);
    };
    for (Ground ground = 0; ground < grounds.count(); ++ground) add(ground, ground, grounds.size(ground));
    for (std::size_t i = 0; i < flow.onward.size(); ++i) {
        const auto& [from, to, eastward, faces] = grounds.borders()[i];
        const double diffusion = (spread[from] + spread[to]) / 2 / (grounds.tile_m() * grid.cell_m());
        const double onward = flow.onward[i] / grid.cell_m();
        add_flow(from, to, faces * outflow(diffusion, onward));
        add_flow(to, from, faces * outflow(diffusion, -onward));
    }
    for (const Flow::Opening& opening : flow.openings) {
        const Ground ground = grounds.of(opening.cell);
        if (!leaks) {
            if (drift.is_flow) add(ground, ground, std::max(0.0, opening.outward) / grid.cell_m());
            continue;
        }
        // Larvae that leave go on into a sea with no source, where their density falls away over the range L.
        const Point normal = edge_normal(grid, opening.cell, opening.heading);
        // A slanting edge is a staircase, whose faces are longer than it is.
        const double length = std::abs(opening.heading % 4 == 0 ? normal.x : normal.y);
        const double range = drift.mixing.empty() ? range_m : std::sqrt(spread[ground]);
        if (drift.is_flow) {
            add(ground, ground,
                (opening.outward + std::hypot(opening.outward, 2 * range * length)) / 2 / grid.cell_m());
            continue;
        }
        const double outward = flow.within[ground].x * normal.x + flow.within[ground].y * normal.y;
        add(ground, ground, length * (outward + std::hypot(outward, 2 * range)) / 2 / grid.cell_m());
    }

    const auto count = static_cast<Eigen::Index>(grounds.count());
    Eigen::SparseMatrix<double> matrix(count, count);
    matrix.setFromTriplets(terms.begin(), terms.end());
    factors_->symmetric = std::all_of(flow.within.begin(), flow.within.end(),
                                      [](Point metres) { return metres.x == 0 && metres.y == 0; });
    if (factors_->symmetric) {
        factors_->cholesky.compute(matrix);
    } else {
        // The diagonal dominates, and pivoting on it keeps tiny values far ahead of a front accurate.
        factors_->lu.setPivotThreshold(0);
        factors_->lu.compute(matrix);
    }
    if ((factors_->symmetric ? factors_->cholesky.info() : factors_->lu.info()) != Eigen::Success)
        throw std::runtime_error("the larval equations could not be solved");
    if (factors_->symmetric && grounds.count() >= grounds_worth_threads) {
        const Eigen::SparseMatrix<double>& lower = factors_->cholesky.matrixL().nestedExpression();
        factors_->diagonal = factors_->cholesky.vectorD();
        factors_->branches.emplace(Branches::Factors{grounds.count(), lower.outerIndexPtr(),
                                                     lower.innerIndexPtr(), lower.valuePtr(),
                                                     factors_->diagonal.data()});
    }
}

Settlement::~Settlement() = default;

std::vector<double> Settlement::solve(const std::vector<double>& totals, Direction direction) const {
    if (factors_->branches) {
        const int* const place = factors_->cholesky.permutationP().indices().data();
        std::vector<double> ordered(totals.size());
        for (std::size_t i = 0; i < totals.size(); ++i)
            ordered[static_cast<std::size_t>(place[i])] = totals[i];
        factors_->branches->solve(ordered);
        std::vector<double> settled(totals.size());
        for (std::size_t i = 0; i < totals.size(); ++i)
            settled[i] = ordered[static_cast<std::size_t>(place[i])];
        return settled;
    }
    // Copied, because Eigen's vector loops round differently at different alignments.
    const Eigen::VectorXd source =
        Eigen::Map<const Eigen::VectorXd>(totals.data(), static_cast<Eigen::Index>(totals.size()));
    Eigen::VectorXd settled;
    if (factors_->symmetric) {
        settled = factors_->cholesky.solve(source);
    } else if (direction == Direction::forward) {
        settled = factors_->lu.solve(source);
    } else {
        settled = factors_->lu.transpose().solve(source);
    }
    return {settled.begin(), settled.end()};
}

}  // namespace baysim
