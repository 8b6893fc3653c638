#include "baysim/sim/models/space_competition/ages.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "baysim/sim/models/shared/solvers/scalar.hpp"
#include "baysim/world/elementary.hpp"

namespace baysim::space_competition {
namespace {

constexpr Range millimetres{0, 1e5, true};

Keys life_history_keys() {
    using namespace key;
    return {
        integer("ages.oldest", "Oldest age", "years", {2, 100},
                "The last age, which holds all older animals.")
                .assumed(10) |
            fills(&AgeRules::oldest),
        integer("ages.maturity", "Age at maturity", "years", {1, 100}, "The first age that spawns.")
                .published(2) |
            fills(&AgeRules::maturity),
        number("ages.length_infinity_mm", "Full length", "mm", millimetres,
               "Length at age a is this × (1 - exp(-growth_rate × (a + 0.5))).")
                .assumed(125) |
            fills(&AgeRules::length_infinity_mm),
        number("ages.growth_rate", "Growth in length", "1/year", {0.001, 20}, "von Bertalanffy's k.")
                .assumed(0.7) |
            fills(&AgeRules::growth_rate),
        number("ages.length_cv", "Spread of lengths", "", {0, 0.5},
               "Coefficient of variation of length within an age. It gives the share that reaches "
               "fleet.min_size_mm, and nothing else.")
                .assumed(0.08) |
            fills(&AgeRules::length_cv),
        number("ages.weight_a", "Weight at 1 mm", "g", {1e-12, 1e3},
               "Grams are this × (length in mm)^weight_b.")
                .assumed(1.15e-4) |
            fills(&AgeRules::weight_a),
        number("ages.weight_b", "Power of length in weight", "", {0, 5}, "That power.").assumed(3) |
            fills(&AgeRules::weight_b),
        number("ages.natural_mortality", "Natural mortality", "1/year", {0.001, 5}, "M, at every age.")
                .assumed(0.175) |
            main_rate | fills(&AgeRules::natural_mortality),
        number("ages.unfished_recruits", "Unfished recruits", "1/year", {1, 1e15},
               "Animals that reach age 1 each year with no fishing and no invader, R0.")
                .assumed(9.14e7) |
            main_rate | scales(1) | fills(&AgeRules::unfished_recruits),
        number("ages.steepness", "Steepness", "", {0.21, 1},
               "Share of those recruits that a fifth of the spawners still give, h.")
                .assumed(0.7) |
            main_rate | fills(&AgeRules::steepness),
        number("ages.recruitment", "Factor on recruitment", "", {0, 1000},
               "Multiplies the spat that settle in a year, and are aged 1 in the next. Give it a series with "
               "[[by_year]]; native.noise comes on top.")
                .assumed(1) |
            steerable | fills(&AgeRules::recruitment),
        numbers("ages.initial", "Starting ages", "", non_negative,
                "Numbers at each age from 1, in proportion; native.initial gives their tonnes. By default, "
                "those that a steady fishery on the spawners would leave at that stock."),
    };
}

Keys size_keys() {
    using namespace key;
    return {
        number("fleet.l50_mm", "Length half selected", "mm", {0, 1e5}, "Length at which the gear keeps half.")
                .assumed(97) |
            fills(&AgeRules::l50_mm),
        number("fleet.l95_mm", "Length 95% selected", "mm", millimetres, "Length at which it keeps 95%.")
                .assumed(112) |
            fills(&AgeRules::l95_mm),
        number("fleet.min_size_mm", "Least landing size", "mm", {0, 1e5},
               "Shorter animals go back over the side; 0 lands all.")
                .assumed(0) |
            fills(&AgeRules::min_size_mm),
        number("fleet.discard_mortality", "Deaths of discards", "", unit_interval, "Share of those that die.")
                .assumed(0) |
            fills(&AgeRules::discard_mortality),
        number("fleet.incidental_mortality", "Deaths in the gear's track", "", unit_interval,
               "Share that die of the animals that the gear passes over and does not keep.")
                .assumed(0) |
            fills(&AgeRules::incidental_mortality),
    };
}

Keys market_and_seed_keys() {
    using namespace key;
    return {
        number("ages.price_exponent", "Price by size", "", {-10, 10},
               "A tonne sells for native.price × (length / price_length_mm) to this power.")
                .assumed(0) |
            fills(&AgeRules::price_exponent),
        number("ages.price_length_mm", "Length at the full price", "mm", {1, 1e5},
               "The length that sells for native.price.")
                .assumed(115) |
            fills(&AgeRules::price_length_mm),
        number("ages.spat_g", "Weight of sown spat", "g", {1e-6, 1e6},
               "Weight of each animal that control.reseeding sows.")
                .assumed(3) |
            fills(&AgeRules::spat_g),
        number("ages.spat_survival", "Survival of sown spat", "", unit_interval,
               "Share of them that join the stock, aged 1, on the next 1 January.")
                .assumed(0.3) |
            fills(&AgeRules::spat_survival),
    };
}

/// Of two keys that contradict each other, the one that the user gave.
const char* given_of(const Scenario& scenario, const char* first, const char* second) {
    const std::string& place = scenario.find(second)->place;
    return place == "--set" || (scenario.find(first)->place.empty() && !place.empty()) ? second : first;
}

void check_gear(const Scenario& scenario, const AgeRules& rules) {
    constexpr double least_share = 0.01;
    if (rules.l95_mm <= rules.l50_mm) {
        scenario.refuse(
            given_of(scenario, "fleet.l95_mm", "fleet.l50_mm"),
            fmt::format("fleet.l95_mm ({:g} mm) must be above fleet.l50_mm ({:g} mm), since the gear "
                        "keeps more of the larger animals",
                        rules.l95_mm, rules.l50_mm));
    }
    const Age largest = AgeTable(rules).ages().back();
    if (largest.selected < least_share) {
        scenario.refuse(
            given_of(scenario, "fleet.l50_mm", "ages.length_infinity_mm"),
            fmt::format("the gear selects nothing: fleet.l50_mm is {:g} mm, and the oldest animals "
                        "are {:.4g} mm long, so it keeps under 1% of any age. Lengths are in millimetres",
                        rules.l50_mm, largest.length_mm));
    }
    if (largest.landed < least_share) {
        scenario.refuse(
            "fleet.min_size_mm",
            fmt::format("nothing could be landed: the least size is {:g} mm, and the oldest animals "
                        "are {:.4g} mm long, so under 1% of any age is both kept and legal",
                        rules.min_size_mm, largest.length_mm));
    }
}

}  // namespace

Keys age_keys() {
    using namespace key;
    return joined({{text("native.structure", "Native's structure",
                         "biomass is the papers' logistic stock, and ages puts year classes on the grid.")
                        .one_of({"biomass", "ages"})
                        .preset("biomass") |
                    sets_pilots},
                   life_history_keys() | sets_pilots | with_ages,
                   size_keys() | (steerable | sets_pilots) | with_ages,
                   market_and_seed_keys() | steerable | with_ages});
}

void check_ages(const Scenario& scenario) {
    constexpr const char* one_structure =
        "the two structures have different keys and results, so one study cannot hold both; write a scenario "
        "for each";
    for (const Section& variant : scenario.entries("variants")) {
        if (variant.has("native.structure") &&
            variant.text("native.structure") != scenario.text("native.structure"))
            variant.refuse("native.structure", one_structure);
    }
    if (const std::string& place = scenario.find("native.structure")->place;
        place == "--vary" || place == "--table")
        scenario.refuse("native.structure", one_structure);
    for (const Section& range : scenario.entries("uncertain")) {
        if (range.text("key") == "native.structure") range.refuse("key", one_structure);
    }
    const std::optional<AgeRules> rules = age_rules(scenario);
    if (!rules) return;
    if (rules->maturity > rules->oldest) {
        scenario.refuse(
            given_of(scenario, "ages.maturity", "ages.oldest"),
            fmt::format("ages.maturity ({}) is beyond ages.oldest ({}), so no animal would ever spawn",
                        rules->maturity, rules->oldest));
    }
    check_gear(scenario, *rules);
    if (!scenario.has("ages.initial")) return;
    const std::vector<double>& numbers = scenario.numbers("ages.initial");
    if (std::ssize(numbers) != rules->oldest) {
        scenario.refuse("ages.initial",
                        fmt::format("this has {} numbers, and needs one for each age from 1 to {}",
                                    numbers.size(), rules->oldest));
    }
    if (std::accumulate(numbers.begin(), numbers.end(), 0.0) < 1e-100)
        scenario.refuse("ages.initial", "every age has 0; for an empty bay, set native.initial = 0");
}

std::optional<AgeRules> age_rules(const Scenario& scenario) {
    if (scenario.text("native.structure") != "ages") return std::nullopt;
    return scenario.filled<AgeRules>();
}

std::vector<double> starting_ages(const Scenario& scenario, double tonnes, double free_share) {
    if (scenario.has("ages.initial")) return scenario.numbers("ages.initial");
    auto rules = scenario.filled<AgeRules>();
    rules.recruitment = 1;
    const AgeTable table(rules);
    const auto per_recruit = [&](double mortality) {
        const auto survival = [&](const Age& age) {
            return elementary::exp(-rules.natural_mortality - (age.spawning_tonnes > 0 ? mortality : 0));
        };
        std::vector<double> numbers(table.ages().size(), 1);
        for (std::size_t a = 1; a < numbers.size(); ++a)
            numbers[a] = numbers[a - 1] * survival(table.ages()[a - 1]);
        numbers.back() /= 1 - survival(table.ages().back());
        return numbers;
    };
    const auto excess = [&](double mortality) {
        const std::vector<double> numbers = per_recruit(mortality);
        const double recruits =
            free_share * table.steady_recruits(table.total(numbers, &Age::spawning_tonnes));
        return recruits * table.total(numbers, &Age::tonnes) - tonnes;
    };
    constexpr double hardest = 2;
    if (excess(0) <= 0) return per_recruit(0);
    const std::vector<lumped::Crossing> found = lumped::crossings(excess, {0, hardest});
    return per_recruit(found.empty() ? hardest : found.front().at);
}

}  // namespace baysim::space_competition
