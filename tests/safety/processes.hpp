#pragma once

#include <chrono>
#include <csignal>
#include <fstream>
#include <thread>

#include <sys/wait.h>
#include <unistd.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/cli/perform.hpp"
#include "support/bays.hpp"
#include "support/folders.hpp"

namespace baysim::test {

using Files = std::map<std::string, std::string>;

/// A small bay, and the folder "out" beside it.
struct Desk {
    Scratch scratch;
    std::string bay = scratch.write("bay.toml", small_bay_toml());
    std::filesystem::path out = std::filesystem::weakly_canonical(scratch / "disk/out");

    /// The command on that bay, with options that are parted by spaces.
    Words on_bay(const std::string& command, const std::string& options) const {
        return Words{command, bay} + split(options, ' ');
    }
    Words into_out(const Words& command) const { return command + Words{"--out", out}; }
};

/// As a front other than the command line does it, without the cost of starting a program.
inline Findings performed(const Words& words) {
    const Command& command = command_named(words.front());
    return perform(command, arguments_of(command, {words.begin() + 1, words.end()}));
}

/// The files of a command that nothing disturbs.
inline Files result_of(const Words& command) {
    const Scratch scratch;
    performed(command + Words{"--out", scratch / "out"});
    return files_in(scratch / "out");
}

inline std::string checkpoint_head(const std::filesystem::path& folder) {
    std::ifstream in(folder / "checkpoint.baysim", std::ios::binary);
    std::string head;
    std::getline(in, head);  // it has the checksum
    return head;
}

inline bool still_running(int process) {
    siginfo_t info{};
    waitid(P_PID, static_cast<id_t>(process), &info, WEXITED | WNOHANG | WNOWAIT);
    return info.si_pid == 0;
}

/// Waits until a process has written so many new checkpoints. Progress, not time, so that a busy machine
/// changes nothing.
inline void await_checkpoints(int process, const std::filesystem::path& folder, std::string last, int count) {
    while (count > 0 && still_running(process)) {
        std::this_thread::sleep_for(std::chrono::microseconds(200));
        const std::string now = checkpoint_head(folder);
        count -= now != last ? 1 : 0;
        last = now;
    }
}

/// Starts a command that saves at every chance, and signals it once it is under way.
inline int interrupt(const Words& command, const std::filesystem::path& folder, int signal, int checkpoints,
                     int microseconds = 0) {
    const std::string before = checkpoint_head(folder);
    const int process = spawn(Words{BAYSIM_PROGRAM} + command +
                              Words{"--out", folder, "--resume", "--checkpoint-every", "0"});
    await_checkpoints(process, folder, before, checkpoints);
    std::this_thread::sleep_for(std::chrono::microseconds(microseconds));
    kill(process, signal);
    return wait_for(process);
}

inline std::vector<int> children_of(int process) {
    std::ifstream list("/proc/" + std::to_string(process) + "/task/" + std::to_string(process) + "/children");
    return {std::istream_iterator<int>(list), {}};
}

/// Open MPI on this machine alone.
inline const Words on_loopback{"env",
                               "OMPI_MCA_pml=ob1",
                               "OMPI_MCA_btl=self,tcp",
                               "OMPI_MCA_btl_tcp_if_include=lo",
                               "OMPI_MCA_oob_tcp_if_include=lo",
                               "OMPI_MCA_mpi_yield_when_idle=1"};
inline const Words mpirun =
    on_loopback + Words{"mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none"};
inline const Words three_ranks = mpirun + Words{"-n", "3", BAYSIM_PROGRAM};

}  // namespace baysim::test
