#include "baysim/sim/models/replacement/keys.hpp"

#include "baysim/sim/models/replacement/equations.hpp"

namespace baysim {

// Published defaults are Kataria's (2004), for Lake Halmsjön. The prices and the catchability's last digits
// are those that the paper's tables imply.
Keys replacement_keys() {
    using namespace key;
    using lumped::Replacement, lumped::Schaefer;
    constexpr Range rate{0, 20, true};
    constexpr Range catchability{0, 1, true};
    return {
        text("currency", "Currency", "Label of the unit of money.").preset("SEK"),

        text("native.name", "Native's name", "What to call the native.").preset("Native"),
        number("native.growth", "Native's growth rate", "1/year", rate, "Intrinsic growth rate, r_x.")
                .published(0.045) |
            steerable | main_rate | fills(&Schaefer::growth),
        number("native.capacity", "Native's capacity", "animals", positive, "Carrying capacity, K_x.")
                .published(344'880) |
            main_rate | scales(1) | fills(&Schaefer::capacity),
        number("native.initial", "Starting stock", "animals", non_negative, "Stock at the start.")
                .published(37'697) |
            scales(1) | fills(&Replacement::native_initial),
        number("native.price", "Native's price", "$/animal", non_negative, "Price, p_x.").published(18.4975) |
            steerable | main_rate | fills(&Schaefer::price),

        text("invader.name", "Invader's name", "What to call the introduced species.").preset("Invader"),
        number("invader.growth", "Invader's growth rate", "1/year", rate, "Intrinsic growth rate, r_y.")
                .published(0.58706) |
            steerable | main_rate | fills(&Schaefer::growth),
        number("invader.capacity", "Invader's capacity", "animals", positive, "Carrying capacity, K_y.")
                .published(344'880) |
            scales(1) | fills(&Schaefer::capacity),
        number("invader.initial", "Number introduced", "animals", positive, "Number released.")
                .assumed(5000) |
            fills(&Replacement::invader_initial),
        number("invader.price", "Invader's price", "$/animal", non_negative, "Price, p_y.").published(10.57) |
            steerable | main_rate | fills(&Schaefer::price),
        year("invader.introduction_year", "Year of introduction",
             "Year at whose opening it is released and the native dies; by default, never.") |
            fills(&Replacement::introduction_year),

        text("fleet.rule", "Trappers' rule",
             "golden-rule and open-access fish fully above their steady stock, and not at all below it; "
             "fixed-effort keeps to fleet.effort.")
                .one_of({"golden-rule", "open-access", "fixed-effort"})
                .preset("golden-rule") |
            steerable,
        number("fleet.effort", "Fixed effort", "trap-nights/year", non_negative,
               "Effort under the rule fixed-effort, E.")
                .published(4006) |
            steerable | scales(1) | fills(&Replacement::effort),
        number("fleet.max_effort", "Full effort", "trap-nights/year", positive,
               "Full effort under the other rules.")
                .assumed(20'000) |
            steerable | scales(1) | fills(&Replacement::most_effort),
        number("fleet.catchability", "Traps' catchability", "1/trap-night", catchability,
               "Share of the native stock caught by a trap in a night, q.")
                .published(7.5057e-5) |
            steerable | main_rate | scales(-1),
        number("fleet.invader_catchability", "The same of the invader", "1/trap-night", catchability,
               "The same of the invader; by default, equal.") |
            steerable | scales(-1),
        number("fleet.cost", "Cost of a trap-night", "$/trap-night", non_negative, "Cost of effort, c.")
                .published(14.14) |
            steerable | main_rate,

        text("lumped.scheme", "Lumped scheme", "This model's equations are differential.")
            .one_of({"continuous"})
            .preset("continuous"),
    };
}

}  // namespace baysim
