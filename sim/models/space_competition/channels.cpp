#include "baysim/sim/models/space_competition/channels.hpp"

#include <algorithm>
#include <stdexcept>

#include "baysim/sim/models/space_competition/connectivity.hpp"
#include "baysim/sim/models/space_competition/currents.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/sim/scenario/keys/keys.hpp"
#include "baysim/world/gis/compass.hpp"

namespace baysim {
namespace {

constexpr Range spread_distance{0, 1e7, true};

Drift read_drift(const Scenario& scenario, Cache& cache) {
    const double seconds = scenario.number("dispersal.larval_days") * 86'400;
    space_competition::TrueCurrent metres = space_competition::true_current(scenario, cache, seconds);
    Drift drift{{}, std::move(metres.east), std::move(metres.north), scenario.has("dispersal.currents")};
    if (drift.east.empty()) return drift;
    gis::turn_to_grid(shared_bay(scenario, cache)->grid, drift.east, drift.north);
    if (!drift.is_flow || scenario.text("dispersal.mixing") != "currents") return drift;
    const std::shared_ptr<const ocean::Currents> model = space_competition::shared_currents(scenario, cache);
    if (model->times < 2)
        scenario.refuse("dispersal.mixing",
                        "the ocean model has one time, which does not show how much the current varies");
    // Taylor's diffusivity is the variance times the memory, and L² is a diffusivity times the time adrift.
    const double factor = scenario.number("dispersal.mixing_hours") * 3600 * seconds;
    for (const float variance : model->variance)
        drift.mixing.push_back(static_cast<float>(variance * factor));
    return drift;
}

ChannelKind creeping_kind() {
    return {"local",
            "Weight of creeping",
            "Weight of creeping. The channels' weights are relative to each other.",
            [](const Scenario& scenario, const Bay& bay, Cache& /*cache*/) {
                return local_channel(bay.grid, scenario.number("dispersal.creep_m"));
            },
            {key::number("dispersal.creep_m", "Step of creeping", "m", spread_distance,
                         "Mean step of creeping. MarLIN gives 10 to 100 m for adult limpets.")
                 .assumed(30)},
            0.5,
            false};
}

ChannelKind larval_kind() {
    using namespace key;
    return {"larval",
            "Weight of larvae",
            "Weight of larvae, which keep to the water.",
            [](const Scenario& scenario, const Bay& bay, Cache& cache) {
                return larval_channel(bay.grounds, scenario.number("dispersal.larval_range_m"),
                                      *shared_drift(scenario, cache),
                                      scenario.text("dispersal.boundary") == "leaking");
            },
            joined({{
                        number("dispersal.larval_range_m", "Range of the larvae", "m", spread_distance,
                               "Range of the larvae, L. MarLIN gives 10 km or more.")
                            .assumed(10'000),
                        number("dispersal.larval_days", "Days adrift", "days", {0, 365},
                               "Time that larvae drift. MarLIN gives one to two months.")
                            .assumed(45),
                        number("dispersal.current_east", "Current to the east", "m/s", {-5, 5},
                               "Residual current, towards true east.")
                            .assumed(0),
                        number("dispersal.current_north", "Current to the north", "m/s", {-5, 5},
                               "The same towards true north.")
                            .assumed(0),
                        text("dispersal.boundary", "Edge of the bay",
                             "Whether larvae are lost to the open sea and over the map's edge.")
                            .one_of({"closed", "leaking"})
                            .assumed("closed"),
                    },
                    map_keys(file("dispersal.current_east_map", "Map of the eastward current",
                                  "A map of the residual current, added to current_east.") |
                                 yearly,
                             "m/s"),
                    map_keys(file("dispersal.current_north_map", "Map of the northward current",
                                  "The same for current_north.") |
                                 yearly,
                             "m/s"),
                    space_competition::ocean_model_keys()}),
            0.5};
}

ChannelKind kernel_kind() {
    using namespace key;
    std::vector<std::string> shapes;
    for (const KernelShape& shape : kernel_shapes()) shapes.push_back(shape.name);
    return {"kernel",
            "Weight of the kernel",
            "Weight of a radial kernel, which pays no heed to the coast.",
            [](const Scenario& scenario, const Bay& bay, Cache& /*cache*/) {
                const auto is_chosen = [&](const KernelShape& shape) {
                    return shape.name == scenario.text("dispersal.kernel_shape");
                };
                return kernel_channel(
                    bay.grid, *std::find_if(kernel_shapes().begin(), kernel_shapes().end(), is_chosen),
                    scenario.number("dispersal.kernel_mean_m"));
            },
            {text("dispersal.kernel_shape", "Shape of the kernel", "Shape of the kernel.")
                 .one_of(shapes)
                 .assumed("exponential"),
             number("dispersal.kernel_mean_m", "Mean of the kernel", "m", spread_distance,
                    "Mean distance of the kernel.")
                 .assumed(2000)}};
}

ChannelKind mixed_kind() {
    return {"mixed", "Weight of bay-wide spread", "Weight of spread over the whole bay.",
            [](const Scenario& /*scenario*/, const Bay& bay, Cache& /*cache*/) {
                return mixed_channel(bay.grounds);
            }};
}

ChannelKind matrix_kind() {
    return {"matrix", "Weight of the matrix", "Weight of a connectivity matrix.",
            [](const Scenario& scenario, const Bay& /*bay*/, Cache& cache) {
                const auto all = space_competition::shared_connectivity(scenario, "dispersal.matrix", cache);
                return matrix_channel({all, &all->sites}, {all, &all->chosen(scenario, "dispersal.matrix")});
            },
            space_competition::matrix_keys("dispersal.matrix", "Matrix",
                                           "A connectivity matrix with ids over its columns and before its "
                                           "rows, or an edge list; or several.")};
}

std::vector<ChannelKind>& known_channels() {
    static std::vector<ChannelKind> all{creeping_kind(), larval_kind(), kernel_kind(), mixed_kind(),
                                        matrix_kind()};
    return all;
}

}  // namespace

const std::vector<ChannelKind>& channel_kinds() { return known_channels(); }

void register_channel(ChannelKind kind) {
    for (const Key& row : channel_keys()) {
        if (row.name == kind.weight_key()) throw std::invalid_argument("there is already a key " + row.name);
    }
    known_channels().push_back(std::move(kind));
}

Keys channel_keys() {
    using namespace key;
    std::vector<Keys> tables(1);
    for (const ChannelKind& kind : channel_kinds()) {
        tables.front().push_back(
            number(kind.weight_key(), kind.label, "", non_negative, kind.help).assumed(kind.weight) |
            mixed_at(kind.name == "mixed" ? 1.0 : 0.0) | (kind.name == "matrix" ? of_place : Traits{}));
        tables.push_back(kind.keys);
    }
    return joined(tables) | sets_spread | offset;
}

std::shared_ptr<const Drift> shared_drift(const Scenario& scenario, Cache& cache) {
    return cache.get<Drift>("drift", scenario.fingerprint_of(trait::sets_bay | trait::sets_spread),
                            [&] { return std::make_shared<Drift>(read_drift(scenario, cache)); });
}

}  // namespace baysim
