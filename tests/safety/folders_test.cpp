#include <future>

#include <sys/stat.h>

#include "safety/processes.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

/// The refusal, which must leave the folder as it was.
std::string refused_at(const Desk& desk, const Words& command) {
    const Files before = files_in(desk.out);
    std::string message = refusal([&] { performed(desk.into_out(command)); });
    CHECK((files_in(desk.out) == before));
    return message;
}

ino_t inode_of(const std::filesystem::path& path) {
    struct stat status {};
    REQUIRE(stat(path.c_str(), &status) == 0);
    return status.st_ino;
}

}  // namespace

TEST_SUITE("slow folders") {
    TEST_CASE("resume does nothing to the same finished work, and refuses any other") {
        const Desk desk;
        const Words first = desk.on_bay("ensemble", "--set time.years=2 --runs 4 --resume");
        const Json summary = performed(desk.into_out(first)).summary;
        const ino_t written = inode_of(desk.out / "runs.csv");
        const Outcome again = test::baysim(desk.into_out(first) + Words{"--json", "--threads", "1"});
        CHECK(again.status == 0);
        CHECK(again.out == slurp(desk.out / "summary.json"));
        CHECK(has(to_text(performed(desk.into_out(first))), "already finished"));
        CHECK(inode_of(desk.out / "runs.csv") == written);

        const auto other = [&](const std::string& command, const std::string& options) {
            return refused_at(desk, desk.on_bay(command, "--set time.years=2 --resume " + options));
        };
        CHECK(has(other("ensemble", "--runs 2"), "result of other work: it has --runs 4"));
        CHECK(has(other("ensemble", "--runs 4 --seed 2"), "other work"));
        CHECK(has(other("ensemble", "--runs 4 --series"), "other work"));
        CHECK(has(other("ensemble", "--runs 4 --shard 1/2"), "other work"));
        CHECK(has(other("run", "--threads 1"), "it has the command ensemble"));
        CHECK(has(other("sensitivity", "--lumped"), "it has the command ensemble"));
        std::filesystem::remove(desk.out / "arrival.tif");
        CHECK(has(refused_at(desk, first), "arrival.tif is missing or changed"));
        std::filesystem::remove(desk.out / "manifest.baysim");
        CHECK(has(refused_at(desk, first), "does not say what work"));

        performed(desk.into_out(desk.on_bay("ensemble", "--set time.years=2 --runs 4 --shard 1/2 --force")));
        CHECK(has(other("ensemble", "--runs 4 --shard 2/2"), "it has --shard 1/2"));
    }

    TEST_CASE("a resumed command replaces a file only if it was begun with force") {
        const Desk desk;
        const Words run = desk.on_bay("run", "--set time.years=150 --set output.map_years=1");
        REQUIRE(interrupt(run, desk.out, SIGTERM, 2) == 1);
        CHECK(has(refused_at(desk, run), "stopped work"));
        desk.scratch.write("disk/out/series.csv", "mine");
        CHECK(has(refusal([&] { performed(desk.into_out(run) + Words{"--resume"}); }),
                  "would replace this file"));
        CHECK(slurp(desk.out / "series.csv") == "mine");
        std::filesystem::remove(desk.out / "checkpoint.baysim");
        REQUIRE(interrupt(run + Words{"--force"}, desk.out, SIGTERM, 2) == 1);
        performed(desk.into_out(run) + Words{"--resume"});
        CHECK(slurp(desk.out / "series.csv").starts_with("year"));
    }

    TEST_CASE("no command replaces one of its own inputs") {
        const Desk desk;
        const std::string own =
            desk.scratch.write("disk/out/scenario.toml", "# my notes\n" + small_bay_toml());
        const std::string child = desk.scratch.write("child.toml", "extends = 'disk/out/scenario.toml'\n");
        const std::string link = desk.scratch / "link.toml";
        std::filesystem::create_symlink(own, link);
        for (const Words& command : std::vector<Words>{{"run", own, "--resume"},
                                                       {"run", desk.out, "--force"},
                                                       {"run", child, "--force"},
                                                       {"ensemble", link, "--force"},
                                                       {"priority", own, "--force"}})
            CHECK(has(refused_at(desk, command + Words{"--set", "time.years=2"}),
                      "scenario.toml: the command reads"));
        CHECK(has(refusal([&] {
                      performed({"init", desk.out, "--from", own, "--force"});
                  }),
                  "the command reads"));

        performed(desk.into_out(desk.on_bay(
            "run", "--set time.years=2 --set output.map_years=2 --record --frames-per-year 1 --force")));
        const std::string map = desk.out / "maps/cover-0002.tif";
        for (const Words& command : std::vector<Words>{{"render", desk.out, "--width", "320"},
                                                       {"inspect", map},
                                                       {"inspect", desk.bay, "--set", "invader.map=" + map},
                                                       {"score", desk.bay, "--observed", "2=" + map + ":1"}})
            CHECK(has(refused_at(desk, command + Words{"--force"}), "the command reads"));
        performed(desk.into_out(desk.on_bay("ensemble", "--set time.years=1 --runs 1 --shard 1/1 --force")));
        CHECK(has(refused_at(desk, {"merge", desk.out, "--force"}), "the command reads"));
    }

    TEST_CASE("a new result takes away the old one's files and never the user's") {
        const Desk desk;
        const Words run = desk.on_bay("run", "--set time.years=2 --set output.map_years=1 --force");
        const Words lumped =
            desk.on_bay("sweep", "--set time.years=3 --lumped --vary fleet.effort=1,2 --force");
        Files expected = result_of(lumped);
        for (const bool is_of_last_release : {true, false}) {
            performed(desk.into_out(run));
            const ino_t folder = inode_of(desk.out);
            if (is_of_last_release) std::filesystem::remove(desk.out / "manifest.baysim");
            for (const char* name : {"cover.tif", "maps/mine.tif"})
                desk.scratch.write(std::string("disk/out/") + name, expected[name] = "mine");
            if (!is_of_last_release)
                desk.scratch.write("disk/out/series.csv", expected["series.csv"] = "edited");
            performed(desk.into_out(lumped));
            CHECK(inode_of(desk.out) == folder);
            CHECK((files_in(desk.out) == expected));
        }
    }

    TEST_CASE("a folder has one writer at a time, and a killed one leaves it free") {
        const Desk desk;
        const int first =
            spawn(Words{BAYSIM_PROGRAM} + desk.into_out(desk.on_bay("ensemble", "--runs 9000")));
        await_checkpoints(first, desk.out, "", 1);
        for (const Words& second : {desk.into_out({"lumped", desk.bay}),
                                    desk.into_out({"run", desk.bay, "--resume"}), Words{"init", desk.out}})
            CHECK(has(refusal([&] { performed(second + Words{"--force"}); }), "another baysim is writing"));
        kill(first, SIGKILL);
        wait_for(first);
        performed(desk.into_out({"inspect", desk.bay, "--force"}));

        const auto shard = [&](const std::string& part) {
            return desk.on_bay("ensemble", "--runs 2 --set time.years=1 --shard " + part);
        };
        const std::array results{result_of(shard("1/2")), result_of(shard("2/2"))};
        for (int race = 0; race < 10; ++race) {
            std::filesystem::remove_all(desk.out);
            const int one = spawn(Words{BAYSIM_PROGRAM} + desk.into_out(shard("1/2")));
            const int two = spawn(Words{BAYSIM_PROGRAM} + desk.into_out(shard("2/2")));
            const std::array statuses{wait_for(one), wait_for(two)};
            CHECK(statuses[0] + statuses[1] == 2);
            CHECK((files_in(desk.out) == results[statuses[0] == 0 ? 0 : 1]));
        }
    }

    TEST_CASE("every command looks at its folder before anything else") {
        const Scratch scratch;
        const std::filesystem::path file = scratch.write("file", "");
        for (const Command& command : commands()) {
            const Words operands = command.operands.empty() ? Words{} : Words{"missing"};
            CHECK(has(refusal([&] {
                          performed(Words{command.name, "--out", file / "out"} + operands);
                      }),
                      "this is a file"));
        }
        CHECK(has(refusal([&] {
                      performed({"run", "missing", "--out", "--force"});
                  }),
                  "--out needs a value"));
    }

    TEST_CASE("perform can be called from several threads, and leaves the signals to its host") {
        const Desk desk;
        const Words command =
            desk.on_bay("ensemble", "--runs 3 --set time.years=2 --shard 1/1 --checkpoint-every 0");
        const auto handler = [] {
            struct sigaction action {};
            sigaction(SIGTERM, nullptr, &action);
            return action.sa_handler;
        };
        const auto before = std::signal(SIGTERM, SIG_IGN);
        auto other = std::async(std::launch::async, [&] { performed(desk.into_out(command)); });
        const Files own = result_of(command);
        other.get();
        CHECK((handler() == SIG_IGN));
        std::signal(SIGTERM, before);
        CHECK((files_in(desk.out) == own));
    }

    TEST_CASE("closed or full standard streams cost no work") {
        const Desk desk;
        const Words run = desk.on_bay("ensemble", "--set time.years=1 --runs 1 --shard 1/1");
        const Files expected = result_of(run);
        for (const auto& [streams, status] :
             {std::pair{"2>&-", 0}, {"2>/dev/full", 0}, {"<&- >&- 2>&-", 1}}) {
            std::filesystem::remove_all(desk.out);
            const Words shell{"sh", "-c", std::string("exec \"$@\" ") + streams, "sh", BAYSIM_PROGRAM};
            CHECK(execute(shell + desk.into_out(run)).status == status);
            CHECK((files_in(desk.out) == expected));
            CHECK(execute(shell + Words{"run", "missing"}).status == 2);
        }
    }
}
