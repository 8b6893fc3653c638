#pragma once

#include <optional>

#include "baysim/sim/models/space_competition/equations.hpp"

// A control programme against laissez-faire, and against itself begun later.
namespace baysim::lumped {

/// Present values.
struct Appraisal {
    double fishery_margin = 0;
    double control_cost = 0;

    static Appraisal of(const Series& series, const Discounting& discounting);
    double net_benefit() const { return fishery_margin - control_cost; }
};

SpaceCompetition laissez_faire(SpaceCompetition model);

/// The programme with one stage, counted from 0, and all after it put off by some years.
SpaceCompetition delayed(SpaceCompetition model, std::size_t stage, int years);

/// The lowest discount rate, up to 100%, at which the later plan is worth more. Zero if it is without
/// discounting.
std::optional<double> rate_at_which_delay_wins(const Series& prompt, const Series& late, bool continuous);

/// The years of a series in which the fleet fishes.
int years_fished(const Series& series);

/// The first year that opens with more than this share invaded.
std::optional<int> first_year_above(const Series& series, double share);

}  // namespace baysim::lumped
