#pragma once

#include <climits>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "baysim/world/blend.hpp"
#include "baysim/world/routes.hpp"

namespace baysim {

/// The geography, which never changes and which all replicates share.
struct Bay {
    Bay(Grid map, int ground_cells) : grid(std::move(map)), grounds(grid, ground_cells) {}
    Bay(const Bay&) = delete;
    Bay& operator=(const Bay&) = delete;

    Grid grid;
    Grounds grounds;
    std::vector<Port> ports;
    Field habitat;                   ///< quality of each cell, with a mean of 1; empty if all are alike
    std::vector<std::string> notes;  ///< what was done to bring the user's files onto the grid
    std::vector<std::string> warnings;

    double habitat_of(Cell cell) const { return habitat.empty() ? 1.0 : habitat[cell]; }

    /// Between the cells and tiles of a side, or the grounds.
    const Blend& blend(int tile_cells) const;
    const Blend& blend() const { return blend(grounds.tile_cells()); }
    /// For each cell, a field's mean over the water around it. The weights fall off smoothly in all
    /// directions, and reach as far on average as those of a square `width_m` across.
    Field mean_around(const Field& field, double width_m) const;

    // For a cell of the bay, once all ports are added.
    bool has_port_for(Cell cell) const;
    /// By sea; the number of ports if none reaches the cell.
    std::uint32_t nearest_port(Cell cell) const;
    /// Each cell's distance by sea from its nearest port; infinite if there is no way.
    const Field& port_km() const;

private:
    struct Tiling {
        std::unique_ptr<Grounds> grounds;  // unless they are the bay's own
        std::unique_ptr<Blend> blend;
    };

    // Made when first asked for.
    mutable std::mutex making_;
    mutable std::map<int, Tiling> tilings_;
    mutable Field port_km_;
};

/// Ground set apart for a use, between dates.
struct Zone {
    std::string name;
    std::string use;
    std::vector<Cell> cells;
    double priority = 0;
    int first_year = 1;
    int last_year = INT_MAX;
    int years_on = 1;  ///< a rotating zone is in force for this many years of every `period`
    int period = 1;

    bool in_force(int year) const {
        return first_year <= year && year <= last_year && (year - first_year) % period < years_on;
    }
};

}  // namespace baysim
