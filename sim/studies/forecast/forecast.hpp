#pragma once

#include <optional>

#include "baysim/sim/studies/forecast/prospect.hpp"

namespace baysim::forecasting {

struct ForecastRequest {
    int year = 0;
    std::optional<int> until{};  ///< the last year to learn from; by default, the one before
    std::optional<MapFile> points{};
    std::size_t draws = 64;
};

/// A row of the table of points, as it was given, and what is forecast there. The figures are NaN if it has
/// no place on the map.
struct PointForecast {
    std::vector<std::string> cells;
    double chance = NAN;
    double cover = NAN;
};

struct Foretold {
    Scenario scenario;
    Prospect prospect;              ///< in the year asked for
    std::size_t later_records = 0;  ///< that were not learnt from
    Remarks remarks{};

    // In the last year learnt from.
    Field present_cover{};
    Field present_doubt{};
    Field suitability{};

    std::vector<std::string> headers{};
    std::vector<PointForecast> points{};
};

Foretold forecast(const Scenario& scenario, const ForecastRequest& request, Stages& stages = Stages::none());

/// The cover of each cell, from the suitability and the share of it that is held.
Field cover_of(const Field& suitability, Field held);

}  // namespace baysim::forecasting
