#include <fmt/format.h>

#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/engine/simulation.hpp"
#include "support/support.hpp"

using namespace baysim;
using namespace baysim::test;

// The state hash covers every row of the series. The last is also written out, to show what moved.
TEST_CASE("each shipped scenario gives its pinned result" * doctest::test_suite("slow pinned")) {
    std::string found = "scenario,state_hash,native_stock,invader_stock,native_catch,net_benefit\n";
    for (const std::string& name : shipped_scenarios()) {
        Simulation simulation(shipped(name, {"time.years=12"}));
        simulation.run();
        found += name + "," + simulation.state_hash();
        for (const char* column : {"native_stock", "invader_stock", "native_catch", "net_benefit"})
            found += fmt::format(",{:.9g}", simulation.series()[column].back());
        found += "\n";
    }
    CHECK_MESSAGE((found == slurp(std::filesystem::path(BAYSIM_SOURCE) / "tests/fixtures/pinned.csv")),
                  found);
}
