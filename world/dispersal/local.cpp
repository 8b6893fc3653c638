#include <numbers>

#include "baysim/world/dispersal/channel.hpp"
#include "baysim/world/dispersal/rows.hpp"

namespace baysim {
namespace {

/// A nine-point stencil. Its weights send as much across a straight edge as steps of mean length d in all
/// directions would, d/pi for each metre of edge, whatever the cell size; the 4:1 split makes it isotropic.
class LocalChannel final : public Channel {
public:
    LocalChannel(const Grid& grid, double creep_m)
        : grid_(grid), corrections_(static_cast<std::size_t>(grid.frame().rows)) {
        const double crossing = creep_m / (std::numbers::pi * grid.cell_m());
        side_ = static_cast<float>(crossing * 2 / 3);
        corner_ = static_cast<float>(crossing / 6);
        for (const Cell cell : grid.bay()) {
            std::vector<Correction>& list = corrections_[static_cast<std::size_t>(grid.row(cell))];
            float turned_back = 0;
            for (unsigned heading = 0; heading < Grid::headings; ++heading) {
                const Cell beside = grid.next(cell, heading);
                const bool diagonal = heading % 2 == 1;
                const bool walled = diagonal && !grid.in_bay(grid.next(cell, heading - 1)) &&
                                    !grid.in_bay(grid.next(cell, (heading + 1) % Grid::headings));
                if (walled || !grid.in_bay(beside)) turned_back += diagonal ? corner_ : side_;
                if (walled && grid.in_bay(beside)) list.push_back({cell, beside, -corner_});
            }
            if (turned_back > 0) list.push_back({cell, cell, turned_back});
        }
    }

    std::vector<float> gather(const Field& /*source*/, Direction /*direction*/) const override { return {}; }

    void add_row(const Field& source, const std::vector<float>& /*gathered*/, int row_number, float weight,
                 float* row) const override {
        const Run span = grid_.span(row_number);
        rows::add_stencil(&source[span.first], grid_.stride(), span.length,
                          weight * (1 - 4 * (side_ + corner_)), weight * side_, weight * corner_, row);
        for (const Correction& c : corrections_[static_cast<std::size_t>(row_number)])
            row[c.to - span.first] += weight * c.weight * source[c.from];
    }

private:
    /// What the coast changes in the plain stencil.
    struct Correction {
        Cell to;
        Cell from;
        float weight;
    };

    const Grid& grid_;
    float side_;
    float corner_;
    std::vector<std::vector<Correction>> corrections_;  // by row
};

}  // namespace

std::unique_ptr<Channel> local_channel(const Grid& grid, double creep_m) {
    // Longer steps than this would often pass over the next cell.
    if (creep_m > 0.75 * grid.cell_m()) return kernel_channel(grid, kernel_shapes().front(), creep_m);
    return std::make_unique<LocalChannel>(grid, creep_m);
}

}  // namespace baysim
