#pragma once

#include <climits>
#include <string>
#include <vector>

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
