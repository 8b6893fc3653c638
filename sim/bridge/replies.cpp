#include "baysim/sim/bridge/replies.hpp"

#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/world/error.hpp"

namespace baysim::bridge {
namespace {

/// As in the report's own charts.

Json packed_chart(const Chart& chart, Parcel& reply) {
    constexpr std::array marks{"line", "dashed", "points", "band", "bars"};
    Json curves = Json::array();
    for (const Curve& curve : chart.curves) {
        curves.push_back({{"label", curve.label},
                          {"mark", marks.at(static_cast<std::size_t>(curve.mark))},
                          {"colour", colour_of(curve, curves.size())},
                          {"x", reply.add(curve.x)},
                          {"y", reply.add(curve.y)},
                          {"upper", reply.add(curve.upper)}});
    }
    const auto limit = [](std::optional<double> value) { return value ? Json(*value) : Json(); };
    return {{"title", chart.title},         {"x_label", chart.x_label},
            {"y_label", chart.y_label},     {"curves", curves},
            {"from_zero", chart.from_zero}, {"y_min", limit(chart.y_min)},
            {"y_max", limit(chart.y_max)},  {"categories", chart.categories}};
}

}  // namespace

Json packed(const Table& table, Parcel& reply) {
    Json columns = Json::array();
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
        std::vector<double> numbers;
        Json texts = Json::array();
        bool has_text = false;
        for (const std::vector<Entry>& row : table.rows) {
            const auto* number = std::get_if<double>(&row.at(c));
            const auto* text = std::get_if<std::string>(&row.at(c));
            const bool is_finite = number != nullptr && std::isfinite(*number);
            has_text |= text != nullptr;
            numbers.push_back(is_finite ? *number + 0.0 : NAN);
            texts.push_back(text != nullptr ? Json(*text)
                            : is_finite     ? Json(fmt::format("{}", *number))
                                            : Json());
        }
        const Column& column = table.columns[c];
        // A unit is that of the values as readers see them.
        Json& own =
            columns.emplace_back(Json{{"name", column.name}, {"unit", column.scale == 1 ? column.unit : ""}});
        has_text ? own["texts"] = std::move(texts) : own["numbers"] = reply.add(std::move(numbers));
    }
    return columns;
}

Json packed(gis::LooseRaster raster, Parcel& reply) {
    return {{"x", reply.add(std::move(raster.x))},
            {"y", reply.add(std::move(raster.y))},
            {"values", reply.add(std::move(raster.values))},
            {"projection", raster.projection},
            {"label", raster.label},
            {"unit", raster.unit}};
}

Json packed_layer(const System& system, const std::string& name, Parcel& reply) {
    std::vector<std::string> names;
    for (const Layer& layer : system.layers()) {
        names.push_back(layer.name);
        if (layer.name != name) continue;
        const Grid& grid = system.bay().grid;
        const Raster raster = grid.to_raster(system.layer(name));
        gis::LooseRaster loose{
            {},          {},        {raster.values.begin(), raster.values.end()}, raster.frame.projection,
            layer.label, layer.unit};
        for (int column = 0; column < raster.frame.columns; ++column)
            loose.x.push_back(grid.centre(grid.cell(column, 0)).x);
        for (int row = 0; row < raster.frame.rows; ++row) loose.y.push_back(grid.centre(grid.cell(0, row)).y);
        return packed(std::move(loose), reply);
    }
    throw InputError(fmt::format("there is no map \"{}\".{} The maps are {}.", name,
                                 did_you_mean(name, names), fmt::join(names, ", ")));
}

Files standing_alone(Files files, const Workspace& workspace) {
    bool names_given = false;
    for (auto& [name, bytes] : files) {
        if (!name.ends_with(".toml") && name != "summary.json" && name != "report.html") continue;
        const std::size_t before = bytes.size();
        bytes = workspace.without_folder(std::move(bytes));
        names_given |= name.ends_with(".toml") && bytes.size() < before;
    }
    if (names_given) files.merge(workspace.given());
    return files;
}

Json packed(const Findings& findings, Files files, const Workspace& workspace, Parcel& reply) {
    Json tables = Json::object();
    Json charts = Json::object();
    for (const auto& block : findings.blocks) {
        const auto* appendix = std::get_if<Appendix>(&block);
        const Table* table = appendix != nullptr ? &appendix->table : std::get_if<Table>(&block);
        if (table != nullptr && !table->name.empty()) tables[table->name] = packed(*table, reply);
        if (const auto* chart = std::get_if<Chart>(&block))
            charts[chart->name.empty() ? fmt::format("chart-{}", charts.size() + 1) : chart->name] =
                packed_chart(*chart, reply);
    }
    files.merge(to_files(findings));
    return {{"title", findings.title},     {"text", workspace.without_folder(to_text(findings))},
            {"failed", findings.failed},   {"tables", std::move(tables)},
            {"charts", std::move(charts)}, {"files", reply.add(standing_alone(std::move(files), workspace))}};
}

Json packed(const Scenario& scenario, const Workspace& workspace, Parcel& reply) {
    Json values = Json::object();
    for (const auto& entry : scenario.settings()) {
        Json& value = values[entry.first];
        std::visit([&](const auto& held) { value = held; }, entry.second.value);
        if (value.is_string()) value = workspace.without_folder(value);
    }
    return {{"values", std::move(values)},
            {"files", reply.add(standing_alone(resolved_files(scenario), workspace))}};
}

}  // namespace baysim::bridge
