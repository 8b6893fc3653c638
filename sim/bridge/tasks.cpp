#include "baysim/sim/bridge/tasks.hpp"

#include <fmt/format.h>

#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/base/progress.hpp"
#include "baysim/sim/bridge/replies.hpp"
#include "baysim/sim/bridge/wording.hpp"
#include "baysim/sim/cli/long_work.hpp"
#include "baysim/sim/cli/perform.hpp"
#include "baysim/sim/scenario/dates.hpp"

namespace baysim::bridge {
namespace {

/// `scenario` and `options`, as `run` takes them.
Arguments arguments_of_a_run(const Task& task) {
    const Command& run = command_named("run");
    Wording wording(task.request, *task.workspace);
    std::vector<std::string> words = wording.options(run, task.request.json.value("options", Json::object()));
    if (task.request.json.contains("scenario"))
        words.insert(words.end(), {"--", wording.word(task.request.json.at("scenario"), "scenario")});
    return arguments_of(run, words);
}

Json clock_of(const Task& task) {
    const Simulation& simulation = task.session.simulation();
    const Tick now = simulation.now();
    return {{"name", simulation.scenario().text("name")},
            {"seed", simulation.scenario().seed()},
            {"year", now.year()},
            {"calendar_year", calendar_year(now.year(), simulation.scenario())},
            {"tick", now.of_year()},
            {"ticks_per_year", now.per_year},
            {"years", simulation.scenario().integer("time.years")},
            {"finished", simulation.finished()}};
}

Json about(const Task& /*task*/) {
    Json names = Json::array();
    for (const Command& command : commands()) names.push_back(command.name);
    return {{"version", version()},
            {"commands", names},
            {"scenarios", shipped_scenarios()},
            {"shipped_folder", shipped_folder().string()}};
}

Json name_rule(const Task& task) {
    check_rule_name(task.request.json.at("name"));
    return {};
}

Json read_map(const Task& task) {
    const Json& request = task.request.json;
    return packed(gis::from_geotiff(task.request.bytes_at(request.at("content")), request.at("name")),
                  task.reply);
}

Json resolve_scenario(const Task& task) {
    const Scenario scenario = arguments_of_a_run(task).scenario();
    // They are of files that are read into keys, and so would not be made again.
    for (const auto* remarks : {&scenario.remarks.warnings, &scenario.remarks.notes}) {
        for (const std::string& remark : *remarks) tell(remark);
    }
    return packed(scenario, *task.workspace, task.reply);
}

Json open_simulation(const Task& task) {
    const Arguments arguments = arguments_of_a_run(task);
    Scenario scenario = under_variant(scenario_or_mixed(arguments), arguments);
    // Anchoring changes no starting map.
    if (task.request.json.value("only_to_look", false) && scenario.key("grid.anchored") != nullptr)
        scenario.set("grid.anchored", false);
    task.session.open(scenario, task.workspace);
    return clock_of(task);
}

Json reset_simulation(const Task& task) {
    task.session.reset(arguments_of_a_run(task).changes());
    return clock_of(task);
}

Json branch_simulation(const Task& task) {
    task.session.take_up(arguments_of_a_run(task).changes());
    return clock_of(task);
}

Json save_simulation(const Task& task) { return task.reply.add(task.session.saved(*task.workspace)); }

Json restore_simulation(const Task& task) {
    task.session.restore(task.workspace->write(task.request.json.at("saved"), "saved", task.request),
                         task.workspace);
    return clock_of(task);
}

/// `years` counts turns of the year, and `ticks` follow them. With neither it goes to the end.
Json advance_simulation(const Task& task) {
    const Json& given = task.request.json.at("by");
    const Command counts{"advance", "", "", "", "", {{"years", "N", ""}, {"ticks", "N", ""}}, {}};
    const Arguments by(Wording(task.request, *task.workspace).options(counts, given), counts.options);
    const auto count = [&](const char* option) { return by.has(option) ? by.integer(option, {0, 1e9}) : 0; };
    const Tick now = task.session.simulation().now();
    const std::int64_t years = count("years");
    const std::int64_t ticks = (years > 0 ? years * now.per_year - now.of_year() : 0) + count("ticks");
    task.session.advance(by.has("years") || by.has("ticks") ? ticks : INT64_MAX, task.rules.has_any());
    return clock_of(task);
}

Json steer_simulation(const Task& task) {
    Wording wording(task.request, *task.workspace);
    const std::vector<std::string> changes = wording.changes(task.request.json.value("set", Json()));
    task.session.steer(changes, wording.changes(task.request.json.value("event", Json())), task.workspace);
    return clock_of(task);
}

Json read_series(const Task& task) {
    const Simulation& simulation = task.session.simulation();
    return packed(with_calendar(simulation.series().to_table(), simulation.scenario()), task.reply);
}

Json by_column(const Series& series) {
    Json values = Json::object();
    for (std::size_t c = 0; c < series.columns().size() && series.years() > 0; ++c)
        values[series.columns()[c].name] = series.rows().back()[c];
    return values;
}

Json read_totals(const Task& task) {
    const Simulation& simulation = task.session.simulation();
    Series now(simulation.system().words());
    now.add(simulation.system().totals());
    Json totals = by_column(now);
    totals["year"] = simulation.now().year();
    return {{"now", totals},
            {"last_year", by_column(simulation.series())},
            {"npv", npv(simulation.series(), simulation.scenario())}};
}

Json read_layers(const Task& task) {
    Json names = Json::array();
    for (const Layer& layer : task.session.simulation().system().layers()) names.push_back(layer.name);
    return names;
}

Json read_layer(const Task& task) {
    return packed_layer(task.session.simulation().system(), task.request.json.at("name"), task.reply);
}

Json read_agents(const Task& task) {
    constexpr std::array roles{"harvester", "controller", "site"};
    const System& system = task.session.simulation().system();
    const Bay& bay = system.bay();
    Table table{"", "", {{"name"}, {"role"}, {"x", "", "m"}, {"y", "", "m"}}};
    for (const Actor& actor : system.actors()) {
        const Point place = bay.grid.centre(actor.hauls.empty() ? actor.home : actor.hauls.back().to);
        std::vector<Entry> row{actor.name, roles.at(static_cast<std::size_t>(actor.role)), place.x, place.y};
        for (const Figure& figure : actor.figures) {
            const auto is_own = [&](const Column& column) { return column.name == figure.name; };
            const auto at = static_cast<std::size_t>(
                std::find_if(table.columns.begin(), table.columns.end(), is_own) - table.columns.begin());
            if (at == table.columns.size()) table.columns.push_back({figure.name, figure.label, figure.unit});
            row.resize(table.columns.size());
            row[at] = figure.value;
        }
        table.rows.push_back(std::move(row));
    }
    for (std::vector<Entry>& row : table.rows) row.resize(table.columns.size());
    return packed(table, task.reply);
}

}  // namespace

Json carry_out(const Task& task) {
    static const std::map<std::string, Json (*)(const Task&)> tasks{
        {"about", about},
        {"name_rule", name_rule},
        {"command", perform_command},
        {"read_map", read_map},
        {"scenario", resolve_scenario},

        // Those that move a simulation return its clock.
        {"open", open_simulation},
        {"reset", reset_simulation},
        {"branch", branch_simulation},
        {"restore", restore_simulation},
        {"advance", advance_simulation},
        {"steer", steer_simulation},
        {"clock", clock_of},

        {"save", save_simulation},
        {"series", read_series},
        {"totals", read_totals},
        {"layers", read_layers},
        {"layer", read_layer},
        {"agents", read_agents},
        {"state_hash", [](const Task& own) { return Json(own.session.simulation().state_hash()); }},
        {"zones", [](const Task& own) { return own.reply.add(own.session.zones().dump()); }},
        {"ports", [](const Task& own) { return own.reply.add(own.session.ports().dump()); }},
        {"steered_scenario", [](const Task& own) { return own.session.scenario(own.reply); }},
    };
    const std::string name = task.request.json.at("task");
    if (name != "branch") task.session.take_up();
    return tasks.at(name)(task);
}

}  // namespace baysim::bridge
