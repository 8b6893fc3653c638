#include <cmath>

#include "baysim/sim/models/space_competition/setup.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/world/gis/compass.hpp"

namespace baysim::space_competition {
namespace {

Drift larval_drift(const Scenario& scenario, const Grid& grid) {
    const double seconds = scenario.number("dispersal.larval_days") * 86'400;
    const auto metres = [&](const std::string& key) {
        if (scenario.number(key) == 0 && !scenario.has(key + "_map")) return Field{};
        Field field =
            scenario.has(key + "_map") ? read_field(scenario, key + "_map", grid, {-5, 5}) : grid.field();
        const double even = scenario.number(key);
        for (const Cell cell : grid.bay()) field[cell] = static_cast<float>((field[cell] + even) * seconds);
        return field;
    };
    Drift drift{{}, metres("dispersal.current_east"), metres("dispersal.current_north")};
    if (drift.east.empty() && drift.north.empty()) return drift;
    drift.east.resize(grid.field_size());
    drift.north.resize(grid.field_size());
    gis::turn_to_grid(grid, drift.east, drift.north);
    return drift;
}

double mean_length(const Drift& drift, const Grid& grid) {
    if (drift.east.empty()) return 0;
    double sum = 0;
    for (const Cell cell : grid.bay()) sum += std::hypot(drift.east[cell], drift.north[cell]);
    return sum / static_cast<double>(grid.bay().size());
}

Dispersal invader_dispersal(const Scenario& scenario, const Bay& bay, const Drift& drift) {
    Dispersal dispersal{&bay.grid, {}};
    const auto add = [&](const std::string& name, auto make) {
        const double weight = scenario.number("dispersal." + name);
        if (weight > 0) dispersal.shares.push_back({make(), weight, name != "local"});
    };
    add("local", [&] { return local_channel(bay.grid, scenario.number("dispersal.creep_m")); });
    add("larval", [&] {
        return larval_channel(bay.grounds, scenario.number("dispersal.larval_range_m"), drift,
                              scenario.text("dispersal.boundary") == "leaking");
    });
    add("kernel", [&] {
        const auto is_chosen = [&](const KernelShape& shape) {
            return shape.name == scenario.text("dispersal.kernel_shape");
        };
        return kernel_channel(bay.grid,
                              *std::find_if(kernel_shapes().begin(), kernel_shapes().end(), is_chosen),
                              scenario.number("dispersal.kernel_mean_m"));
    });
    add("mixed", [&] { return mixed_channel(bay.grounds); });

    double total = 0;
    for (const Dispersal::Share& share : dispersal.shares) total += share.weight;
    for (Dispersal::Share& share : dispersal.shares) share.weight /= total;
    return dispersal;
}

}  // namespace

std::shared_ptr<const Spreading> shared_spreading(const Scenario& scenario, Cache& cache) {
    return cache.get<Spreading>(
        "spreading", scenario.fingerprint(geography_keys({"dispersal.", "native.larval_range_m"})), [&] {
            auto spreading = std::make_shared<Spreading>();
            spreading->bay = shared_bay(scenario, cache);
            const Drift drift = larval_drift(scenario, spreading->bay->grid);
            spreading->invader = invader_dispersal(scenario, *spreading->bay, drift);
            spreading->mean_drift_m = mean_length(drift, spreading->bay->grid);
            if (scenario.has("native.larval_range_m"))
                spreading->native = std::make_unique<Settlement>(spreading->bay->grounds,
                                                                 scenario.number("native.larval_range_m"));
            return spreading;
        });
}

}  // namespace baysim::space_competition
