#include <algorithm>

#include "baysim/sim/scenario/keys/keys.hpp"

namespace baysim {

Key anchor_key(const std::string& name, const std::string& scaled) {
    std::string words = name;
    std::replace(words.begin(), words.end(), '_', ' ');
    return key::number("anchors." + name, "Anchoring of " + words, "", {0, 1e6},
                       "Factor on " + scaled + ". Anchoring finds it, unless it is given.")
               .anchored() |
           trait::of_place;
}

Key anchored_belief_key() {
    return key::text("anchors.found_for", "Checksum of the anchoring",
                     "Checksum of the values that the factors were found for, so that a report can tell when "
                     "they have changed.")
               .anchored() |
           trait::of_place;
}

Keys study_keys() {
    using namespace key;
    return {
        integer("format", "Format", "", {1, 1}, "Version of the scenario format.").preset(1),
        text("version", "Written by", "The baysim that wrote this file. Informative only.").preset(""),
        text("name", "Title", "Title in tables, reports and the viewer.").preset("Unnamed bay"),
        text("model", "Model", "Which equations apply.").preset(""),
        text("extends", "Scenario extended",
             "A scenario file, or a shipped scenario's name, whose values this one starts from. A list given "
             "here replaces the whole list there."),
        text("currency", "Currency", "Label of the unit of money.").preset("EUR"),
        integer("seed", "Seed", "", non_negative, "Seed of all random streams; --seed sets it.").preset(1),

        integer("time.years", "Years", "years", {1, 10'000}, "Length of a run.").preset(50),
        integer("time.ticks_per_year", "Ticks in a year", "", {1, 8760}, "Steps in a year.").preset(52) |
            sets_pilots,
        integer(
            "time.first_year", "First year", "", {1, 9999},
            "Calendar year of year 1. From 1000 on, every key that takes a year takes the calendar's too.")
                .preset(1) |
            of_place,

        number("economy.discount_rate", "Discount rate", "1/year", {0, 10},
               "Discount rate of present values.")
                .published(0.05) |
            main_rate,
        text("economy.discounting", "Discounting",
             "yearly weighs year t by (1 + rate)^-t; continuous weighs it by the mean of exp(-rate × time) "
             "over that year.")
            .one_of({"yearly", "continuous"})
            .preset("yearly"),
        text("lumped.scheme", "Lumped scheme",
             "Whether the lumped equations are differential, or a yearly map in which every flow reads the "
             "year's opening stocks.")
            .one_of({"continuous", "annual"})
            .preset("continuous"),

        number("viability.min_native_stock", "Least native stock", "", non_negative,
               "A run is viable only if the native stock is at least this at the start of every year.") |
            scales(1),
        number("viability.min_margin", "Least margin", "$/year", any_value,
               "A run is viable only if the fishery's margin is at least this in every year.") |
            scales(1),
        number("viability.max_invaded_share", "Most invaded share", "", unit_interval,
               "A run is viable only if the invaded share is at most this at the start of every year."),
        year("viability.from_year", "First year judged",
             "The limits are not applied before this year; in a shorter run they apply to its last.")
            .preset(1),

        list("variants", "Variants",
             "Named alternatives for compare. Besides its name, an entry holds the keys that it changes.")
            .with_changes(),
        text("variants[].name", "Name", "The name to give to --strategies.").required(),

        file("posterior", "Posterior table",
             "A table with a column for each of some keys, and perhaps one of weights, as calibrate writes "
             "it. Each replicate draws a whole row, in place of those keys' values and [[uncertain]] "
             "entries."),
        list("uncertain", "Uncertain values",
             "Keys that each replicate of an ensemble draws afresh. A distribution is cut to the key's "
             "range, and to min and max."),
        text("uncertain[].key", "Key", "A numeric key.").required(),
        text("uncertain[].distribution", "Distribution",
             "uniform and log-uniform take min and max; triangular takes min, mode and max; normal and "
             "lognormal take the value's own mean and sd.")
            .one_of({"uniform", "log-uniform", "triangular", "normal", "lognormal"})
            .preset("uniform"),
        number("uncertain[].min", "Lowest", "", any_value, "Lowest value."),
        number("uncertain[].max", "Highest", "", any_value, "Highest value."),
        number("uncertain[].mode", "Likeliest", "", any_value, "Likeliest value."),
        number("uncertain[].mean", "Mean", "", any_value, "Mean."),
        number("uncertain[].sd", "Standard deviation", "", positive, "Standard deviation."),
    };
}

}  // namespace baysim
