#include "baysim/sim/models/shared/control_keys.hpp"

#include "baysim/agents/control/rules.hpp"

namespace baysim {

Key effort_cap_key(const std::string& unit) {
    using namespace key;
    return number("measures.effort_cap", "Cap on effort", unit, non_negative,
                  "Most effort that the fishery may make.") |
           steerable | extra | scales(1);
}

Key catch_cap_key(const std::string& unit) {
    using namespace key;
    return number("measures.catch_cap", "Cap on the catch", unit, non_negative,
                  "Most of the native that the fishery may land.") |
           steerable | extra | scales(1);
}

Keys survey_keys(const std::string& use, int samples, double cost) {
    using namespace key;
    return {
        boolean("survey.enabled", "Surveys", use).preset(false) | extra | fills(&SurveyRules::on),
        integer("survey.samples", "Samples", "1/year", {0, 1e7},
                "Cells sampled at random at the start of each year of control.")
                .assumed(samples) |
            fills(&SurveyRules::samples),
        integer("survey.quadrats", "Looks in a sample", "", {1, 1e6},
                "Sites or animals looked at in a sample.")
                .assumed(10) |
            fills(&SurveyRules::quadrats),
        number("survey.detection", "Detection", "", {0, 1, true}, "Chance that what is there is recognised.")
                .assumed(0.8) |
            fills(&SurveyRules::detection),
        number("survey.cost", "Cost of a sample", "$", non_negative,
               "Cost of a sample, paid from the money for control.")
                .assumed(cost) |
            fills(&SurveyRules::cost),
    };
}

}  // namespace baysim
