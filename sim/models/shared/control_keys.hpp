#pragma once

#include <string>

#include "baysim/sim/scenario/key.hpp"

namespace baysim {

// The keys of caps and surveys, which every built-in model has.

Key effort_cap_key(const std::string& unit);
Key catch_cap_key(const std::string& unit);
/// They fill SurveyRules. `use` says what rests on the survey; the defaults of the other two are assumed.
Keys survey_keys(const std::string& use, int samples, double cost);

}  // namespace baysim
