#pragma once

#include <array>
#include <cstdint>

#include "baysim/world/archive.hpp"

namespace baysim {

/// What stopped the dredgers short of the budget.
enum class Hindrance : std::uint8_t {
    none,
    no_targets,  ///< the strategy named no ground
    no_invader,
    below_trigger,
    level_held,     ///< a holding stage needed no more
    pumping_hours,  ///< the dredgers' limit for a year
    season,         ///< too short
    trip_too_dear,  ///< what was left would not pay for the way there
};

/// The part of the programme's yearly budgets that has gone unused, by its cause.
struct Unspent {
    static constexpr std::size_t hindrances = static_cast<std::size_t>(Hindrance::trip_too_dear) + 1;

    double years = 0;                          ///< with a budget
    std::array<double, hindrances> budgets{};  ///< unused, each year's counting as 1

    void add_year(double unused_share, Hindrance cause) {
        ++years;
        if (cause != Hindrance::none) budgets[static_cast<std::size_t>(cause)] += unused_share;
    }

    void serialize(Archive& archive) {
        archive(years);
        for (double& unused : budgets) archive(unused);
    }
};

}  // namespace baysim
