#pragma once

#include <vector>

#include "baysim/world/grid.hpp"

namespace baysim {

/// A straight stretch of work: a tow, or one pass of a dredger.
struct Haul {
    std::uint32_t agent = 0;
    Cell from = 0;
    Cell to = 0;
};

/// Where a kind of agent has worked, for those who watch. No agent reads it.
struct Logbook {
    std::vector<Haul> hauls;  ///< of the last tick
    Field hours;              ///< of this year; empty unless someone watches
    Field hours_last_year;

    void log_hours(Cell cell, double worked) {
        if (!hours.empty()) hours[cell] += static_cast<float>(worked);
    }

    void turn_year() {
        hours_last_year = hours;
        hours.assign(hours.size(), 0);
    }

    /// Hours in the twelve months up to this part of the year, taking last year's as spread evenly.
    Field twelve_months(double part_of_year) const {
        Field sum = hours;
        for (std::size_t i = 0; i < hours_last_year.size(); ++i)
            sum[i] += static_cast<float>(1 - part_of_year) * hours_last_year[i];
        return sum;
    }
};

}  // namespace baysim
