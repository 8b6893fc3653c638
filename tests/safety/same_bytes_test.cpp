#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/world/elementary.hpp"
#include "safety/processes.hpp"

using namespace baysim;
using namespace baysim::test;

TEST_CASE("the model's mark is that of the pinned results") {
    const std::string pinned = slurp(std::filesystem::path(BAYSIM_SOURCE) / "tests/fixtures/pinned.csv");
    const std::string mark = fmt::format("{:08x}", hash_of(pinned) >> 32U);
    CHECK_MESSAGE(model_mark() == mark, "in sim/base/installation.cpp, have model_mark() return ", mark);
}

TEST_CASE("a checksum does not depend on how the bytes are cut") {
    const std::string bytes = small_bay_toml();
    Hasher whole;
    whole.add(bytes);
    whole.add(std::to_string(bytes.size()));
    for (std::size_t piece = 1; piece < 20; ++piece) {
        Checksum pieces;
        for (std::size_t at = 0; at < bytes.size(); at += piece)
            pieces.add(std::string_view(bytes).substr(at, piece));
        CHECK(pieces.value() == whole.value());
    }
}

TEST_CASE("markup holds only the characters that XML allows") {
    CHECK(escape_markup("a\uFFFF\uFFFEé€\U0001F41A<") == "a\uFFFD\uFFFDé€\U0001F41A&lt;");
    CHECK(escape_markup("\xE9t\xE2\x82") == "\uFFFDt\uFFFD\uFFFD");
}

TEST_CASE("the elementary functions are within two units in the last place") {
    double worst = 0;
    const auto compare = [&](double own, long double exact) {
        const double size = std::abs(own);
        worst = std::max(
            worst, static_cast<double>(std::abs(own - exact) / (std::nextafter(size, HUGE_VAL) - size)));
    };
    Stream stream(1, "elementary");
    for (int trial = 0; trial < 20'000; ++trial) {
        const double x = (2 * stream.uniform() - 1) * std::pow(700, 5 * stream.uniform() - 4);
        const double positive = std::exp(x);
        compare(elementary::exp(x), std::exp(1.0L * x));
        compare(elementary::expm1(x), std::expm1(1.0L * x));
        compare(elementary::log(positive), std::log(1.0L * positive));
        if (x > -1) compare(elementary::log1p(x), std::log1p(1.0L * x));
        compare(elementary::pow(std::abs(x), 3.7), std::pow(std::abs(1.0L * x), 1.0L * 3.7));
    }
    CHECK(worst < 2);
    CHECK(elementary::exp(-HUGE_VAL) == 0);
    CHECK(elementary::exp(720) == HUGE_VAL);
    CHECK(elementary::log(0) == -HUGE_VAL);
    CHECK(elementary::log(5e-324) == std::log(5e-324));
    CHECK(elementary::pow(-2, 3) == -8);
    CHECK(elementary::pow(0, 0) == 1);
    CHECK(std::isnan(elementary::pow(-2, 0.5)));
}

TEST_CASE("lumped gives the same bytes without fused multiply-add" * doctest::test_suite("slow same bytes")) {
    for (const char* name : {"saint-brieuc-2006", "salmon-river"}) {
        const Scratch scratch;
        REQUIRE(execute({"env", "GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2,-FMA,-FMA4,-AVX", BAYSIM_PROGRAM,
                         "lumped", name, "--out", scratch / "out"})
                    .status == 0);
        CHECK_MESSAGE((files_in(scratch / "out") == result_of({"lumped", name})), name);
    }
}
