#include "baysim/sim/models/replacement/keys.hpp"

namespace baysim {

// Published defaults are Kataria's (2004), for Lake Halmsjön. The prices and the catchability's last digits
// are those that the paper's tables imply.
Keys replacement_keys() {
    using namespace key;
    constexpr Range rate{0, 20, true};
    constexpr Range catchability{0, 1, true};
    return {
        text("currency", "Label of the unit of money.").preset("SEK"),

        text("native.name", "What to call the native.").preset("Native"),
        number("native.growth", "1/year", rate, "Intrinsic growth rate, r_x.").published(0.045),
        number("native.capacity", "animals", positive, "Carrying capacity, K_x.").published(344'880),
        number("native.initial", "animals", non_negative, "Stock at the start.").published(37'697),
        number("native.price", "$/animal", non_negative, "Price, p_x.").published(18.4975),

        text("invader.name", "What to call the introduced species.").preset("Invader"),
        number("invader.growth", "1/year", rate, "Intrinsic growth rate, r_y.").published(0.58706),
        number("invader.capacity", "animals", positive, "Carrying capacity, K_y.").published(344'880),
        number("invader.initial", "animals", positive, "Number released.").assumed(5000),
        number("invader.price", "$/animal", non_negative, "Price, p_y.").published(10.57),
        year("invader.introduction_year",
             "Year at whose opening it is released and the native dies; by default, never."),

        text("fleet.rule",
             "golden-rule and open-access fish fully above their steady stock, and not at all below it; "
             "fixed-effort keeps to fleet.effort.")
            .one_of({"golden-rule", "open-access", "fixed-effort"})
            .preset("golden-rule"),
        number("fleet.effort", "trap-nights/year", non_negative, "Effort under the rule fixed-effort, E.")
            .published(4006),
        number("fleet.max_effort", "trap-nights/year", positive, "Full effort under the other rules.")
            .assumed(20'000),
        number("fleet.catchability", "1/trap-night", catchability,
               "Share of the native stock caught by a trap in a night, q.")
            .published(7.5057e-5),
        number("fleet.invader_catchability", "1/trap-night", catchability,
               "The same of the invader; by default, equal."),
        number("fleet.cost", "$/trap-night", non_negative, "Cost of effort, c.").published(14.14),

        text("lumped.scheme", "This model's equations are differential.")
            .one_of({"continuous"})
            .preset("continuous"),
    };
}

}  // namespace baysim
