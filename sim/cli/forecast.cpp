#include "baysim/sim/cli/staged_work.hpp"
#include "baysim/sim/report/studies/forecasts.hpp"
#include "baysim/sim/scenario/dates.hpp"

namespace baysim {

Command forecast_command() {
    return {"forecast",
            "SCENARIO",
            "Learn the invasion from its surveys, and map where it will be",
            "It learns the rates, the habitat and the present state from invader.map and [[observations]]. "
            "--out writes probability.tif, cover.tif, arrival.tif, forecast.csv for the points of --at, and "
            "a scenario.toml that starts from the present.",
            "baysim forecast my-bay --year 2027 --at survey.csv --out forecast",
            with_resume_options(
                {{"year", "Y", "The year to forecast."},
                 {"at", "POINTS",
                  "A table or file of points at which to give the chance that a survey finds the invader."},
                 {"until", "YEAR", "The last year to learn from; by default, the one before --year."},
                 {"draws", "N", "Draws from the posterior.", "64"}}),
            [](const Arguments& arguments) {
                const Scenario scenario = arguments.scenario();
                const auto year = [&](const char* option) {
                    return calendar_year_of_observation(arguments.integer(option, {1, 9999}), scenario);
                };
                forecasting::ForecastRequest request{year("year")};
                if (arguments.has("until")) request.until = year("until");
                if (arguments.has("at")) request.points = MapFile{arguments.text("at")};
                request.draws = static_cast<std::size_t>(arguments.integer("draws", {4, 2000}));
                return in_stages("forecast", arguments, scenario, [&](Stages& stages) {
                    const auto result = forecasting::forecast(scenario, request, stages);
                    return stages.reports() ? findings_of(result) : Findings{};
                });
            },
            true};
}

}  // namespace baysim
