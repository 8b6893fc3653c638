#include "baysim/world/ecology/movement.hpp"

#include <stdexcept>

#include <Eigen/SparseCholesky>

namespace baysim {

/// With h the habitat and n the animals, the next densities u = n/h solve (h - D dt div h grad) u = n.
struct Movement::Solver {
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors;
};

Movement::Movement(const Habitat& habitat, double range_m, double years, const std::vector<Cell>& walls) {
    if (habitat.is_mixed() || range_m == 0) return;
    const Grid& grid = habitat.grid();
    const std::vector<Cell>& cells = habitat.cells();
    const auto count = static_cast<int>(cells.size());
    std::vector<int> open_row(grid.field_size(), -1);
    for (int row = 0; row < count; ++row) open_row[cells[static_cast<std::size_t>(row)]] = row;
    for (const Cell cell : walls) open_row[cell] = -1;

    // In a plane the mean square distance is 4 D t.
    const double exchange = range_m * range_m / 4 * years / (grid.cell_m() * grid.cell_m());
    std::vector<Eigen::Triplet<double>> entries;
    for (int row = 0; row < count; ++row) {
        const Cell cell = cells[static_cast<std::size_t>(row)];
        entries.emplace_back(row, row, habitat.share(cell));
        for (const Cell beside : {cell + 1, cell + grid.stride()}) {
            const int other = open_row[beside];
            if (open_row[cell] < 0 || other < 0) continue;
            const double flow = exchange * 2 / (1 / habitat.share(cell) + 1 / habitat.share(beside));
            entries.insert(entries.end(), {{row, row, flow}, {other, other, flow}, {other, row, -flow}});
        }
    }
    Eigen::SparseMatrix<double> lower(count, count);
    lower.setFromTriplets(entries.begin(), entries.end());
    auto solver = std::make_shared<Solver>();
    if (solver->factors.compute(lower).info() != Eigen::Success)
        throw std::runtime_error("the animals' movement cannot be solved on this map");
    solver_ = std::move(solver);
}

void Movement::apply(Stock& stock) const {
    const Habitat& habitat = stock.habitat();
    const std::vector<Cell>& cells = habitat.cells();
    const double total = stock.total();
    if (habitat.is_mixed()) {
        for (const Cell cell : cells) stock[cell] = std::max(0.0, total) * habitat.share(cell);
        return;
    }
    if (!solver_ || total == 0) return;
    // A trace in every cell, dropped afterwards, keeps the solution's far tails out of the slow subnormals.
    constexpr double trace = 1e-100;
    constexpr double negligible = 1e-40;
    Eigen::VectorXd amounts(cells.size());
    Eigen::Index row = 0;
    for (const Cell cell : cells) amounts[row++] = stock[cell] + trace;
    const Eigen::VectorXd densities = solver_->factors.solve(amounts);
    row = 0;
    for (const Cell cell : cells) {
        const double amount = densities[row++] * habitat.share(cell);
        stock[cell] = amount > negligible ? amount : 0;
    }
}

}  // namespace baysim
