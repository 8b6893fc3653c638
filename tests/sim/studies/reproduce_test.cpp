#include "support/support.hpp"

using namespace baysim;
using namespace baysim::test;

TEST_SUITE("reproduce") {
    TEST_CASE("every published figure is met and seven are errata") {
        const Outcome outcome = baysim::test::baysim({"reproduce", "--json"});
        const Json summary = outcome.json();
        CHECK(outcome.status == 0);
        CHECK(summary["rows"].size() == 211);
        CHECK(summary["passed"] == 211);
        CHECK(summary["errata"] == 7);
        for (const Json& row : summary["rows"]) {
            if (row["verdict"] != "erratum") continue;
            CHECK(row["note"] != "");
            CHECK(std::abs(row["ours"].get<double>() - row["printed"].get<double>()) >
                  row["tolerance"].get<double>());
        }
    }

    TEST_CASE("a wrong parameter is a miss in every paper") {
        const Outcome outcome =
            baysim::test::baysim({"reproduce", "--json", "--set", "native.capacity=30000"});
        CHECK(outcome.status == 1);
        std::map<std::string, int> misses;
        const Json summary = outcome.json();
        for (const Json& row : summary["rows"]) {
            if (row["verdict"] == "MISS") ++misses[row["paper"]];
        }
        CHECK(misses.size() == 5);
        CHECK(baysim::test::baysim({"reproduce", "--set", "native.capasity=1"}).status == 2);
    }
}
