#include "baysim/sim/studies/cluster.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <mutex>
#include <thread>

#include <fmt/format.h>

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/world/error.hpp"

#ifdef BAYSIM_HAS_MPI
#include <mpi.h>
#endif

namespace baysim::cluster {
namespace {

std::optional<double> number_in(const char* variable) {
    const char* text = std::getenv(variable);
    return text == nullptr ? std::nullopt : parse_number(text);
}

/// How many tasks a launcher says that it has started: 1 without one, and 0 if it does not say.
double tasks_claimed() {
    for (const char* variable : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
        if (const std::optional<double> tasks = number_in(variable)) return *tasks;
    }
    const std::optional<double> task = number_in("PMIX_RANK");
    if (!task) return 1;
    return number_in("SLURM_STEP_NUM_TASKS").value_or(*task > 0 ? *task + 1 : 0);
}

int own_rank = 0;
int ranks = 1;
int ranks_joined = 1;

}  // namespace

void work_alone() {
    if (ranks > 1) ranks = 1;
}

int rank() { return own_rank; }
int size() { return ranks; }

#ifdef BAYSIM_HAS_MPI

namespace {

constexpr const char* why_not_joined = "the MPI that baysim was built with does not join them";
constexpr const char* how_to_join = "that MPI's own mpirun";
constexpr int dismissal = -1;

bool is_started = false;
bool is_apart = false;
bool is_dismissed = false;

int message_length(const std::string& bytes) {
    if (bytes.size() > INT32_MAX)
        throw std::runtime_error("a message between ranks would pass 2 GB; use --shard");
    return static_cast<int>(bytes.size());
}

/// MPI's own waiting keeps a core busy.
void sleep_until(const std::function<bool()>& is_ready) {
    for (int microseconds = 20; !is_ready(); microseconds = std::min(2 * microseconds, 2000))
        std::this_thread::sleep_for(std::chrono::microseconds(microseconds));
}

int length_from_first(int length) {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibcast(&length, 1, MPI_INT, 0, MPI_COMM_WORLD, &request);
    sleep_until([&] {
        int is_done = 0;
        MPI_Test(&request, &is_done, MPI_STATUS_IGNORE);
        return is_done != 0;
    });
    return length;
}

bool has_message(int from, MPI_Status& status) {
    int is_there = 0;
    MPI_Iprobe(from, 0, MPI_COMM_WORLD, &is_there, &status);
    return is_there != 0;
}

std::string receive_message(MPI_Status& status) {
    int length = 0;
    MPI_Get_count(&status, MPI_BYTE, &length);
    std::string bytes(static_cast<std::size_t>(length), '\0');
    MPI_Recv(bytes.data(), length, MPI_BYTE, status.MPI_SOURCE, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return bytes;
}

void send_message(const std::string& bytes, int to) {
    MPI_Send(bytes.data(), message_length(bytes), MPI_BYTE, to, 0, MPI_COMM_WORLD);
}

}  // namespace

void join(const std::string& shard) {
    // Starting MPI takes a good part of a second.
    if (tasks_claimed() == 1) return;
    int granted = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &granted);
    is_started = true;
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_joined);
    if (granted < MPI_THREAD_SERIALIZED && ranks_joined > 1)
        throw InputError("this MPI was built without threads; use --shard I/N");
    std::array<std::uint64_t, 2> extremes{hash_of(shard), ~hash_of(shard)};
    MPI_Allreduce(MPI_IN_PLACE, extremes.data(), 2, MPI_UINT64_T, MPI_BOR, MPI_COMM_WORLD);
    is_apart = extremes[0] != ~extremes[1];
    if (is_apart) return;
    ranks = ranks_joined;
    MPI_Comm_rank(MPI_COMM_WORLD, &own_rank);
}

void leave() {
    if (!is_started) return;
    if (!is_apart && !is_dismissed && length_from_first(dismissal) != dismissal)
        throw std::runtime_error("the ranks were given different work");
    MPI_Finalize();
    is_started = false;
}

void abandon(int status) {
    if (!is_started) return;
    if (ranks_joined > 1) MPI_Abort(MPI_COMM_WORLD, status);
    MPI_Finalize();
    is_started = false;
}

void share(const std::function<void(Archive&)>& serialize) {
    if (ranks == 1) return;
    std::string bytes = own_rank == 0 ? save_bytes(serialize) : "";
    const int length = length_from_first(message_length(bytes));
    is_dismissed = length == dismissal;
    if (is_dismissed) throw Dismissed();
    bytes.resize(static_cast<std::size_t>(length));
    MPI_Bcast(bytes.data(), length, MPI_BYTE, 0, MPI_COMM_WORLD);
    if (own_rank > 0) load_bytes(bytes, "rank 0", serialize);
}

std::string ask(const std::string& question) {
    static std::mutex asking;
    const std::scoped_lock lock(asking);
    send_message(question, 0);
    MPI_Status status;
    sleep_until([&] { return has_message(0, status); });
    return receive_message(status);
}

bool answer(const std::function<std::string(const std::string&)>& reply) {
    MPI_Status status;
    if (ranks == 1 || !has_message(MPI_ANY_SOURCE, status)) return false;
    send_message(reply(receive_message(status)), status.MPI_SOURCE);
    return true;
}

#else

namespace {

constexpr const char* why_not_joined = "this baysim was built without MPI";
constexpr const char* how_to_join = "a build with MPI";

}  // namespace

void join(const std::string& /*shard*/) {}
void leave() {}
void abandon(int /*status*/) {}
void share(const std::function<void(Archive&)>& /*serialize*/) {}
std::string ask(const std::string& /*question*/) { return ""; }
bool answer(const std::function<std::string(const std::string&)>& /*reply*/) { return false; }

#endif

void refuse_foreign_launcher() {
    if (ranks_joined == 1 && tasks_claimed() > 1)
        throw InputError(
            fmt::format("a launcher has started several tasks, but {}, so each would do all the work. Use "
                        "one task, {}, or "
                        "a --shard I/N for each",
                        why_not_joined, how_to_join));
}

}  // namespace baysim::cluster
