#include <algorithm>

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/base/installation.hpp"
#include "safety/processes.hpp"
#include "support/invasions.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

/// A small case of each command that works in stages.
struct StagedCommands : Desk {
    std::string map = scratch / "seen/maps/cover-0004.tif";
    std::string survey = scratch.write("survey.csv", MadeUpInvasion(1, MadeUpInvasion::kinds[0]).table());
    std::string lake = scratch.write("lake.toml", MadeUpInvasion::lake() + "invader.map = 'survey.csv'\n");

    std::vector<Words> independent{
        on_bay("sensitivity",
               "--set time.years=6 --runs 5 --vary fleet.effort=200:400 --method morris --samples 3"),
        on_bay("score", "--runs 60 --observed 4=" + map),
        on_bay("check", "--years 6 --runs 25 --real-runs 25"),
        {"hindcast", lake, "--draws", "4", "--origins", "2003,2004"}};
    std::vector<Words> all = independent;

    StagedCommands() {
        performed(on_bay("run", "--set time.years=4 --set output.map_years=1,4 --seed 9") +
                  Words{"--out", scratch / "seen"});
        all.push_back(on_bay("calibrate", "--runs 64 --fit invader.growth=0.01:0.5 --observed 4=" + map));
        all.push_back({"forecast", lake, "--draws", "6", "--year", "2005", "--at", survey});
    }

    /// They are moved first, and the files that their options named are out of reach.
    Files merged_shards_of(const Words& command) const {
        const Scratch parts;
        for (const std::string index : {"1", "2"})
            performed(command + Words{"--shard", index + "/2", "--out", parts / ("made/" + index)});
        std::filesystem::rename(parts / "made", parts / "moved");
        CHECK(has(refusal([&] { performed({"merge", parts / "moved/2"}); }), "missing: 1"));
        std::filesystem::rename(scratch / "seen", scratch / "away");
        Files merged = result_of({"merge", parts / "moved/2", parts / "moved/1"});
        std::filesystem::rename(scratch / "away", scratch / "seen");
        return merged;
    }
};

/// Starts a command that saves only when it is stopped, and waits until it has some work to lose.
int under_way(const Words& launcher, const Desk& desk, const Words& command) {
    const int process =
        spawn(launcher + desk.into_out(command) + Words{"--checkpoint-every", "1e6", "--threads", "1"},
              "/dev/null", desk.scratch / "err");
    await_checkpoints(process, desk.out, "", 1);
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    return process;
}

/// The checkpoint is put aside, so a new one can only have been saved on the signal.
void expect_save_on(const Desk& desk, int process, const std::function<void()>& signal) {
    std::filesystem::remove(desk.out / "checkpoint.baysim");
    signal();
    CHECK(wait_for(process) != 0);
    CHECK(std::filesystem::exists(desk.out / "checkpoint.baysim"));
    std::filesystem::remove_all(desk.out);
}

}  // namespace

TEST_SUITE("slow long commands") {
    TEST_CASE("each gives the same bytes after kills and stops, from shards, and on ranks") {
        const StagedCommands desk;
        for (const Words& command : desk.all) {
            CAPTURE(command[0]);
            const Files whole = result_of(command + Words{"--threads", "1"});
            std::filesystem::remove_all(desk.out);
            CHECK(interrupt(command, desk.out, SIGKILL, 4) == 128 + SIGKILL);
            CHECK(interrupt(command, desk.out, SIGTERM, 3) == 1);
            // One that started afresh each time would never end.
            const int between_kills = command[1] == desk.lake ? 150 : 25;
            for (int kills = 0; interrupt(command, desk.out, SIGKILL, between_kills) > 1;)
                REQUIRE(++kills < 20);
            CHECK(has(to_text(performed(desk.into_out(command) + Words{"--resume"})), "already finished"));
            CHECK((files_in(desk.out) == whole));
            if (std::ranges::count(desk.independent, command) > 0)
                CHECK((desk.merged_shards_of(command) == whole));
#ifdef BAYSIM_HAS_MPI
            if (command[0] != "calibrate" && command[0] != "forecast") continue;
            const Words on_ranks = three_ranks + desk.into_out(command) + Words{"--threads", "1", "--resume"};
            std::filesystem::remove_all(desk.out);
            CHECK(execute(on_ranks).status == 0);
            CHECK((files_in(desk.out) == whole));
            if (command[0] == "calibrate") CHECK(has(execute(on_ranks).out, "already finished"));
#endif
        }
    }

    TEST_CASE("work is known by the contents of the files that its options name") {
        const StagedCommands desk;
        const Words score = desk.into_out(desk.on_bay("score", "--resume --runs 2 --observed 4=" + desk.map));
        performed(score);
        desk.scratch.write("seen/maps/cover-0004.tif", slurp(desk.scratch / "seen/maps/cover-0001.tif"));
        CHECK(has(refusal([&] { performed(score); }), "other work: it has --observed 4=cover-0004.tif"));
    }

    TEST_CASE("work of another edition is not merged, and is resumed with a warning") {
        const Desk desk;
        const auto from_another_edition = [&](const std::string& name) {
            const std::string file = slurp(desk.scratch / name);
            std::string state = file.substr(file.find('\n') + 1);
            state.replace(state.find(model_mark()), model_mark().size(), "01234567");
            desk.scratch.write(
                name,
                fmt::format("{}{:016x}\n", file.substr(0, file.find('\n') - 16), hash_of(state)) + state);
        };
        const Words ensemble = desk.on_bay("ensemble", "--runs 120 --set time.years=2");
        for (const std::string index : {"1", "2"})
            performed(ensemble + Words{"--shard", index + "/2", "--out", desk.scratch / index});
        const Words merge{"merge", desk.scratch / "1", desk.scratch / "2"};
        from_another_edition("2/shard.baysim");
        CHECK(has(refusal([&] { performed(merge); }), "with the model 01234567, and"));
        from_another_edition("1/shard.baysim");
        CHECK(performed(merge).summary["runs"] == 120);

        REQUIRE(interrupt(ensemble, desk.out, SIGTERM, 2) == 1);
        from_another_edition("disk/out/checkpoint.baysim");
        CHECK(has(performed(desk.into_out(ensemble) + Words{"--resume"}).summary["warnings"].dump(),
                  "01234567, and then " + edition()));
    }

    TEST_CASE("a signal saves, however often it comes") {
        const Desk desk;
        for (const int signal : {SIGTERM, SIGINT}) {
            for (const Words& command :
                 {desk.on_bay("run", "--set time.years=9000"), desk.on_bay("ensemble", "--runs 900")}) {
                const int process = under_way({BAYSIM_PROGRAM}, desk, command);
                expect_save_on(desk, process, [&] {
                    for (int times = 0; times < 20; ++times) {
                        kill(process, signal);
                        std::this_thread::sleep_for(std::chrono::microseconds(100));
                    }
                });
                CHECK(has(slurp(desk.scratch / "err"), "--resume to go on"));
            }
        }
    }

    TEST_CASE("a signal saves at once, though the runs in hand are long") {
        const Desk desk;
        const int process =
            under_way({BAYSIM_PROGRAM}, desk,
                      desk.on_bay("ensemble", "--runs 2 --set time.years=10000 --set fleet.vessels=2000"));
        std::filesystem::remove(desk.out / "checkpoint.baysim");
        kill(process, SIGTERM);
        await_checkpoints(process, desk.out, "", 1);
        std::this_thread::sleep_for(std::chrono::milliseconds(200));
        CHECK(still_running(process));
        kill(process, SIGKILL);
        wait_for(process);
    }

    TEST_CASE("a launcher is believed only as far as MPI bears it out") {
        const Desk desk;
        const Words ensemble = Words{BAYSIM_PROGRAM} + desk.on_bay("ensemble", "--runs 2 --set time.years=1");
        const Outcome foreign = execute(on_loopback + Words{"PMI_SIZE=4", "PMI_RANK=1"} + ensemble);
        CHECK(foreign.status == 2);
        CHECK(has(foreign.err, "each would do all the work"));
        const Words shard{"--shard", "1/2", "--force"};
        for (const Words& task :
             {Words{"PMI_SIZE=1"}, Words{"PMIX_RANK=0", "SLURM_STEP_NUM_TASKS=1"}, Words{"PMI_SIZE=4"}})
            CHECK(execute(on_loopback + task + desk.into_out(ensemble) + shard).status == 0);
    }

#ifdef BAYSIM_HAS_MPI
    TEST_CASE("SIGTERM saves under MPI, whether the launcher gets it or every rank") {
        const Desk desk;
        const Words ensemble = desk.on_bay("ensemble", "--runs 9000");
        const int launcher = under_way(three_ranks, desk, ensemble);
        expect_save_on(desk, launcher, [&] { kill(launcher, SIGTERM); });
        const int other = under_way(three_ranks, desk, ensemble);
        expect_save_on(desk, other, [&] {
            for (const int rank : children_of(other)) kill(rank, SIGTERM);
        });
    }

    TEST_CASE(
        "a rank that fails or has other work ends the job, and ranks with their own shards work apart") {
        const Desk desk;
        const auto pair = [&](const Words& first, const Words& second) {
            const Words one{"-n", "1", BAYSIM_PROGRAM};
            return execute(mpirun + one + first + Words{":"} + one + second);
        };
        const Words ensemble = desk.on_bay("ensemble", "--runs 4 --set time.years=1");
        CHECK(pair(ensemble, {"ensemble", "missing.toml"}).status == 2);
        const Outcome mixed = pair(ensemble, ensemble + Words{"--seed", "5"});
        CHECK(mixed.status == 2);
        CHECK(has(mixed.err, "rank 1 has other work than the first: it has seed = 5"));
        CHECK(pair(ensemble + Words{"--shard", "1/2", "--out", desk.scratch / "1"},
                   ensemble + Words{"--shard", "2/2", "--out", desk.scratch / "2"})
                  .status == 0);
        CHECK((result_of({"merge", desk.scratch / "1", desk.scratch / "2"}) == result_of(ensemble)));
    }
#endif
}
