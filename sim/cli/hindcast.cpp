#include "baysim/sim/base/text.hpp"
#include "baysim/sim/cli/staged_work.hpp"
#include "baysim/sim/report/studies/forecasts.hpp"
#include "baysim/world/error.hpp"

namespace baysim {

Command hindcast_command() {
    return {
        "hindcast",
        "SCENARIO",
        "Test the forecast on years that it has not seen",
        "From each origin it forecasts the next surveys, and scores that beside three statistical baselines "
        "fitted on the same years.",
        "baysim hindcast my-bay --out hindcast",
        with_shard_options({{"origins", "A,B,C",
                             "The years to forecast from; by default, up to eight spread over the surveys."},
                            {"lead", "YEARS", "The most years ahead to score.", "2"},
                            {"draws", "N", "Draws from the posterior.", "64"}}),
        [](const Arguments& arguments) {
            forecasting::HindcastRequest request{
                {},
                arguments.integer("lead", {1, 100}),
                static_cast<std::size_t>(arguments.integer("draws", {4, 2000}))};
            for (const std::string& text :
                 arguments.has("origins") ? arguments.list("origins") : std::vector<std::string>{}) {
                const double year = parse_number(text).value_or(-1);
                if (year < 0 || year > 9999 || year != std::floor(year))
                    throw InputError("--origins", "\"" + text + "\" is not a year");
                request.origins.push_back(static_cast<int>(year));
            }
            const Scenario scenario = arguments.scenario();
            return in_stages("hindcast", arguments, scenario, [&](Stages& stages) {
                const auto result = forecasting::hindcast(scenario, request, stages);
                return stages.reports() ? findings_of(result) : Findings{};
            });
        },
        true};
}

}  // namespace baysim
