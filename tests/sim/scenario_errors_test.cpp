
#include "baysim/sim/models/load.hpp"
#include "support/bays.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

std::string error_in(const std::string& lines) {
    return refusal(
        [&] { Simulation(parse_scenario("model = \"space-competition\"\n" + lines, "bay.toml")).now(); });
}

}  // namespace

TEST_SUITE("scenario errors") {
    TEST_CASE("a bad value is named with its file and line and key and range") {
        CHECK(error_in("[native]\ngrwoth = 1") ==
              R"(bay.toml:3: unknown key "native.grwoth". Did you mean "native.growth"?)");
        CHECK(error_in("[native]\ngrowth = -1") ==
              "bay.toml:3: native.growth is -1, but must be a number above 0 and up to 20 (1/year).");
        CHECK(error_in("[native]\ngrowth = nan") ==
              "bay.toml:3: native.growth is nan, but must be a number above 0 and up to 20 (1/year).");
        CHECK(error_in("[native]\nprice = \"high\"") ==
              R"(bay.toml:3: native.price is "high", but must be a number of 0 or more (EUR/t).)");
        CHECK(error_in("[time]\nyears = 2.5") ==
              "bay.toml:3: time.years is 2.5, but must be a whole number from 1 to 10000 (years).");
        CHECK(has(error_in("[bay]\nmap = \"nowhere.tif\""), "bay.toml:3: bay.map names \"nowhere.tif\""));
        CHECK(has(error_in("[lumped]\nscheme = \"anual\""), "Did you mean \"annual\"?"));
        CHECK(has(error_in("[native]\ngrowth = 0,649"), "bay.toml:3: this is not valid TOML"));
        CHECK(has(error_in("format = 2"), "needs a newer baysim"));
        CHECK(has(error_in("[[ports]]\nx = 1\ny = 1"), "bay.toml:2: ports.1.name: this key is missing"));
        CHECK(has(refusal([] { small_bay({"fleet.vesels=3"}); }),
                  "--set: unknown key \"fleet.vesels\". Did you mean \"fleet.vessels\"?"));
    }

    TEST_CASE("a plan that cannot be carried out is named before the run") {
        const std::string unknown = error_in("[control]\nstrategy = \"densest\"");
        CHECK(has(unknown, "bay.toml:3"));
        CHECK(has(unknown, "Did you mean \"densest-first\"?"));
        CHECK(has(unknown, "satellites-first, front"));
        CHECK(has(error_in("[[zones]]\nname = \"Far\"\nuse = \"close\"\nx = 9e5\ny = 9e5\nradius_m = 10"),
                  "the zone \"Far\" lies outside the bay"));
        CHECK(has(
            error_in(
                "[[control.stages]]\nyears = 5\ntonnes = 1\n[[control.stages]]\nstart_year = 4\nhold = true"),
            "bay.toml:6: control.stages.2.start_year: this stage overlaps"));
        CHECK(has(error_in("[[control.stages]]\ntonnes = 1\n[[control.stages]]\nhold = true"), "never ends"));
        CHECK(has(error_in("[[control.stages]]\nyears = 3"), "needs a budget"));
        CHECK(has(error_in("[[control.stages]]\ntonnes = 5e5"), "at most 190000 t a year"));
        CHECK(has(error_in("[control]\nstrategy = \"zones\""), "needs at least one of [[zones]]"));
        CHECK(has(error_in("[fleet]\ncatchability = 0.705"), "power of ten"));
    }
}
