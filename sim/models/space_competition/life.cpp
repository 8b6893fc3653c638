#include "baysim/sim/models/space_competition/life.hpp"

#include <algorithm>

#include "baysim/agents/control/rules.hpp"
#include "baysim/sim/input/map_units.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/sim/scenario/keys/keys.hpp"

namespace baysim::space_competition {

Keys life_keys() {
    using namespace key;
    const Key surveyed = file("observations[].file", "Survey",
                              "A table, shapes or a raster. One without dates needs file_year.");
    Keys observed = starting_map_keys(Key(surveyed).required(), cover_units(), "As for invader.map.");
    for (Key& row : observed) row.traits = of_place;
    return joined(
        {{number("invader.suitability", "Suitable ground", "", unit_interval,
                 "Share of the ground that the invader can hold. It multiplies invader.habitat.")
              .assumed(1) |
          steerable},
         map_keys(file("invader.habitat", "Invader's habitat",
                       "A map of the share of each cell that the invader can hold. It dies at once where it "
                       "has more.") |
                  steerable),
         {number("invader.loss", "Natural loss", "1/year", {0, 100}, "Rate at which it dies out of a site.")
                  .assumed(0) |
              steerable | fills(&Life::loss),
          number("invader.arrivals", "Arrivals from outside", "1/year", {0, 100},
                 "Rate at which a free suitable site is taken from beyond the map. They come as foundings.")
                  .assumed(0) |
              steerable | fills(&Life::arrivals),
          number("invader.allee", "Allee threshold", "", unit_interval,
                 "The cover around a site at which half of the offspring fail to take it.")
                  .assumed(0) |
              steerable | fills(&Life::allee),
          number("invader.damage", "Damage", "$/ha/year", non_negative,
                 "Cost of an invaded hectare, besides the native that it displaces. It comes off the margin.")
                  .assumed(0) |
              steerable | main_rate | fills(&AppraisalRules::damage)},
         raster_keys(
             file("invader.doubt", "Doubt about the starting map",
                  "How far the starting cover may be from invader.map, as forecast writes it. With it, "
                  "invader.pattern_seed draws a cover in patches of invader.patch_m; 0 keeps the map.") |
             sets_start),
         raster_keys(file("invader.doubt_ceiling", "Most that it may be",
                          "The cover that such a draw stays under; by default 1.") |
                     sets_start),
         {list("observations", "Further surveys",
               "Surveys for forecast and hindcast to learn from, besides all the years of invader.map.") |
          of_place},
         observed,
         {list("covariates", "Covariates",
               "What the invader's habitat may depend on, besides depth, for forecast and hindcast.") |
              of_place,
          text("covariates[].column", "Column", "A column of the surveys; or give a map.")},
         map_keys(file("covariates[].map", "Map", "A map of it."))});
}

Life life_of(const Scenario& scenario, Cache& cache) {
    auto life = scenario.filled<Life>();
    const auto share = static_cast<float>(scenario.number("invader.suitability"));
    if (!scenario.has("invader.habitat") && share == 1) return life;
    Field suitability = scenario.has("invader.habitat")
                            ? *shared_field(scenario, "invader.habitat", unit_interval, cache)
                            : shared_bay(scenario, cache)->grid.field(1);
    for (float& own : suitability) own *= share;
    life.suitability = std::make_shared<const Field>(std::move(suitability));
    return life;
}

Scenario with_mean_suitability(const Scenario& scenario, Cache& cache) {
    if (!scenario.has("invader.habitat")) return scenario;
    const Life life = life_of(scenario, cache);
    const std::shared_ptr<const Bay> bay = shared_bay(scenario, cache);
    double sum = 0;
    for (const Cell cell : bay->grid.bay()) sum += life.suitability_of(cell);
    Scenario even = scenario.with("invader.suitability",
                                  std::min(1.0, sum / static_cast<double>(bay->grid.bay().size())));
    even.unset("invader.habitat");
    return even;
}

}  // namespace baysim::space_competition
