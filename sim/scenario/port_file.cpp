#include "baysim/sim/scenario/port_file.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/input/features.hpp"
#include "baysim/sim/input/table_cells.hpp"
#include "baysim/sim/scenario/bay_map.hpp"
#include "baysim/sim/scenario/layers.hpp"
#include "baysim/sim/scenario/places.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/projection.hpp"

namespace baysim {
namespace {

std::vector<std::string> keys_of_port_file(const Scenario& scenario) {
    std::vector<std::string> keys;
    for (const auto& entry : scenario.settings()) {
        if (entry.first.starts_with("bay.ports")) keys.push_back(entry.first);
    }
    return keys;
}

std::optional<std::size_t> column_of_vessels(Features& features) {
    return features.columns().take("vessels", [&](const ColumnName& name, std::size_t column) {
        const auto is_figure = [&](const std::vector<std::string>& record) {
            return cells::number(record[column], '.') || cells::number(record[column], ',');
        };
        const std::vector<std::vector<std::string>>& records = features.content().records;
        if (std::none_of(records.begin(), records.end(), is_figure) ||
            name.has("length draft draught beam max maximum power kw tonnage id"))
            return 0;
        return name.is("share")                                                              ? 3
               : name.is("vessels boats navires bateaux")                                    ? 2
               : name.has("vessel* boat* ship* fleet navire* bateau* flotte fartoy* barcos") ? 1
                                                                                             : 0;
    });
}

/// If none is near, the first is refused with its likely cause once the bay is made.
void leave_out_far_ports(Scenario& scenario) {
    const Scenario given = scenario;
    if (given.entries("ports").size() < 2) return;
    Remarks unwanted;
    const Bay bay(read_grid(given, unwanted), 10);
    std::vector<Section> near;
    std::vector<std::string> far;
    for (const Section& port : given.entries("ports")) {
        try {
            read_place(port, bay, given.number("bay.snap_m"));
            near.push_back(port);
        } catch (const InputError&) {
            far.push_back(port.text("name"));
        }
    }
    if (near.empty() || far.empty()) return;

    scenario.clear("ports");
    for (const Section& port : near) {
        const std::string prefix = scenario.append("ports", port.find("name")->place);
        for (const char* key : {"name", "lon", "lat", "x", "y", "share"}) {
            if (given.holds(port.prefix() + key))
                scenario.set(prefix + key, port.find(key)->value, port.find(key)->place,
                             port.find(key)->basis);
        }
    }
    scenario.remarks.notes.push_back(fmt::format(
        "{}: {} of its ports are further from the bay than bay.snap_m, and were left out: {:.400}.",
        scenario.remarks.columns.front().file, far.size(), fmt::format("{}", fmt::join(far, ", "))));
}

}  // namespace

void add_ports_of_file(Scenario& scenario) {
    if (!scenario.holds("bay.ports")) return;
    const MapFile file = map_file(scenario, "bay.ports");
    Features features(file);
    const gis::ShapeFile& content = features.content();
    if (!features.all_are(gis::Shape::Kind::point))
        file.refuse("every port needs one point, and this has lines or polygons");
    Remarks placing;
    const std::string projection =
        file.projection_for(content.projection, gis::box_of(content.shapes), true, placing);
    const gis::Projector to_degrees(projection, gis::wgs84());

    const std::size_t none = content.fields.size();
    const std::size_t shares =
        scenario.key("ports.1.share") != nullptr ? column_of_vessels(features).value_or(none) : none;
    const std::optional<std::size_t> names =
        features.columns().take("name", [&](const ColumnName& name, std::size_t column) {
            const int merit = name.is("name nom navn")                                       ? 4
                              : name.has("port harbour harbor havn") && name.has("name nom") ? 3
                              : name.is("port harbour harbor havn")                          ? 2
                              : name.has("name nom navn")                                    ? 1
                                                                                             : 0;
            return merit == 0 || name.has("alternate country") ? 0
                                                               : 1'000'000 * merit - static_cast<int>(column);
        });
    const auto weights = shares != none ? features.numbers(shares) : std::vector<std::optional<double>>{};
    for (const gis::Shape& shape : content.shapes) {
        const std::string place = features.place(shape.record);
        const std::string prefix = scenario.append("ports", place);
        const Point point = to_degrees.carry(shape.rings[0][0]);
        scenario.set(prefix + "name",
                     names ? content.records[shape.record][*names] : fmt::format("Port {}", shape.record + 1),
                     place);
        scenario.set(prefix + (projection.empty() ? "x" : "lon"),
                     projection.empty() ? point.x : gis::longitude_near(point.x, 0), place);
        scenario.set(prefix + (projection.empty() ? "y" : "lat"), point.y, place);
        if (shares == none) continue;
        if (!weights[shape.record])
            throw InputError(features.place(shape.record, shares), "this value is missing");
        scenario.set(prefix + "share", weights[shape.record].value_or(0), place);
    }

    scenario.remarks = features.remarks();
    scenario.remarks.add(placing);
    for (const std::string& key : keys_of_port_file(scenario)) scenario.unset(key);
}

void finish_ports(Scenario& scenario) {
    if (scenario.key("bay.ports") == nullptr) return;
    add_ports_of_file(scenario);
    for (const std::string& key : keys_of_port_file(scenario))
        scenario.refuse(key, "this must be given with bay.ports: in the same file, or both with --set");
    if (!scenario.remarks.columns.empty()) leave_out_far_ports(scenario);
}

}  // namespace baysim
