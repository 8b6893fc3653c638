#include <algorithm>

#include <fmt/format.h>

#include "../support/invasions.hpp"
#include "baysim/sim/base/files.hpp"
#include "baysim/sim/studies/forecast/forecast.hpp"
#include "baysim/sim/studies/forecast/hindcast.hpp"
#include "bench.hpp"

namespace baysim::bench {
namespace {

Scenario lake_with(const TemporaryFile& survey, int cell_m) {
    return parse_scenario(test::MadeUpInvasion::lake(cell_m), "lake.toml",
                          {"invader.map=" + survey.path().string()});
}

}  // namespace

void surveys() {
    const auto seconds_to_read = [](std::size_t stations) {
        const TemporaryFile survey("survey.csv", test::MadeUpInvasion(1, stations).table());
        return cpu_seconds([&] { read_survey(MapFile{survey.path()}, Surveyed::invader); });
    };
    report("Reading ten times the rows", seconds_to_read(50'000) / seconds_to_read(5000), true, 12,
           "300,000 over 30,000");

    const TemporaryFile survey("survey.csv", test::MadeUpInvasion(1, 1667, 133).table());
    const double seconds = cpu_seconds([&] { forecasting::forecast(lake_with(survey, 133), {2008}); }, 1);
    report("A forecast on 20,000 cells with 10,000 records, in centuries",
           seconds / run_seconds(load_scenario("saint-brieuc", {"time.years=100"})), true, 500,
           fmt::format("{:.1f} s", seconds));
}

/// How often the 90% interval holds the truth, for the present cover, the cover two years on and the spread
/// rate.
void coverage() {
    constexpr std::uint64_t invasions = 60;
    std::array<double, 3> held{};
    for (std::uint64_t seed = 101; seed < 101 + invasions; ++seed) {
        const test::MadeUpInvasion truth(seed);
        const TemporaryFile survey("survey.csv", truth.table());
        const forecasting::Foretold result =
            forecasting::forecast(lake_with(survey, 1000), {2006, 2004, {}, 19});
        const forecasting::Prospect& prospect = result.prospect;
        // A further draw falls within the range of 19 nine times in ten.
        const auto holds = [](const std::vector<double>& draws, double value) {
            return *std::min_element(draws.begin(), draws.end()) < value &&
                           value < *std::max_element(draws.begin(), draws.end())
                       ? 1
                       : 0;
        };
        std::vector<double> rates;
        for (const std::vector<double>& scores : prospect.scores())
            rates.push_back(prospect.priors().at(scores).growth);
        held[0] += holds(prospect.mean_covers().end()[-3], truth.covers[3]);
        held[1] += holds(prospect.mean_covers().back(), truth.covers[5]);
        held[2] += holds(rates, truth.growth);
    }
    const std::array names{"present cover", "cover two years on", "spread rate"};
    for (std::size_t i = 0; i < names.size(); ++i) {
        const double share = held[i] / invasions;
        report(fmt::format("90% intervals that hold the {}", names[i]), share, share > 0.9,
               share > 0.9 ? 0.95 : 0.85, "");
    }
}

/// The Brier score against the best baseline's, and how far finds outnumber the chances, by thirds of the
/// chance.
void reliability() {
    std::array<forecasting::Trial, 4> all;
    for (std::uint64_t seed = 201; seed <= 240; ++seed) {
        const TemporaryFile survey("survey.csv", test::MadeUpInvasion(seed).table());
        for (const forecasting::Split& split :
             forecasting::hindcast(lake_with(survey, 1000), {{}, 2, 8}).splits) {
            for (std::size_t i = 0; i < all.size(); ++i) all[i].add(split.stations[i]);
        }
    }
    report("Brier score over the best baseline's",
           all[0].brier() / std::min({all[1].brier(), all[2].brier(), all[3].brier()}), true, 1, "");
    std::array<double, 3> counts{};
    std::array<double, 3> excess{};
    for (std::size_t i = 0; i < all[0].chances.size(); ++i) {
        const auto third = static_cast<std::size_t>(3 * all[0].chances[i]);
        ++counts.at(third);
        excess.at(third) += (all[0].found[i] ? 1 : 0) - all[0].chances[i];
    }
    for (std::size_t third = 0; third < counts.size(); ++third) {
        const double gap = excess[third] / counts[third];
        report(fmt::format("Gap between finds and chances, in third {}", third + 1), std::abs(gap), true,
               0.05, gap > 0 ? "too low" : "too high");
    }
}

}  // namespace baysim::bench
