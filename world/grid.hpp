#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "baysim/world/raster.hpp"

namespace baysim {

/// An index into a Field.
using Cell = std::uint32_t;

/// A value for each Cell, and 0 outside the bay. Make one with Grid::field().
using Field = std::vector<float>;

enum class Terrain : std::uint8_t { land, bay, open_sea, off_map };

/// Cells side by side in one row.
struct Run {
    Cell first = 0;
    std::uint32_t length = 0;
};

/// The map. Cells are numbered by rows, inside a border of off-map cells, so that every cell of the map has
/// eight neighbours and no loop needs a bounds check.
class Grid {
public:
    /// Headings, clockwise from east; the odd ones are diagonal, and heading ^ 4 is the opposite.
    static constexpr unsigned headings = 8;
    /// Vector loads may run this far past a row's end.
    static constexpr std::size_t slack = 64;

    /// `terrain` has a value for each cell of the frame.
    Grid(Frame frame, const std::vector<Terrain>& terrain);

    const Frame& frame() const { return frame_; }
    double cell_m() const { return frame_.cell_m; }
    double cell_hectares() const { return cell_m() * cell_m() / 1e4; }
    double bay_km2() const { return static_cast<double>(bay_.size()) * cell_m() * cell_m() / 1e6; }
    std::uint32_t stride() const { return stride_; }
    std::size_t field_size() const { return terrain_.size(); }
    Field field() const { return Field(field_size()); }
    /// One value throughout the bay.
    Field field(float value) const;
    /// From `add(row_number, row)`, which adds to zeros that stand for span(row_number), with slack beyond.
    Field field_by_rows(const std::function<void(int, float*)>& add) const;

    Cell cell(int column, int row) const {
        return static_cast<Cell>(row + 1) * stride_ + static_cast<Cell>(column + 1);
    }
    int column(Cell cell) const { return static_cast<int>(cell - strides_in(cell) * stride_) - 1; }
    int row(Cell cell) const { return static_cast<int>(strides_in(cell)) - 1; }
    Cell next(Cell cell, unsigned heading) const { return cell + steps_[heading]; }

    bool is_on_map(int column, int row) const {
        return column >= 0 && column < frame_.columns && row >= 0 && row < frame_.rows;
    }
    Terrain terrain(Cell cell) const { return terrain_[cell]; }
    const std::vector<Terrain>& terrains() const { return terrain_; }  ///< by Cell
    bool in_bay(Cell cell) const { return cell < terrain_.size() && terrain_[cell] == Terrain::bay; }
    bool is_water(Cell cell) const {
        return terrain_[cell] == Terrain::bay || terrain_[cell] == Terrain::open_sea;
    }
    /// The bay's cells, in order.
    const std::vector<Cell>& bay() const { return bay_; }
    /// The same, in runs from shore to shore.
    const std::vector<Run>& runs() const { return runs_; }
    /// From a row's first cell of the bay to its last.
    Run span(int row) const { return spans_[static_cast<std::size_t>(row)]; }

    Point centre(Cell cell) const;
    std::optional<Cell> cell_at(Point point) const;
    double distance_m(Cell a, Cell b) const;

    /// Up to `count` cells of the bay, nearest first, that can be reached from `start` without crossing land.
    std::vector<Cell> around(Cell start, std::size_t count) const;
    /// The bay's cells whose centres lie within `radius_m` of a path, and those that the path's points are
    /// in.
    std::vector<Cell> along(std::span<const Point> path, double radius_m) const;

    /// NaN outside the bay.
    Raster to_raster(const Field& field) const;
    /// The raster must be on this frame. No data becomes 0.
    Field to_field(const Raster& raster) const;

private:
    std::size_t raster_index(Cell cell) const;
    /// cell / stride by a multiplication, which is exact for numbers of 32 bits.
    std::uint32_t strides_in(Cell cell) const {
        return static_cast<std::uint32_t>(__uint128_t{per_stride_} * cell >> 64U);
    }

    Frame frame_;
    std::uint32_t stride_;
    std::uint64_t per_stride_ = UINT64_MAX / stride_ + 1;
    std::array<Cell, headings> steps_;  // negative ones wrap around
    std::vector<Terrain> terrain_;
    std::vector<Cell> bay_;
    std::vector<Run> runs_;
    std::vector<Run> spans_;
};

/// Spreads from `sources` through cells of the bay that share a side, nearest first, and returns all that it
/// reached. `enter(cell, from)` says whether to go on from a cell, and must say so at most once for each.
template <class Enter>
std::vector<Cell> flood_water(const Grid& grid, std::vector<Cell> sources, Enter enter) {
    for (std::size_t i = 0; i < sources.size(); ++i) {
        for (unsigned heading = 0; heading < Grid::headings; heading += 2) {
            const Cell beside = grid.next(sources[i], heading);
            if (grid.in_bay(beside) && enter(beside, sources[i])) sources.push_back(beside);
        }
    }
    return sources;
}

}  // namespace baysim
