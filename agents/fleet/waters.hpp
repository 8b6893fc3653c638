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

    const Grid& grid() const { return bay_->grid; }
    bool is_open(Cell cell) const { return open_[cell]; }
    /// Whether a cell is in the bay and has a way to a port, open or not.
    bool joins(Cell cell, std::size_t port) const {
        return joins_all_[cell] ||
               (bay_->grid.in_bay(cell) && bay_->ports[port].reaches(bay_->grounds.of(cell)));
    }

    /// Whether any open water can be reached from a port.
    bool serve(std::size_t port) const { return !choices_[port]->empty(); }

    /// An open cell that can be reached from a port that is served, all being equally likely.
    Cell anywhere(std::size_t port, Stream& stream) const {
        const std::vector<Cell>& cells = *choices_[port];
        while (true) {
            const Cell cell = cells[stream.below(cells.size())];
            if (joins(cell, port)) return cell;
        }
    }

    /// An open cell that can be reached from a port, in a disc `width_m` across; nothing if there is hardly
    /// any.
    std::optional<Cell> near(Cell centre, double width_m, std::size_t port, Stream& stream) const {
        for (int look = 0; look < 6; ++look) {
            const Cell cell = cell_near(bay_->grid, centre, width_m, stream());
            if (is_open(cell) && joins(cell, port)) return cell;
        }
        return std::nullopt;
    }

private:
    /// A bit for each cell, so that the whole map stays in the processor's cache.
    class Marks {
    public:
        explicit Marks(const Grid& grid) : words_(grid.field_size() / 64 + 1) {}
        bool operator[](Cell cell) const { return (words_[cell / 64] >> (cell % 64) & 1U) != 0; }
        void set(Run run);
        void clear(Cell cell) { words_[cell / 64] &= ~(std::uint64_t{1} << (cell % 64)); }

    private:
        std::vector<std::uint64_t> words_;
    };

    const Bay* bay_;
    Marks open_;
    Marks joins_all_;  // the ports
    std::vector<Cell> closed_;
    std::vector<Cell> open_cells_;                   // unless all are
    std::vector<std::vector<Cell>> own_cells_;       // of a port that reaches under half of the open water
    std::vector<const std::vector<Cell>*> choices_;  // for each port, the list that it draws from
};

}  // namespace baysim
