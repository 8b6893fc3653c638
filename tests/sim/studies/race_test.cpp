#include "baysim/sim/studies/decision/race.hpp"

#include <sstream>

#include <fmt/format.h>

#include "baysim/sim/report/studies/race.hpp"
#include "baysim/world/random.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

/// Entrants with known means. Each has its own answer to the world, which the rough runs follow, and luck,
/// which they do not. The rough runs favour the second by far more than the first really leads.
Race race_of(const std::vector<double>& means, std::uint64_t seed, std::size_t most_runs,
             bool has_rough_runs) {
    const auto run = [&](Race::Level level, const std::vector<std::size_t>& entrants, std::size_t runs,
                         Race::Scores& scores) {
        for (const std::size_t entrant : entrants) {
            while (scores[entrant].size() < runs) {
                const std::string place = fmt::format("{} {}", entrant, scores[entrant].size());
                Stream world(seed, (level == Race::Level::rough ? "other world " : "world ") + place);
                Stream luck(seed, fmt::format("luck {} {}", static_cast<int>(level), place));
                const double bias = level != Race::Level::fine && entrant == 1 ? 8 : 0;
                scores[entrant].push_back(means[entrant] + bias + 5 * world.normal() + 0.5 * luck.normal());
            }
        }
    };
    return {means.size(), most_runs, has_rough_runs, run};
}

double fine_runs_of(const Race& race, std::size_t entrants) {
    double runs = 0;
    for (std::size_t entrant = 0; entrant < entrants; ++entrant)
        runs += static_cast<double>(race.runs_of(entrant, Race::Level::fine));
    return runs;
}

}  // namespace

TEST_SUITE("slow race") {
    TEST_CASE("a race drops the best at most one time in twenty, though rough runs favour another") {
        constexpr int races = 200;
        int dropped = 0;
        int covered = 0;
        for (std::uint64_t seed = 0; seed < races; ++seed) {
            // Near ties are the worst case.
            const Race race = race_of({0.01, 0, 0, 0}, seed, 20, true);
            dropped += race.exit_of(0) ? 1 : 0;
            const Estimate lead = race.lead(0, 1, 0.95);
            covered += lead.low <= 0.01 && 0.01 <= lead.high ? 1 : 0;
        }
        CHECK(dropped <= races * Race::risk);
        CHECK(covered >= 0.95 * races);
    }

    TEST_CASE("rough runs name the winner in fewer fine ones") {
        const std::vector<double> means{30, 27, 10, 8, 8, 4, 0, 0};
        double alone = 0;
        double helped = 0;
        for (std::uint64_t seed = 0; seed < 20; ++seed) {
            const Race race = race_of(means, seed, 400, true);
            CHECK(race.left() == std::vector<std::size_t>{0});
            CHECK(race.runs_of(7, Race::Level::fine) <= 9);
            helped += fine_runs_of(race, 2);
            alone += fine_runs_of(race_of(means, seed, 400, false), 2);
        }
        CHECK(helped < alone / 2);
    }

    TEST_CASE("a raced comparison has a plain one's runs and winner, on any threads") {
        const Scratch scratch;
        const std::string file = scratch.write("prices.toml", R"(format = 1
extends = "saint-brieuc"
bay.cell_m = 400
time = { years = 3, ticks_per_year = 12 }
fleet.trip_minutes = 400
control.strategy = "none"
variants = [{ name = "dear", native.price = 2100 }, { name = "dearer", native.price = 2200 }]
)");
        const auto compared = [&](const std::string& out, std::vector<std::string> more) {
            more.insert(more.begin(), {"compare", file, "--runs", "14", "--strategies", "dear,dearer",
                                       "--json", "--out", scratch / out});
            return test::baysim(more).json();
        };
        const Json raced = compared("raced", {"--race"});
        CHECK(raced["winner"] == "dearer");
        CHECK(compared("plain", {})["winner"] == "dearer");
        CHECK(compared("alone", {"--race", "--threads", "1"}) == raced);
        const std::string runs = slurp(scratch / "raced/runs.csv");
        const std::string all = slurp(scratch / "plain/runs.csv");
        CHECK(runs.size() < all.size());
        std::istringstream lines(runs);
        for (std::string line; std::getline(lines, line);) CHECK(has(all, line));
    }
}

TEST_CASE("a race names no winner among equals, passes over failed runs, and needs a mean") {
    const auto alike = [](Race::Level, const std::vector<std::size_t>& entrants, std::size_t runs,
                          Race::Scores& scores) {
        for (const std::size_t entrant : entrants) {
            scores[entrant].assign(runs, entrant == 2 ? -1 : 0);
            scores[entrant][entrant] = NAN;
        }
    };
    const Race race(3, 10, false, alike);
    CHECK(race.left() == std::vector<std::size_t>{0, 1});
    CHECK(race.runs_of(1, Race::Level::fine) == 10);
    CHECK(race.runs_of(2, Race::Level::fine) == 4);
    CHECK(Race(3, 10, false, alike, {2}).left() == std::vector<std::size_t>{2});
    CHECK(has(refusal([] {
                  race_comparison(small_bay({"decision.objective=worst-tenth"}), {"compare", 4, {"front"}});
              }),
              "goes by a mean"));
}
