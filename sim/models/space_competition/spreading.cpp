#include "baysim/sim/models/space_competition/setup.hpp"
#include "baysim/sim/scenario/geography.hpp"

namespace baysim::space_competition {
namespace {

Drift larval_drift(const Scenario& scenario, const Grid& grid) {
    const double seconds = scenario.number("dispersal.larval_days") * 86'400;
    const auto metres = [&](const std::string& key) {
        Field field = scenario.has(key) ? read_field(scenario, key, grid, {-5, 5}) : Field{};
        for (float& value : field) value = static_cast<float>(value * seconds);
        return field;
    };
    return {{scenario.number("dispersal.current_east") * seconds,
             scenario.number("dispersal.current_north") * seconds},
            metres("dispersal.current_east_map"),
            metres("dispersal.current_north_map")};
}

Dispersal invader_dispersal(const Scenario& scenario, const Bay& bay) {
    Dispersal dispersal{&bay.grid, {}};
    const auto add = [&](const std::string& name, auto make) {
        const double weight = scenario.number("dispersal." + name);
        if (weight > 0) dispersal.shares.push_back({make(), weight, name != "local"});
    };
    add("local", [&] { return local_channel(bay.grid, scenario.number("dispersal.creep_m")); });
    add("larval", [&] {
        return larval_channel(bay.grounds, scenario.number("dispersal.larval_range_m"),
                              larval_drift(scenario, bay.grid),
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
            spreading->invader = invader_dispersal(scenario, *spreading->bay);
            if (scenario.has("native.larval_range_m"))
                spreading->native = std::make_unique<Settlement>(spreading->bay->grounds,
                                                                 scenario.number("native.larval_range_m"));
            return spreading;
        });
}

}  // namespace baysim::space_competition
