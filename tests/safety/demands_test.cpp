#include "safety/processes.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

/// The most bytes that a command has resident.
double peak_memory_of(const Words& command) {
    const int process = spawn(Words{BAYSIM_PROGRAM} + command);
    double kilobytes = 0;
    while (still_running(process)) {
        std::ifstream status("/proc/" + std::to_string(process) + "/status");
        for (std::string word; status >> word;) {
            if (word == "VmHWM:") status >> kilobytes;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
    REQUIRE(wait_for(process) == 0);
    return 1024 * kilobytes;
}

}  // namespace

TEST_SUITE("slow demands") {
    TEST_CASE("a recording is never held in memory, to write it or to read it") {
        const Desk desk;
        const auto peaks = [&](const std::string& frames) {
            const Words run =
                desk.on_bay("run", "--set time.years=24 --record --force --frames-per-year " + frames);
            return std::array{peak_memory_of(desk.into_out(run)),
                              peak_memory_of({"render", desk.out, "--frames-per-year", "1", "--width", "320",
                                              "--format", "png"})};
        };
        const std::array few = peaks("1");
        const std::array many = peaks("52");
        const auto size = static_cast<double>(std::filesystem::file_size(desk.out / "recording.baysim"));
        REQUIRE(size > 6e6);
        CHECK(many[0] - few[0] < size / 2);
        CHECK(many[1] - few[1] < size / 2);
    }

    TEST_CASE("the estimate of memory covers the strategies and what is kept of the runs") {
        const Desk desk;
        const auto under_a_cap = [&](const std::string& command, const std::string& options) {
            const Outcome outcome = execute(Words{"prlimit", "--as=1500000000", BAYSIM_PROGRAM} +
                                            desk.into_out(desk.on_bay(command, "--threads 1 " + options)));
            CHECK(outcome.status == 2);
            CHECK_FALSE(std::filesystem::exists(desk.out));
            return outcome.err;
        };
        CHECK(has(
            under_a_cap("compare",
                        "--strategies front,shadow-price --set bay.width_m=230000 --set bay.height_m=230000 "
                        "--set grid.anchored=false --set dispersal.larval=0 --set control.lookahead=100"),
            "of memory under"));
        CHECK(has(under_a_cap("ensemble", "--runs 20000 --series --set time.years=100"),
                  "the results of so many runs"));
    }

    TEST_CASE("work of hours says so at its start, and short work does not") {
        const Desk desk;
        for (const Words& command : {desk.on_bay("ensemble", "--runs 100000 --set time.years=2000"),
                                     desk.on_bay("sensitivity", "--runs 100000 --set time.years=2000")}) {
            const auto log = desk.scratch.write("log", "");
            const int process =
                spawn(Words{BAYSIM_PROGRAM} + command + Words{"--threads", "1"}, "/dev/null", log);
            for (int wait = 0; wait < 3000 && still_running(process) && !has(slurp(log), "\n"); ++wait)
                std::this_thread::sleep_for(std::chrono::milliseconds(10));
            kill(process, SIGKILL);
            wait_for(process);
            CHECK(has(slurp(log), "This work will take about"));
        }
        CHECK(test::baysim(desk.on_bay("ensemble", "--runs 2")).err.empty());
    }
}
