#include "baysim/sim/models/space_competition/currents.hpp"

#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/models/space_competition/channels.hpp"
#include "baysim/sim/scenario/file_names.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/world/gis/projection.hpp"

namespace baysim::space_competition {
namespace {

std::string fingerprint_of_request(const Scenario& scenario) {
    return scenario.fingerprint({"dispersal.currents", "dispersal.spawning_months"});
}

ocean::Request request_of(const Scenario& scenario) {
    ocean::Request request{scenario.files("dispersal.currents"), "dispersal.currents"};
    const auto text = [&](const char* key) { return scenario.has(key) ? scenario.text(key) : ""; };
    const auto numbers = [&](const char* key) {
        return scenario.has(key) ? scenario.numbers(key) : std::vector<double>{};
    };
    request.months = numbers("dispersal.spawning_months");
    request.depths_m = numbers("dispersal.currents_depth_m");
    if (request.depths_m.size() > 2)
        scenario.refuse("dispersal.currents_depth_m", "give one depth, or the two ends of a range");
    if (scenario.has("dispersal.currents_year")) request.year = scenario.integer("dispersal.currents_year");
    request.u = text("dispersal.currents_u");
    request.v = text("dispersal.currents_v");
    request.unit = text("dispersal.currents_unit");
    request.axes = text("dispersal.currents_axes");
    if (scenario.has("dispersal.currents_projection")) {
        request.projection = gis::projection_of_code(text("dispersal.currents_projection")).value_or("");
        if (request.projection.empty())
            scenario.refuse("dispersal.currents_projection",
                            "this must be a known EPSG code, such as EPSG:2154");
    }
    return request;
}

std::string span_in_words(double hours) {
    return hours < 48 ? readable(hours, 3) + " h" : readable(hours / 24, 3) + " days";
}

std::string times_in_words(const ocean::Currents& read) {
    std::string words =
        read.times == 1 ? "its one time" : readable(static_cast<double>(read.times)) + " times";
    if (read.step_hours > 0) words += fmt::format(", {} apart", span_in_words(read.step_hours));
    if (read.first_date.empty()) return words + ", without dates";
    if (read.first_date == read.last_date) return words + ", on " + read.first_date;
    words += fmt::format(", from {} to {}", read.first_date, read.last_date);
    return read.months.size() < 12
               ? fmt::format("{}, in the month{} {}", words, read.months.size() > 1 ? "s" : "",
                             fmt::join(read.months, ", "))
               : words;
}

std::string doubt_of_the_tide(const ocean::Currents& read) {
    constexpr double tide_hours = 12.42;
    constexpr double springs_to_springs_hours = 14.77 * 24;
    if (std::isnan(read.hours))
        return read.times == 1 ? "the record has one time, which is too short to average out the tide, "
                                 "unless it is a long mean already."
                               : "the record has no clock, so it may be too short to average out the tide.";
    if (read.hours < 2 * tide_hours)
        return fmt::format(
            "the record spans {}, which is too short to average out the tide. Its mean may be mostly the "
            "stream of that day, and not the residual current.",
            span_in_words(read.hours));
    if (read.hours < springs_to_springs_hours)
        return fmt::format(
            "the record spans {}, which is too short to average out the tide from springs to neaps, or the "
            "weather. Give 15 days or more.",
            span_in_words(read.hours));
    // The sun's tide is at the same stage every twelve hours.
    if (!read.are_means && read.step_hours == 12)
        return "its times are 12 h apart, so unless each is a mean, part of the tide is left in their "
               "average.";
    return "";
}

double share_of_speed_kept(const Scenario& scenario, Cache& cache) {
    const std::shared_ptr<const Bay> bay = shared_bay(scenario, cache);
    const std::shared_ptr<const Drift> drift = shared_drift(scenario, cache);
    const DriftAsCarried fitted =
        drift_as_carried(bay->grounds, scenario.number("dispersal.larval_range_m"), *drift);
    double given = 0;
    double kept = 0;
    for (const Cell cell : bay->grid.bay()) {
        given += std::hypot(drift->east[cell], drift->north[cell]);
        kept += std::hypot(fitted.x[cell], fitted.y[cell]);
    }
    return given > 0 ? kept / given : 1;
}

}  // namespace

Keys ocean_model_keys() {
    using namespace key;
    return joined({Keys{
                       file("dispersal.currents", "Ocean model",
                            "An ocean model's NetCDF output: CF or Copernicus, ROMS or CROCO, NEMO, or "
                            "FVCOM. Its mean current is added to current_east and current_north.") |
                           several_files | bulky,
                       numbers("dispersal.currents_depth_m", "Depth of the larvae", "m", {0, 11'000},
                               "The depth at which to take it, or the two ends of a range to average over. "
                               "By default the top layer."),
                       integer("dispersal.currents_year", "Year of the current", "", {0, 9999},
                               "Average only this year of the record."),
                       text("dispersal.currents_u", "Eastward or x variable",
                            "The variable of the first component, if it is not found."),
                       text("dispersal.currents_v", "Northward or y variable", "That of the second."),
                       text("dispersal.currents_unit", "Unit of the current",
                            "Such as cm/s, if the files state none or a wrong one."),
                       text("dispersal.currents_axes", "Axes of the current",
                            "Whether the components are towards true east and north or along the model's "
                            "grid, if their names mislead.")
                           .one_of({"true", "grid"}),
                       text("dispersal.currents_projection", "Projection of the ocean model",
                            "An EPSG code for its x and y, if it has no longitudes."),
                   } | yearly |
                       of_place,
                   Keys{
                       text("dispersal.currents_by_year", "Currents by year",
                            "Each year has the mean of the whole record, its own year of the record, or a "
                            "year drawn from it.")
                           .one_of({"mean", "own", "drawn"})
                           .preset("mean"),
                       numbers("dispersal.spawning_months", "Spawning months", "", {1, 12},
                               "The months over which the ocean model is averaged; by default all."),
                       text("dispersal.mixing", "Mixing of the larvae",
                            "With currents, the ocean model's variance in time widens the larvae's range.")
                               .one_of({"range", "currents"})
                               .assumed("range") |
                           of_place,
                       number("dispersal.mixing_hours", "Memory of the current", "h", {0, 1000},
                              "The time for which a departure from the mean current lasts. Variance times "
                              "this is the diffusivity. The default is a radian of the twice-daily tide.")
                           .assumed(2),
                   }});
}

std::shared_ptr<const ocean::Currents> shared_currents(const Scenario& scenario, Cache& cache) {
    if (!scenario.has("dispersal.currents")) return nullptr;
    // Each year is a kind of its own, so that a long record does not push itself out of the cache.
    const std::string kind = fmt::format("currents {}", scenario.number_or("dispersal.currents_year", 0));
    return cache.get<ocean::Currents>(
        kind, scenario.fingerprint_of(trait::sets_bay) + fingerprint_of_request(scenario), [&] {
            return std::make_shared<ocean::Currents>(
                ocean::read_currents(request_of(scenario), shared_bay(scenario, cache)->grid));
        });
}

std::shared_ptr<const std::vector<int>> shared_years_of_currents(const Scenario& scenario, Cache& cache) {
    return cache.get<std::vector<int>>("years of currents", fingerprint_of_request(scenario), [&] {
        return std::make_shared<std::vector<int>>(ocean::years_of_record(request_of(scenario)));
    });
}

TrueCurrent true_current(const Scenario& scenario, Cache& cache, double seconds) {
    const std::shared_ptr<const Bay> bay = shared_bay(scenario, cache);
    const Grid& grid = bay->grid;
    const std::shared_ptr<const ocean::Currents> model = shared_currents(scenario, cache);
    bool is_still = !model;
    for (const std::string key : {"dispersal.current_east", "dispersal.current_north"})
        is_still = is_still && scenario.number(key) == 0 && !scenario.has(key + "_map");
    if (is_still) return {};
    const auto component = [&](const std::string& key, Field ocean::Currents::*modelled) {
        Field field =
            scenario.has(key + "_map") ? read_field(scenario, key + "_map", grid, {-5, 5}) : grid.field();
        const double even = scenario.number(key);
        for (const Cell cell : grid.bay())
            field[cell] =
                static_cast<float>((field[cell] + even + (model ? ((*model).*modelled)[cell] : 0)) * seconds);
        return field;
    };
    return {component("dispersal.current_east", &ocean::Currents::east),
            component("dispersal.current_north", &ocean::Currents::north)};
}

Remarks remarks_on_currents(const Scenario& scenario, Cache& cache) {
    const std::shared_ptr<const ocean::Currents> read = shared_currents(scenario, cache);
    if (!read) return {};
    const std::string name = files_in_words(scenario.files("dispersal.currents"));
    Remarks remarks;
    remarks.notes.push_back(
        fmt::format("{}: \"{}\" and \"{}\", in {}, were read on {}. They were averaged for {}, over {}.",
                    name, read->u, read->v, read->unit, read->grid, read->depth, times_in_words(*read)));
    if (!read->passed_over.empty())
        remarks.notes.push_back(fmt::format(
            "{}: \"{}\" were passed over; dispersal.currents_u and dispersal.currents_v choose others.", name,
            fmt::join(read->passed_over, "\", \"")));
    if (read->repeats > 0)
        remarks.notes.push_back(fmt::format(
            "{}: times that are in more than one file ({}) were counted once.", name, read->repeats));
    remarks.notes.push_back(
        fmt::format("{}: the current was fitted to the bay's coast, so that it crosses no land and gathers "
                    "nowhere. Where it leaves the bay it takes larvae with it.",
                    name));
    if (read->covered < 1) {
        (read->covered < 0.9 ? remarks.warnings : remarks.notes)
            .push_back(fmt::format(
                "{} has no water for {} of the bay, which was given the nearest current by sea{}.", name,
                percent(1 - read->covered),
                read->still > 0 ? fmt::format(", or none in the {} that is cut off", percent(read->still))
                                : ""));
    }
    if (const std::string doubt = doubt_of_the_tide(*read); !doubt.empty())
        remarks.warnings.push_back(fmt::format("{}: {}", name, doubt));
    if (read->is_uneven)
        remarks.warnings.push_back(
            fmt::format("{}: its times are unevenly spaced, and each counts the same in the mean.", name));
    std::vector<double> lacking = request_of(scenario).months;
    std::erase_if(lacking, [&](double month) {
        return std::count(read->months.begin(), read->months.end(), month) > 0;
    });
    if (!lacking.empty())
        remarks.warnings.push_back(
            fmt::format("{} has no time in the spawning months {}.", name, fmt::join(lacking, ", ")));
    if (const double kept = share_of_speed_kept(scenario, cache); kept < 0.5)
        remarks.warnings.push_back(
            fmt::format("{}: only {} of the current's speed is left once it is fitted to the coast, since "
                        "the bay's map has land where the model's water goes. If that is sea, say so with "
                        "bay.open_sea_value or bay.map_shows = \"habitat\".",
                        name, percent(kept, 0)));
    if (scenario.number("dispersal.larval") == 0)
        remarks.warnings.push_back(fmt::format("{} has no effect, since dispersal.larval is 0.", name));
    return remarks;
}

}  // namespace baysim::space_competition
