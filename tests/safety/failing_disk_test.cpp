#include <algorithm>
#include <set>

#include "safety/processes.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

/// What a user sees of a result: no hidden file, and no checkpoint.
Files shown_in(const std::filesystem::path& folder) {
    Files files = files_in(folder);
    std::erase_if(files, [](const auto& file) {
        return file.first.starts_with('.') || file.first.starts_with("checkpoint.");
    });
    return files;
}

bool is_part_of(const Files& part, const Files& whole) {
    return std::includes(whole.begin(), whole.end(), part.begin(), part.end());
}

/// A command that replaces a film, in a folder that also has a file of the user's.
struct FailingDisk : Desk {
    Words command;
    Files before =
        result_of(on_bay("render", "--set time.years=1 --frames-per-year 1 --width 320 --format png"));
    Files after = result_of(command);
    std::vector<Words> calls;

    FailingDisk(const std::string& name, const std::string& options) : command(on_bay(name, options)) {
        before["notes.txt"] = after["notes.txt"] = "mine";
    }

    Outcome run(const Words& faults) {
        std::filesystem::remove_all(out.parent_path());
        scratch.write("log", "");
        for (const auto& [name, bytes] : before) scratch.write("disk/out/" + name, bytes);
        const std::filesystem::path shim =
            std::filesystem::path(BAYSIM_PROGRAM).parent_path() / "baysim-faults.so";
        Outcome outcome =
            execute(Words{"env", "LD_PRELOAD=" + shim.string(), "FAULT_UNDER=" + out.parent_path().string(),
                          "FAULT_LOG=" + (scratch / "log").string()} +
                    faults + Words{BAYSIM_PROGRAM} + into_out(command) +
                    Words{"--force", "--threads", "1", "--checkpoint-every", "0"});
        calls.clear();
        for (const std::string& line : split(slurp(scratch / "log"), '\n')) {
            if (!line.empty()) calls.push_back(split(line + "\t", '\t'));
        }
        return outcome;
    }

    /// The faults are tried from the first call whose file's name has this in it. Where two kinds of fault
    /// part only later, the calls before need not be tried twice.
    std::string from{};

    /// `expect` sees the outcome of each fault. The same command must then finish the work and leave no
    /// litter.
    void fail_each_call(const Words& faults,
                        const std::function<void(const Outcome&, const Files&)>& expect) {
        REQUIRE(run({faults.begin() + 1, faults.end()}).status == 0);
        const std::size_t count = calls.size();
        REQUIRE(count > 30);
        const auto first = std::ranges::find_if(calls, [&](const Words& call) { return has(call[1], from); });
        for (auto at = static_cast<std::size_t>(first - calls.begin()) + 1; at <= count; ++at) {
            const Outcome outcome = run(faults + Words{"FAULT_AT=" + std::to_string(at)});
            INFO(faults.front(), " at ", calls.at(at - 1)[0], " ", calls.at(at - 1)[1], ": ", outcome.err);
            const Files shown = shown_in(out);
            expect(outcome, shown);
            if (outcome.status == 0) CHECK((shown == after));
            if (outcome.status == 1) CHECK(has(outcome.err, "cannot write: Input/output error"));
            CHECK(std::set{0, 1, 128 + SIGKILL}.contains(outcome.status));
            performed(into_out(command) + Words{"--resume", "--force"});
            CHECK((files_in(out) == after));
            CHECK(std::distance(std::filesystem::directory_iterator(out.parent_path()), {}) == 1);
        }
    }

    void expect_one_whole(const Words& faults) {
        std::set<bool> sides;
        fail_each_call(faults, [&](const Outcome& /*outcome*/, const Files& shown) {
            CHECK((shown == before || shown == after));
            sides.insert(shown == after);
        });
        CHECK(sides.size() == 2);
    }
};

const std::string a_shard = "--runs 2 --shard 1/2 --set time.years=1 --set grid.anchored=false";

}  // namespace

TEST_SUITE("slow failing disk") {
    TEST_CASE("a failure or a kill at any write, sync, link or rename leaves one whole result") {
        FailingDisk disk("ensemble", a_shard);
        disk.expect_one_whole({"FAULT=once"});
        disk.expect_one_whole({"FAULT=kill"});
        disk.from = "journal";
        disk.expect_one_whole({"FAULT=always"});
    }

    TEST_CASE(
        "where folders cannot be exchanged, a failure is undone and a kill is mended by the next command") {
        FailingDisk disk("ensemble", a_shard);
        disk.from = "out/summary.json";
        disk.expect_one_whole({"FAULT=once", "FAULT_NO_EXCHANGE=1"});
        int halves = 0;
        disk.fail_each_call(
            {"FAULT=kill", "FAULT_NO_EXCHANGE=1"}, [&](const Outcome& /*outcome*/, const Files& shown) {
                CHECK((is_part_of(shown, disk.before) || is_part_of(shown, disk.after)));
                if (shown == disk.before || shown == disk.after) return;
                ++halves;
                CHECK_FALSE(shown.contains("summary.json"));
                CHECK(has(refusal([&] { performed(disk.into_out({"lumped", disk.bay})); }), "not empty"));
                CHECK((files_in(disk.out) == disk.after));
            });
        CHECK(halves > 5);
    }

    TEST_CASE("a recording is whole after a failure at any write or sync of its frames") {
        FailingDisk disk("run",
                         "--set time.years=2 --set grid.anchored=false --set output.map_years=1 --record "
                         "--frames-per-year 1");
        REQUIRE(disk.run({}).status == 0);
        const std::vector<Words> calls = disk.calls;
        int tried = 0;
        for (std::size_t at = 1; at <= calls.size(); ++at) {
            if (!calls[at - 1][1].ends_with(".frames") && !calls[at - 1][1].ends_with("new/recording.baysim"))
                continue;
            if (calls[at - 1][0] != "write" && calls[at - 1][0] != "sync") continue;
            ++tried;
            CHECK(disk.run({"FAULT=once", "FAULT_AT=" + std::to_string(at)}).status == 1);
            CHECK((shown_in(disk.out) == disk.before));
            if (tried % 3 != 0) continue;
            performed(disk.into_out(disk.command) + Words{"--resume", "--force"});
            CHECK((files_in(disk.out) == disk.after));
        }
        CHECK(tried >= 8);
    }

    TEST_CASE("nothing is named before it is synced, and every folder is synced after its last new name") {
        FailingDisk disk("ensemble", a_shard);
        for (const Words& faults : {Words{}, Words{"FAULT_NO_EXCHANGE=1"}}) {
            REQUIRE(disk.run(faults).status == 0);
            // What a power cut could still take back.
            std::set<std::string> files;
            std::set<std::string> folders;
            for (const Words& call : disk.calls) {
                INFO(call[0], " ", call[1]);
                if (call[0] == "write") files.insert(call[1]);
                if (call[0] == "sync") files.erase(call[1]);
                if (call[0] == "sync") folders.erase(call[1]);
                if (call[0] == "write" || call[0] == "sync") continue;
                CHECK(files.empty());
                const bool shows_result = call[0] == "exchange" || call[2] == disk.out / "summary.json";
                if (shows_result) CHECK(folders.empty());
                if (faults.empty() || !has(call[2], "stand-in"))
                    folders.insert(std::filesystem::path(call[2]).parent_path());
            }
            CHECK(folders.empty());
        }
    }
}
