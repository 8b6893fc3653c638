#pragma once

#include <cmath>

#include "baysim/sim/input/features.hpp"
#include "baysim/sim/input/survey.hpp"
#include "baysim/sim/report/findings.hpp"

// Pictures of a user's file as it is, before it is brought onto any grid.
namespace baysim {

/// Of values that are not NaN.
struct ValueRange {
    double count = 0;
    double sum = 0;
    double least = NAN;
    double greatest = NAN;

    void add(double value) {
        if (std::isnan(value)) return;
        ++count;
        sum += value;
        least = std::fmin(least, value);
        greatest = std::fmax(greatest, value);
    }
};

/// A pixel shows the largest value under it, so that a lone patch is not lost.
Picture raster_preview(gis::RasterSource& source, int band, const ValueRange& range);

/// Coloured by the field of values, if one can be told.
Picture shapes_preview(const Features& features, const std::optional<Survey>& survey, bool degrees);

}  // namespace baysim
