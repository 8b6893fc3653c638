#pragma once

#include <array>
#include <optional>
#include <vector>

#include "baysim/sim/studies/forecast/prospect.hpp"

namespace baysim::forecasting {

/// Chances, and what came to pass.
struct Trial {
    std::vector<double> chances;
    std::vector<bool> found;

    void add(const Trial& more);
    double brier() const;
    /// The mean of -log of the chance given to what happened.
    double log_score() const;
    /// The chance that a find was ranked above a miss; NaN without both.
    double auc() const;
    /// The share of finds less the mean chance, among the chances in one of so many equal bins.
    double excess_of_finds(std::size_t bin, std::size_t bins) const;

    void serialize(Archive& archive);
};

/// One year, as foreseen from one origin.
struct Split {
    int origin = 0;
    int year = 0;
    std::array<Trial, 4>
        stations{};  ///< the forecast's, and then each baseline's; empty if there are only sightings

    // Over the cells with no earlier sighting: the forecast's, and that of nearness to one.
    std::array<Trial, 2> cells{};
    std::array<Trial, 2> coastal_cells{};

    std::size_t covers = 0;  ///< records of cover
    std::array<double, 2>
        cover_errors{};  ///< root mean square: the forecast's, and that of one curve for the bay

    void serialize(Archive& archive);
};

/// A prospect in its present year, against the records of that year.
Split scored(const Prospect& prospect, const Evidence& evidence);

struct HindcastRequest {
    std::vector<int> origins{};  ///< by default, up to eight spread over the years
    int lead = 2;                ///< the most years ahead to score
    std::size_t draws = 64;
};

struct Hindcast {
    Scenario scenario;
    Evidence evidence;
    std::vector<Split> splits{};
    std::size_t scored_records = 0;  ///< each counted once
};

/// Refuses surveys with too few years to fit on some and score on others.
Hindcast hindcast(const Scenario& scenario, const HindcastRequest& request, Stages& stages = Stages::none());

}  // namespace baysim::forecasting
