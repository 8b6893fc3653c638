#pragma once

#include <string>
#include <vector>

#include "baysim/sim/scenario/scenario.hpp"

// The years of a run count from 1. Wherever a user gives one, the calendar's will do too.
namespace baysim {

int calendar_year(int year_of_run, const Scenario& scenario);

/// For the year of an observation, which may lie beyond the scenario's last.
int calendar_year_of_observation(int given, const Scenario& scenario);

/// "year 12", or "year 12 (1985)".
std::string year_in_words(int year_of_run, const Scenario& scenario);

/// A sentence for each key whose year the run does not reach, or could be read in two ways.
std::vector<std::string> doubtful_dates(const Scenario& scenario);

}  // namespace baysim
