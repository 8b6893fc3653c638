#include "baysim/sim/scenario/keys/keys.hpp"

namespace baysim {

Key anchor_key(const std::string& name, const std::string& scaled) {
    return key::number("anchors." + name, "", {0, 1e6},
                       "Factor on " + scaled + ". Anchoring finds it, unless it is given.")
        .anchored();
}

Key anchored_belief_key() {
    return key::text("anchors.found_for",
                     "Checksum of the values that the factors were found for, so that a report can tell when "
                     "they have changed.")
        .anchored();
}

Keys study_keys() {
    using namespace key;
    return {
        integer("format", "", {1, 1}, "Version of the scenario format.").preset(1),
        text("version", "The baysim that wrote this file. Informative only.").preset(""),
        text("name", "Title in tables, reports and the viewer.").preset("Unnamed bay"),
        text("model", "Which equations apply.").preset(""),
        text("extends",
             "A scenario file, or a shipped scenario's name, whose values this one starts from. A list given "
             "here replaces the whole list there."),
        text("currency", "Label of the unit of money.").preset("EUR"),
        integer("seed", "", non_negative, "Seed of all random streams; --seed sets it.").preset(1),

        integer("time.years", "years", {1, 10'000}, "Length of a run.").preset(50),
        integer("time.ticks_per_year", "", {1, 8760}, "Steps in a year.").preset(52),
        integer(
            "time.first_year", "", {1, 9999},
            "Calendar year of year 1. From 1000 on, every key that takes a year takes the calendar's too.")
            .preset(1),

        number("economy.discount_rate", "1/year", {0, 10}, "Discount rate of present values.")
            .published(0.05),
        text("economy.discounting",
             "yearly weighs year t by (1 + rate)^-t; continuous weighs it by the mean of exp(-rate × time) "
             "over that year.")
            .one_of({"yearly", "continuous"})
            .preset("yearly"),
        text("lumped.scheme",
             "Whether the lumped equations are differential, or a yearly map in which every flow reads the "
             "year's opening stocks.")
            .one_of({"continuous", "annual"})
            .preset("continuous"),

        number("viability.min_native_stock", "", non_negative,
               "A run is viable only if the native stock is at least this at the start of every year."),
        number("viability.min_margin", "$/year", any_value,
               "A run is viable only if the fishery's margin is at least this in every year."),
        number("viability.max_invaded_share", "", unit_interval,
               "A run is viable only if the invaded share is at most this at the start of every year."),
        year("viability.from_year",
             "The limits are not applied before this year; in a shorter run they apply to its last.")
            .preset(1),

        list("variants",
             "Named alternatives for compare. Besides its name, an entry holds the keys that it changes.")
            .with_changes(),
        text("variants[].name", "The name to give to --strategies.").required(),

        file("posterior",
             "A table with a column for each of some keys, and perhaps one of weights, as calibrate writes "
             "it. Each replicate draws a whole row, in place of those keys' values and [[uncertain]] "
             "entries."),
        list("uncertain",
             "Keys that each replicate of an ensemble draws afresh. A distribution is cut to the key's "
             "range, and to min and max."),
        text("uncertain[].key", "A numeric key.").required(),
        text("uncertain[].distribution",
             "uniform and log-uniform take min and max; triangular takes min, mode and max; normal and "
             "lognormal take the value's own mean and sd.")
            .one_of({"uniform", "log-uniform", "triangular", "normal", "lognormal"})
            .preset("uniform"),
        number("uncertain[].min", "", any_value, "Lowest value."),
        number("uncertain[].max", "", any_value, "Highest value."),
        number("uncertain[].mode", "", any_value, "Likeliest value."),
        number("uncertain[].mean", "", any_value, "Mean."),
        number("uncertain[].sd", "", positive, "Standard deviation."),
    };
}

}  // namespace baysim
