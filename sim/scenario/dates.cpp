#include "baysim/sim/scenario/dates.hpp"

#include <fmt/format.h>

namespace baysim {

int calendar_year(int year_of_run, const Scenario& scenario) {
    return scenario.integer("time.first_year") + year_of_run - 1;
}

int calendar_year_of_observation(int given, const Scenario& scenario) {
    const bool is_of_run = scenario.has_calendar() && given >= 1 && given < first_calendar_year;
    return is_of_run ? calendar_year(given, scenario) : given;
}

std::string year_in_words(int year_of_run, const Scenario& scenario) {
    if (scenario.integer("time.first_year") == 1) return fmt::format("year {}", year_of_run);
    return fmt::format("year {} ({})", year_of_run, calendar_year(year_of_run, scenario));
}

std::vector<std::string> doubtful_dates(const Scenario& scenario) {
    const int last = scenario.integer("time.years");
    const int first = scenario.integer("time.first_year");
    std::vector<std::string> sentences;
    for (const auto& [name, setting] : scenario.settings()) {
        if (!std::holds_alternative<std::int64_t>(setting.value) || !scenario.key(name)->is_year) continue;
        const int given = scenario.integer(name);
        const std::string opening = fmt::format("{} is {}", name, given);
        const char* effect =
            name.ends_with("viability.from_year") ? "only the last year is judged" : "it never comes";
        if (scenario.year(name) <= last) {
            if (scenario.has_calendar() && given >= first && given <= last)
                sentences.push_back(fmt::format("{}, which this long run has twice. It is taken as {}.",
                                                opening, year_in_words(given, scenario)));
        } else if (scenario.has_calendar() && given >= first_calendar_year && given < first) {
            sentences.push_back(
                fmt::format("{}, which is not a year of the run, so {}. The run is from {} to {}.", opening,
                            effect, first, calendar_year(last, scenario)));
        } else {
            const bool needs_calendar = !scenario.has_calendar() && given >= first_calendar_year;
            sentences.push_back(
                fmt::format("{}, after the run's end in {}, so {}.{}", opening, year_in_words(last, scenario),
                            effect, needs_calendar ? " If it is a calendar year, set time.first_year." : ""));
        }
    }
    return sentences;
}

}  // namespace baysim
