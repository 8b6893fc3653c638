#pragma once

#include "baysim/sim/report/findings.hpp"
#include "baysim/sim/studies/forecast/forecast.hpp"
#include "baysim/sim/studies/forecast/hindcast.hpp"

namespace baysim {

/// The files are the maps, forecast.csv, and a scenario.toml that starts from the present.
Findings findings_of(const forecasting::Foretold& result);
Findings findings_of(const forecasting::Hindcast& result);

}  // namespace baysim
