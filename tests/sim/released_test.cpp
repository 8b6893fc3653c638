#include <cmath>

#include "baysim/sim/base/text.hpp"
#include "support/folders.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

/// Runs a command in a copy of what 0.1.0 stored.
Outcome with_stored_work(const std::string& command) {
    const Scratch scratch;
    std::filesystem::copy(std::filesystem::path(BAYSIM_SOURCE) / "tests/fixtures/released/0.1.0",
                          scratch / "copy", std::filesystem::copy_options::recursive);
    return execute(Words{"env", "-C", scratch / "copy", BAYSIM_PROGRAM} + split(command, ' '));
}

}  // namespace

TEST_SUITE("slow released") {
    TEST_CASE("the scenario, recording and ensemble that 0.1.0 stored open") {
        for (const char* command :
             {"run run/scenario.toml --out again", "render run/recording.baysim --format png --out frames",
              "render ensemble --format png --out risk"}) {
            const Outcome outcome = with_stored_work(command);
            CHECK_MESSAGE(outcome.status == 0, command, outcome.err);
        }
    }

    TEST_CASE("what 0.1.0 left unfinished resumes, and says that the model is corrected") {
        for (const std::string command :
             {"run bay.toml --out stopped-run",
              "ensemble bay.toml --set time.years=20 --runs 40 --out stopped-ensemble",
              "optimize bay.toml --set time.years=10 --free control.min_cover=0:0.5 --evaluations 40 --runs "
              "2 --fresh-runs 2 --strategies front --out stopped-search"}) {
            const Outcome outcome = with_stored_work(command + " --resume --json");
            REQUIRE_MESSAGE(outcome.status == 0, command, outcome.err);
            CHECK(has(outcome.json()["warnings"].dump(), "corrected model"));
            CHECK_FALSE(has(outcome.out, "nan%"));
        }
    }

    TEST_CASE("0.1.0's shards merge to the figures that they hold") {
        const Json merged = with_stored_work("merge shard-1 shard-2 --json").json();
        std::map<std::string, long> values;
        for (const Json& arm : merged["strategies"])
            values[arm["name"]] = std::lround(arm["npv"]["mean"].get<double>());
        CHECK(values == std::map<std::string, long>{
                            {"capped", 64'480'256}, {"none", 58'025'971}, {"front", 57'573'116}});
    }
}
