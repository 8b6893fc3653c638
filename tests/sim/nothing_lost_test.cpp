#include "safety/processes.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

struct LongWork {
    Scratch scratch;
    std::string bay = scratch.write("bay.toml", small_bay_toml());
    Words run{"run",   bay,
              "--set", "time.years=400",
              "--set", "output.map_years=1,20,400",
              "--set", "survey.enabled=true",
              "--set", "survey.samples=50"};
    Words ensemble{"ensemble", bay, "--runs", "200", "--set", "time.years=3"};

    Words search{"optimize",      bay,
                 "--free",        "control.stages.1.tonnes=0:3000",
                 "--free",        "control.start_year=1:4",
                 "--evaluations", "20",
                 "--strategies",  "front"};

    std::filesystem::path unbroken(const Words& command) {
        REQUIRE(test::baysim(command + Words{"--out", scratch / "unbroken", "--force"}).status == 0);
        return scratch / "unbroken";
    }
};

void survives_fifty_kills(LongWork& work, const Words& command) {
    const auto expected = work.unbroken(command);
    const auto out = work.scratch / "out";
    Stream stream(1, "kills");
    for (int kills = 0; kills < 50;) {
        const int status = interrupt(command, out, SIGKILL, 1 + static_cast<int>(stream.below(3)),
                                     static_cast<int>(stream.below(4000)));
        REQUIRE((status == 128 + SIGKILL || status == 0));
        kills += status != 0 ? 1 : 0;
        if (std::filesystem::exists(out / "checkpoint.baysim")) continue;
        REQUIRE(test::baysim(command + Words{"--out", out, "--resume"}).status == 0);
        CHECK(differing_files(expected, out).empty());
        std::filesystem::remove_all(out);
    }
    const Outcome last = test::baysim(command + Words{"--out", out, "--resume"});
    CHECK(last.status == 0);
    CHECK(differing_files(expected, out).empty());
}

}  // namespace

TEST_SUITE("slow nothing lost") {
    TEST_CASE("a run killed at 50 moments resumes to the same bytes") {
        LongWork work;
        survives_fifty_kills(work, work.run);
    }

    TEST_CASE("an ensemble killed at 50 moments resumes to the same bytes") {
        LongWork work;
        survives_fifty_kills(work, work.ensemble);
    }

    TEST_CASE("a search killed again and again resumes to the same bytes") {
        LongWork work;
        int kills = 0;
        while (interrupt(work.search, work.scratch / "out", SIGKILL, 5) != 0) REQUIRE(++kills < 100);
        CHECK(kills > 1);
        CHECK(differing_files(work.unbroken(work.search), work.scratch / "out").empty());
    }

    TEST_CASE("SIGINT and SIGTERM leave a checkpoint that only the same work may resume") {
        LongWork work;
        const auto out = work.scratch / "out";
        CHECK(interrupt(work.run, out, SIGINT, 2) == 1);
        CHECK(interrupt(work.run, out, SIGTERM, 2) == 1);
        const Outcome other = test::baysim(work.run + Words{"--out", out, "--resume", "--seed", "2"});
        CHECK(other.status == 2);
        CHECK(has(other.err, "checkpoint is of other work: it does not have seed = 2"));
        CHECK(has(test::baysim(work.run + Words{"--out", out, "--resume"}).err, "Resuming"));
        CHECK(differing_files(work.unbroken(work.run), out).empty());
    }

    TEST_CASE("a full disk gives a clear error and leaves the last good checkpoint") {
        LongWork work;
        const auto out = work.scratch / "out";
        REQUIRE(interrupt(work.run, out, SIGTERM, 2) == 1);
        const auto before = files_in(out);
        // A limit on file size fails a write part-way, as a full disk does, and needs no privilege.
        const Outcome full = execute(Words{"prlimit", "--fsize=10000", BAYSIM_PROGRAM} + work.run +
                                     Words{"--out", out, "--resume", "--checkpoint-every", "0"});
        CHECK(full.status == 1);
        CHECK(has(full.err, "checkpoint.baysim: cannot write"));
        CHECK((files_in(out) == before));
        CHECK(test::baysim(work.run + Words{"--out", out, "--resume"}).status == 0);
        CHECK(differing_files(work.unbroken(work.run), out).empty());
    }

    TEST_CASE("a damaged or foreign or newer checkpoint is refused by name and left alone") {
        LongWork work;
        REQUIRE(interrupt(work.run, work.scratch / "out", SIGTERM, 2) == 1);
        const std::string good = slurp(work.scratch / "out/checkpoint.baysim");
        std::string flipped = good;
        flipped[good.size() / 2] ^= 1;
        for (const auto& [bytes, reason] : {std::pair{good.substr(0, good.size() / 2), "truncated"},
                                            {flipped, "corrupt"},
                                            {"year,catch\n1990,3\n", "not a baysim checkpoint"},
                                            {"", "not a baysim checkpoint"},
                                            {"baysim checkpoint 999" + good.substr(19), "newer baysim"}}) {
            const auto file = work.scratch.write("out/checkpoint.baysim", bytes);
            const Outcome refused = test::baysim(work.run + Words{"--out", work.scratch / "out", "--resume"});
            CHECK(refused.status == 2);
            CHECK(has(refused.err, file.string()));
            CHECK(has(refused.err, reason));
            CHECK((slurp(file) == bytes));
        }
    }

    TEST_CASE("checkpoints and shards of format 1 still open") {
        const std::filesystem::path fixtures =
            std::filesystem::path(BAYSIM_SOURCE) / "tests/fixtures/format-1";
        const std::string bay = fixtures / "bay.toml";
        // What was saved is checked to the digit; what follows may drift with another maths library.
        for (const auto& [name, command, table] :
             {std::tuple{"run", Words{"run", bay}, "series.csv"},
              {"ensemble", Words{"ensemble", bay, "--runs", "40"}, "runs.csv"}}) {
            const Scratch scratch;
            scratch.write("out/checkpoint.baysim", slurp(fixtures / (name + std::string(".checkpoint"))));
            const Outcome resumed = test::baysim(command + Words{"--out", scratch / "out", "--resume"});
            CHECK(has(resumed.err, "Resuming"));
            REQUIRE(resumed.status == 0);
            CHECK(has(resumed.err, "The rest runs under the corrected model"));
            CHECK(has(slurp(scratch / "out" / "summary.json"), "corrected model"));
            // Later columns follow those of format 1.
            const std::vector<std::string> lines = split(slurp(scratch / "out" / table), '\n');
            const std::vector<std::string> saved =
                split(slurp(fixtures / (name + std::string("-first-rows.csv"))), '\n');
            for (std::size_t line = 0; line + 1 < saved.size(); ++line)
                CHECK(lines.at(line).starts_with(saved[line] + ","));
        }
        CHECK(test::baysim({"merge", fixtures / "shard", "--json"}).json()["runs"] == 2);
    }

    TEST_CASE("merged shards give the bytes of the whole study and bad sets of shards are refused") {
        for (const Words& design :
             {Words{"ensemble"}, Words{"compare", "--strategies", "front,random", "--budget", "9000"},
              Words{"sweep", "--vary", "control.start_year=1,2"}}) {
            LongWork work;
            const Words command = design + Words{work.bay, "--runs", "5", "--set", "time.years=3"};
            const auto shard = [&](const std::string& name) { return (work.scratch / name).string(); };
            for (const std::string index : {"1", "2", "3"})
                REQUIRE(
                    test::baysim(command + Words{"--shard", index + "/3", "--out", shard(index)}).status ==
                    0);
            REQUIRE(test::baysim({"merge", shard("3"), shard("1"), shard("2"), "--out", shard("merged")})
                        .status == 0);
            CHECK(differing_files(work.unbroken(command + Words{"--threads", "1"}), shard("merged")).empty());

            REQUIRE(test::baysim(command + Words{"--shard", "2/3", "--seed", "5", "--out", shard("other")})
                        .status == 0);
            for (const auto& [folders, reason] :
                 {std::pair{Words{shard("1"), shard("3")}, "these are missing: 2"},
                  {Words{shard("1"), shard("2"), shard("2"), shard("3")}, "shard 2 is repeated"},
                  {Words{shard("1"), shard("other"), shard("3")}, "from another study"}}) {
                const Outcome refused = test::baysim(Words{"merge"} + folders);
                CHECK(refused.status == 2);
                CHECK(has(refused.err, reason));
            }
        }
    }

#ifdef BAYSIM_HAS_MPI
    TEST_CASE("three MPI ranks give the bytes of one thread") {
        for (const Words& design : {Words{"ensemble"}, Words{"compare", "--strategies", "front"},
                                    Words{"sweep", "--vary", "control.start_year=1,2"}}) {
            LongWork work;
            const Words command = design + Words{work.bay, "--runs", "31", "--set", "time.years=3", "--json"};
            const Outcome ranks =
                execute(three_ranks + command + Words{"--threads", "2", "--out", work.scratch / "ranks"});
            CAPTURE(ranks.err);
            REQUIRE(ranks.status == 0);
            CHECK(ranks.out == slurp(work.scratch / "ranks/summary.json"));
            CHECK(differing_files(work.unbroken(command + Words{"--threads", "1"}), work.scratch / "ranks")
                      .empty());
        }
    }

    TEST_CASE("a search on three MPI ranks gives the bytes of one thread") {
        LongWork work;
        REQUIRE(execute(three_ranks + work.search + Words{"--out", work.scratch / "ranks"}).status == 0);
        CHECK(differing_files(work.unbroken(work.search + Words{"--threads", "1"}), work.scratch / "ranks")
                  .empty());
    }

    TEST_CASE("an ensemble whose MPI rank is killed resumes to the same bytes") {
        LongWork work;
        const auto out = work.scratch / "out";
        const int launcher = spawn(three_ranks + work.ensemble +
                                   Words{"--threads", "1", "--out", out, "--checkpoint-every", "0"});
        await_checkpoints(launcher, out, "", 5);
        const std::vector<int> ranks = children_of(launcher);
        REQUIRE(ranks.size() == 3);
        kill(ranks.back(), SIGKILL);
        CHECK(wait_for(launcher) != 0);
        CHECK(has(execute(three_ranks + work.ensemble + Words{"--out", out, "--resume"}).err, "Resuming"));
        CHECK(differing_files(work.unbroken(work.ensemble), out).empty());
    }
#endif
}
