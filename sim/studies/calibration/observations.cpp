#include "baysim/sim/studies/calibration/observations.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/input/features.hpp"
#include "baysim/sim/scenario/dates.hpp"
#include "baysim/sim/scenario/layers.hpp"
#include "baysim/sim/scenario/places.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

/// Steps by water, to any of eight neighbours, from the cells that start well invaded; -1 where there is no
/// way.
std::vector<int> steps_from_start(const Grid& grid, const Field& cover) {
    const float dense = std::min(0.25F, *std::max_element(cover.begin(), cover.end()) / 2);
    std::vector<int> steps(grid.field_size(), -1);
    std::vector<Cell> reached;
    std::copy_if(grid.bay().begin(), grid.bay().end(), std::back_inserter(reached),
                 [&](Cell cell) { return cover[cell] > dense; });
    for (const Cell cell : reached) steps[cell] = 0;
    for (std::size_t i = 0; i < reached.size(); ++i) {
        for (unsigned heading = 0; heading < Grid::headings; ++heading) {
            const Cell beside = grid.next(reached[i], heading);
            if (!grid.is_water(beside) || steps[beside] >= 0) continue;
            steps[beside] = steps[reached[i]] + 1;
            reached.push_back(beside);
        }
    }
    return steps;
}

int year_of_run(int given, const Scenario& scenario, int earliest, const std::string& place) {
    const int first = scenario.integer("time.first_year");
    const int year = calendar_year_of_observation(given, scenario) - first + 1;
    if (year < earliest)
        throw InputError(
            place,
            fmt::format("{} is not after the run's start, which time.first_year puts in {}", given, first));
    if (year > 500)
        throw InputError(
            place, fmt::format("{} is {} years after the run's start; set time.first_year to the calendar "
                               "year of the starting map",
                               given, year - 1));
    return year;
}

/// The series' column that a header stands for.
std::optional<std::size_t> column_for(const InputTable& table, const std::string& name) {
    if (name == "native_catch")
        return table.find({name, "catch", "landings", "captures", "débarquements", "fangst"});
    if (name == "fishing_effort") return table.find({name, "effort"});
    if (name == "invaded_share") return table.find({name, "cover", "recouvrement"});
    return name == "year" ? std::nullopt : table.find({name});
}

/// A row is a year, so "t" and "t/year" are one.
bool is_same_unit(const std::string& a, const std::string& b) {
    return a == b || a == b + "/year" || a + "/year" == b;
}

/// Makes a statistic of the whole bay's column into one of a zone.
void confine(Statistic& statistic, const Zone& zone, const Simulation& start, const std::string& place) {
    const Grid& grid = start.system().bay().grid;
    const std::vector<Layer> layers = start.system().layers();
    const Scenario& scenario = start.scenario();
    statistic.layer = layers[0].name;
    if (statistic.column == "invaded_share") {
        statistic.factor = 1 / static_cast<double>(zone.cells.size());
    } else if (statistic.column == "invader_stock" && scenario.key("invader.initial_share") != nullptr) {
        statistic.factor = scenario.number("invader.capacity") / static_cast<double>(grid.bay().size());
    } else if (statistic.column == "native_stock" && layers[1].unit.ends_with("/ha")) {
        statistic.layer = layers[1].name;
        statistic.factor = grid.cell_hectares();
    } else {
        throw InputError(place, "this is not known for a zone; leave the zone empty for the whole bay");
    }
    statistic.column.clear();
    statistic.cells = zone.cells;
    statistic.label += " in " + zone.name;
}

}  // namespace

Field invader_cover(const System& system) { return system.layer(system.layers().front().name); }

std::vector<ObservedMap> read_observed_maps(const std::map<int, MapFile>& files, const Scenario& scenario,
                                            const System& start, bool cumulative, Remarks& remarks) {
    const Grid& grid = start.bay().grid;
    Field known = invader_cover(start);
    std::vector<ObservedMap> maps;
    for (const auto& [year, file] : files) {
        const int of_run = year_of_run(year, scenario, 2, file.path.string());
        MapReading reading = read_cover(scenario, file, grid, true);
        remarks.add(reading.remarks);
        for (const Cell cell : grid.bay()) {
            if (!cumulative || std::isnan(reading.values[cell])) continue;
            known[cell] = reading.values[cell] = std::max(known[cell], reading.values[cell]);
        }
        maps.push_back({of_run, std::move(reading.values)});
    }
    return maps;
}

double Statistic::in(const Field& values) const {
    double sum = 0;
    for (const Cell cell : cells) sum += squared ? values[cell] * values[cell] : values[cell];
    return factor * sum;
}

std::vector<Statistic> statistics_of(const std::vector<ObservedMap>& maps, const System& start) {
    const Grid& grid = start.bay().grid;
    const std::vector<int> steps = steps_from_start(grid, invader_cover(start));
    std::vector<Statistic> statistics;
    for (const ObservedMap& map : maps) {
        // Ring 0 is the starting cover, and ring k ends 2^(k-1) cells from it.
        std::map<int, std::vector<Cell>> rings;
        std::vector<Cell> seen;
        for (const Cell cell : grid.bay()) {
            if (std::isnan(map.cover[cell])) continue;
            seen.push_back(cell);
            if (steps[cell] >= 0)
                rings[steps[cell] == 0 ? 0 : 1 + static_cast<int>(std::ceil(std::log2(steps[cell])))]
                    .push_back(cell);
        }
        Statistic whole{map.year, "Hectares invaded",          0,    0,
                        "",       start.layers().front().name, seen, grid.cell_hectares()};
        whole.observed = whole.in(map.cover);
        whole.small = 0.01 * std::max(whole.observed, grid.cell_hectares());
        const auto add = [&](std::string label, std::vector<Cell> cells, bool squared) {
            Statistic& part = statistics.emplace_back(whole);
            part.label = std::move(label);
            part.cells = std::move(cells);
            part.squared = squared;
            part.observed = part.in(map.cover);
        };
        statistics.push_back(whole);
        add("Hectares, weighted by cover", seen, true);
        for (const auto& [ring, cells] : rings) {
            add(ring == 0 ? "Hectares in the starting patches"
                          : fmt::format("Hectares {} to {} m from them",
                                        readable(ring == 1 ? 0 : std::ldexp(grid.cell_m(), ring - 2), 3),
                                        readable(std::ldexp(grid.cell_m(), ring - 1), 3)),
                cells, false);
        }
    }
    return statistics;
}

std::vector<Statistic> statistics_of(const InputTable& table, const Simulation& start, Remarks& remarks) {
    const std::string file = std::filesystem::path(table.name()).filename().string();
    const std::size_t year_column = table.column({"year", "année", "år", "season", "saison", "date"});
    const std::vector<int> years = table.years(year_column);
    const std::optional<std::size_t> zone_column = table.find({"zone"});
    const std::vector<Zone> zones = read_zones(start.scenario(), start.system().bay().grid);
    std::vector<Statistic> statistics;
    std::vector<std::string> names;
    std::vector<std::string> used;
    std::size_t early = 0;
    for (const Column& column : start.series().columns()) {
        names.push_back(column.name);
        const std::optional<std::size_t> found = column_for(table, column.name);
        if (!found) continue;
        used.push_back(fmt::format("\"{}\" as {}", table.headers()[*found], column.name));
        const bool is_share = column.name == "invaded_share";
        const std::string unit = cells::usual_unit(cells::unit_in(table.headers()[*found]));
        const double scale = is_share && unit == "percent" ? 0.01 : 1;
        if (!is_share && !unit.empty() && !is_same_unit(unit, cells::usual_unit(column.unit)))
            remarks.warnings.push_back(
                fmt::format("{}: \"{}\" was not converted, and is compared with a run's {} in {}.", file,
                            table.headers()[*found], column.name, column.unit));
        const std::vector<std::optional<double>> values = table.numbers(*found);
        double largest = 1e-9;
        for (const std::optional<double> value : values)
            largest = std::max(largest, std::abs(value.value_or(0)) * scale);
        for (std::size_t row = 0; row < table.rows(); ++row) {
            if (!values[row]) continue;
            if (calendar_year_of_observation(years[row], start.scenario()) <
                start.scenario().integer("time.first_year")) {
                ++early;
                continue;
            }
            Statistic statistic{year_of_run(years[row], start.scenario(), 1, table.place(row, year_column)),
                                column.label, values[row].value_or(0) * scale, 0.01 * largest, column.name};
            if (is_share && !unit_interval.holds(statistic.observed))
                throw InputError(table.place(row, *found),
                                 "a share is from 0 to 1; for percentages, put (%) in the header");
            if (zone_column && !cells::is_missing(table.text(row, *zone_column))) {
                const std::string& name = table.text(row, *zone_column);
                const auto zone = std::find_if(zones.begin(), zones.end(),
                                               [&](const Zone& own) { return own.name == name; });
                if (zone == zones.end())
                    throw InputError(
                        table.place(row, *zone_column),
                        fmt::format(
                            "the scenario has no zone \"{}\"; add one to [[zones]], with use = \"observe\"",
                            name));
                confine(statistic, *zone, start, table.place(row, *found));
            }
            statistics.push_back(std::move(statistic));
        }
    }
    if (used.empty())
        throw InputError(table.name(), fmt::format("no column is one that a run gives: catch, {}",
                                                   fmt::join(names.begin() + 1, names.end(), ", ")));

    remarks.notes.push_back(fmt::format("{}: read {}.", file, fmt::join(used, ", ")));
    for (const std::string& note : table.notes()) remarks.notes.push_back(fmt::format("{}: {}", file, note));
    if (early > 0)
        remarks.warnings.push_back(
            fmt::format("{}: {} values are from before time.first_year, and were left out.", file, early));
    return statistics;
}

std::vector<double> simulate(Scenario scenario, const std::shared_ptr<Cache>& cache,
                             const std::vector<Statistic>& statistics) {
    int years = 0;  // a map needs the start of its year, and a column of the series its end
    for (const Statistic& statistic : statistics)
        years = std::max(years, statistic.year - (statistic.column.empty() ? 1 : 0));
    scenario.set("time.years", std::int64_t{std::max(years, scenario.integer("time.years"))});
    Simulation simulation(std::move(scenario), cache);
    std::vector<double> values(statistics.size());
    for (int year = 1;; ++year) {
        std::map<std::string, Field> layers;
        for (std::size_t i = 0; i < values.size(); ++i) {
            const Statistic& statistic = statistics[i];
            if (statistic.year != year || statistic.layer.empty()) continue;
            if (!layers.contains(statistic.layer))
                layers[statistic.layer] = simulation.system().layer(statistic.layer);
            values[i] = statistic.in(layers[statistic.layer]);
        }
        if (year > years) break;
        simulation.run_year();
    }
    const Series& series = simulation.series();
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (!statistics[i].column.empty())
            values[i] = series.rows()[static_cast<std::size_t>(statistics[i].year - 1)]
                                     [series.index(statistics[i].column)];
    }
    return values;
}

}  // namespace baysim
