#include "baysim/sim/scenario/geography.hpp"

#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/scenario/bay_map.hpp"
#include "baysim/sim/scenario/layers.hpp"
#include "baysim/sim/scenario/places.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

void add_ports(const Scenario& scenario, Bay& bay) {
    if (scenario.has("bay.ports")) scenario.refuse("bay.ports", "this cannot be part of a variant");
    for (const Section& entry : scenario.entries("ports")) {
        bay.ports.emplace_back(entry.text("name"),
                               read_place(entry, bay, scenario.number("bay.snap_m"), &bay.notes),
                               bay.grounds);
    }
    if (bay.ports.empty()) {
        const Frame& frame = bay.grid.frame();
        bay.ports.emplace_back(
            "Port",
            bay.grounds.nearest_water(bay.grid.centre(bay.grid.cell(frame.columns / 2, frame.rows - 1))),
            bay.grounds);
        if (scenario.has("bay.map") || scenario.has("bay.depth"))
            bay.notes.emplace_back("No port is given, so there is one at the middle of the southern shore.");
    }
}

/// The cells that no port reaches.
struct CutOff {
    double cells = 0;
    Cell example = 0;
    bool matters = false;
};

CutOff cut_off_water(const Bay& bay) {
    CutOff cut_off;
    for (Ground ground = 0; ground < bay.grounds.count(); ++ground) {
        if (std::any_of(bay.ports.begin(), bay.ports.end(),
                        [&](const Port& port) { return port.reaches(ground); }))
            continue;
        cut_off.cells += bay.grounds.size(ground);
        cut_off.example = bay.grounds.centre(ground);
    }
    cut_off.matters = cut_off.cells > 0.01 * static_cast<double>(bay.grid.bay().size());
    return cut_off;
}

void note_cut_off_water(Bay& bay) {
    const CutOff cut_off = cut_off_water(bay);
    if (cut_off.cells == 0) return;
    const Point where = bay.grid.centre(cut_off.example);
    (cut_off.matters ? bay.warnings : bay.notes)
        .push_back(fmt::format("{:.0f} cells of the bay, such as at x {:.0f}, y {:.0f}, are cut off from "
                               "every port, so are never fished or dredged.",
                               cut_off.cells, where.x, where.y));
}

void add_habitat(const Scenario& scenario, Bay& bay) {
    if (!scenario.has("bay.habitat")) return;
    bay.habitat = read_field(scenario, "bay.habitat", bay.grid, non_negative);
    double sum = 0;
    for (const Cell cell : bay.grid.bay()) sum += bay.habitat[cell];
    if (sum == 0) scenario.refuse("bay.habitat", "this map has no habitat anywhere in the bay");
    for (float& quality : bay.habitat)
        quality = static_cast<float>(quality * static_cast<double>(bay.grid.bay().size()) / sum);
}

}  // namespace

std::shared_ptr<const Bay> shared_bay(const Scenario& scenario, Cache& cache) {
    return cache.get<Bay>("bay", scenario.fingerprint_of(trait::sets_bay), [&] {
        Remarks remarks;
        Grid grid = read_grid(scenario, remarks);
        const auto ground_cells =
            static_cast<int>(std::max(1.0, std::round(scenario.number("bay.ground_m") / grid.cell_m())));
        auto bay = std::make_shared<Bay>(std::move(grid), ground_cells);
        bay->notes = std::move(remarks.notes);
        bay->warnings = std::move(remarks.warnings);
        add_ports(scenario, *bay);
        note_cut_off_water(*bay);
        add_habitat(scenario, *bay);
        return bay;
    });
}

std::optional<double> cell_that_opens_channels(const Scenario& scenario, const Bay& bay) {
    constexpr std::size_t most_cells_tried = 500'000;
    if (!cut_off_water(bay).matters) return std::nullopt;
    for (std::size_t times = 2; times <= 8 && times * times * bay.grid.field_size() <= most_cells_tried;
         times *= 2) {
        const double cell_m = bay.grid.cell_m() / static_cast<double>(times);
        try {
            Cache cache;
            if (!cut_off_water(*shared_bay(scenario.with("bay.cell_m", cell_m), cache)).matters)
                return cell_m;
        } catch (const InputError&) {
            break;  // the scenario does not suit that cell, so there is none to advise
        }
    }
    return std::nullopt;
}

std::shared_ptr<const std::vector<Zone>> shared_zones(const Scenario& scenario, Cache& cache) {
    return cache.get<std::vector<Zone>>("zones", scenario.fingerprint_of(trait::sets_bay | trait::sets_zones),
                                        [&] {
                                            return std::make_shared<std::vector<Zone>>(
                                                read_zones(scenario, shared_bay(scenario, cache)->grid));
                                        });
}

Field read_field(const Scenario& scenario, const std::string& key, const Grid& grid, Range range) {
    return filled(read_layer(scenario, key, grid, range).values);
}

std::shared_ptr<const Field> shared_field(const Scenario& scenario, const std::string& key, Range range,
                                          Cache& cache) {
    return cache.get<Field>(key,
                            scenario.fingerprint_of(trait::sets_bay) +
                                scenario.fingerprint({key, key == "invader.map" ? "invader.capacity" : key}),
                            [&] {
                                return std::make_shared<Field>(
                                    read_field(scenario, key, shared_bay(scenario, cache)->grid, range));
                            });
}

}  // namespace baysim
