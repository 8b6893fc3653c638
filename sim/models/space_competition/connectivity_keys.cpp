#include <fmt/format.h>

#include "baysim/sim/models/space_competition/connectivity.hpp"
#include "baysim/sim/scenario/keys/keys.hpp"

namespace baysim::space_competition {

Keys matrix_keys(const std::string& key, const std::string& label, const std::string& file_help) {
    using namespace key;
    return joined(
               {Keys{
                    file(key + "_file", label, file_help) | several_files,
                    text(key + "_file_layer", label + ", sheet",
                         "Its sheet, if it is a workbook of several."),
                    text(key + "_file_column", label + ", column",
                         "The column of an edge list's values, if it has several."),
                    text(key + "_sources", label + ", sources",
                         "Whether its rows or its columns are the sources; in an edge list, rows means the "
                         "first id. Tools differ, so a matrix needs it.")
                        .one_of({"rows", "columns"}),
                    text(key + "_values", label + ", values",
                         "shares: of a source's larvae. relative: such shares, times any one number. flows: "
                         "amounts from whole sites. arrivals: shares of what a destination receives. By "
                         "default shares, or relative if a source sends more than 1.")
                        .one_of({"shares", "relative", "flows", "arrivals"}),
                    number(key + "_released", label + ", larvae released", "", positive,
                           "For counts of particles: how many left each site."),
                },
                source_keys(file(key + "_sites", label + ", sites", "The polygons or points of its sites.")),
                Keys{
                    text(key + "_id", label + ", column of ids",
                         "The sites' column of ids; by default the one that joins them to the matrix one to "
                         "one."),
                    number(key + "_reach_m", label + ", reach of a point", "m", {0, 1e7, true},
                           "Furthest that a point's site reaches; by default, the distance within which nine "
                           "in ten have a neighbour."),
                    text(key + "_by_year", label + " by year",
                         "With several matrices, each year has its own, one drawn, or their mean. By default "
                         "its own if they have years, and otherwise one drawn.")
                        .one_of({"own", "drawn", "mean"}),
                    numbers(key + "_years", label + ", years", "", {1, 9999},
                            "The year of each file; by default from their names, or from an edge list's "
                            "column of times."),
                    integer(
                        key + "_number", label + ", number", "", {1, 1e6},
                        "Use only this one of several matrices, counted in order of year, or else of file."),
                }}) |
           yearly | of_place;
}

Keys native_matrix_keys() {
    using namespace key;
    return joined({Keys{
                       number("native.matrix", "Native's larvae in a matrix", "", unit_interval,
                              "The share of the native's larvae that follow a matrix: their own, or else "
                              "that of dispersal.matrix_file. The rest are pooled.")
                               .assumed(0) |
                           mixed_at(0.0) | of_place,
                       number("native.matrix_gain", "Gain on the native's matrix", "", positive,
                              "Multiplies that matrix, where native.growth already counts some of the larvae "
                              "that it loses.")
                           .assumed(1),
                   },
                   matrix_keys("native.matrix", "Native's matrix",
                               "The native's own matrix or edge list, or several.")}) |
           sets_spread | sets_pilots;
}

std::string native_matrix_key(const Scenario& scenario) {
    return scenario.has("native.matrix_file") ? "native.matrix" : "dispersal.matrix";
}

void check_matrices(const Scenario& scenario) {
    for (const std::string key : {"dispersal.matrix", "native.matrix"}) {
        if (scenario.number(key) > 0 && !scenario.has(key + "_file") &&
            !scenario.has("dispersal.matrix_file"))
            scenario.refuse(key, fmt::format("this needs a matrix in {}_file", key));
        if (!scenario.has(key + "_file")) continue;
        if (!scenario.has(key + "_sites"))
            scenario.refuse(key + "_sites",
                            "this key is missing; a matrix needs the polygons or points of its sites");
        if (!scenario.has(key + "_sources"))
            scenario.refuse(key + "_sources",
                            "this key is missing; give \"rows\" or \"columns\". The sources are the rows in "
                            "Marxan Connect and ADRIA, and the columns in ConnMatTools");
    }
}

}  // namespace baysim::space_competition
