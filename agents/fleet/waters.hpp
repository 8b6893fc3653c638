#pragma once

#include <optional>
#include <vector>

#include "baysim/world/bay.hpp"
#include "baysim/world/bearings.hpp"
#include "baysim/world/random.hpp"

namespace baysim {

/// Where fishing is allowed.
class Waters {
public:
    explicit Waters(const Bay& bay);
    Waters(const Waters&) = delete;
    Waters& operator=(const Waters&) = delete;

    /// Opens the whole bay but for these cells.
    void close_only(const std::vector<Cell>& closed);

    bool is_open(Cell cell) const { return open_[cell] != 0; }

    /// Whether any open water can be reached from a port.
    bool serve(std::size_t port) const { return !choices_[port]->empty(); }

    /// An open cell that can be reached from a port that is served, all being equally likely.
    Cell anywhere(std::size_t port, Stream& stream) const {
        const std::vector<Cell>& cells = *choices_[port];
        while (true) {
            const Cell cell = cells[stream.below(cells.size())];
            if (bay_->ports[port].reaches(bay_->grounds.of(cell))) return cell;
        }
    }

    /// An open cell that can be reached from a port, in a disc `width_m` across; nothing if there is hardly
    /// any.
    std::optional<Cell> near(Cell centre, double width_m, std::size_t port, Stream& stream) const {
        for (int look = 0; look < 6; ++look) {
            const Cell cell = cell_near(bay_->grid, centre, width_m, stream());
            if (is_open(cell) && bay_->ports[port].reaches(bay_->grounds.of(cell))) return cell;
        }
        return std::nullopt;
    }

private:
    const Bay* bay_;
    std::vector<std::uint8_t> open_;
    bool all_open_ = false;
    std::vector<Cell> open_cells_;                   // unless all are
    std::vector<std::vector<Cell>> own_cells_;       // of a port that reaches under half of the open water
    std::vector<const std::vector<Cell>*> choices_;  // for each port, the list that it draws from
};

}  // namespace baysim
