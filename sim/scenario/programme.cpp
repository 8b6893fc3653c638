#include "baysim/sim/scenario/programme.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/scenario/dates.hpp"

namespace baysim {

Programme read_programme(const Scenario& scenario) {
    const double cap = scenario.number_or("control.budget", unlimited);
    Programme programme;
    int free_from = scenario.year("control.start_year");
    for (const Section& entry : scenario.entries("control.stages")) {
        if (!programme.stages.empty() && programme.stages.back().last_year == Stage{}.last_year) {
            entry.refuse("start_year",
                         "this stage overlaps the one before, which never ends; give that one its years");
        }
        Stage stage;
        stage.first_year = entry.has("start_year") ? entry.year("start_year") : free_from;
        if (stage.first_year < free_from) {
            entry.refuse("start_year",
                         programme.stages.empty()
                             ? fmt::format("this is before control.start_year, which is {}",
                                           year_in_words(free_from, scenario))
                             : fmt::format("this stage overlaps the one before, which lasts through {}",
                                           year_in_words(free_from - 1, scenario)));
        }
        if (entry.has("years")) {
            free_from = stage.first_year + entry.integer("years");
            stage.last_year = free_from - 1;
        }
        stage.yearly = entry.filled<Budget>();
        stage.yearly.money = std::min(cap, stage.yearly.money);
        stage.holds = entry.flag("hold") || entry.has("hold_share");
        if (entry.has("hold_share")) stage.hold_share = entry.number("hold_share");
        stage.trigger_share = entry.number("trigger_share");
        const Budget& budget = stage.yearly;
        if (!stage.holds &&
            std::min({budget.tonnes, budget.hours, budget.money, budget.hectares}) == unlimited) {
            entry.refuse("tonnes",
                         "a stage needs a budget in tonnes, hours, money or hectares, or hold = true");
        }
        programme.stages.push_back(stage);
    }
    return programme;
}

}  // namespace baysim
