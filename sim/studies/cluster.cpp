#include "baysim/sim/studies/cluster.hpp"

#include <cstdint>
#include <cstdlib>

#include "baysim/sim/base/archives.hpp"
#include "baysim/world/error.hpp"

#ifdef BAYSIM_HAS_MPI
#include <mpi.h>
#endif

namespace baysim::cluster {
namespace {

/// Starting MPI takes a good part of a second, so it is done only under a launcher.
bool launched() {
    return std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr || std::getenv("PMI_SIZE") != nullptr ||
           std::getenv("PMIX_RANK") != nullptr;
}

int own_rank = 0;
int ranks = 1;

}  // namespace

void work_alone() { ranks = 1; }
int rank() { return own_rank; }
int size() { return ranks; }

#ifdef BAYSIM_HAS_MPI

namespace {

int message_length(const std::string& bytes) {
    if (bytes.size() > INT32_MAX)
        throw std::runtime_error("a message between ranks would pass 2 GB; use --shard");
    return static_cast<int>(bytes.size());
}

}  // namespace

void join() {
    if (!launched()) return;
    int granted = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &granted);
    MPI_Comm_rank(MPI_COMM_WORLD, &own_rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
}

void leave() {
    if (launched()) MPI_Finalize();
}

std::vector<std::string> gather(const std::string& bytes) {
    if (own_rank > 0) {
        MPI_Send(bytes.data(), message_length(bytes), MPI_BYTE, 0, 0, MPI_COMM_WORLD);
        return {};
    }
    std::vector<std::string> all{bytes};
    for (int from = 1; from < ranks; ++from) {
        MPI_Status status;
        MPI_Probe(from, 0, MPI_COMM_WORLD, &status);
        int length = 0;
        MPI_Get_count(&status, MPI_BYTE, &length);
        MPI_Recv(all.emplace_back(static_cast<std::size_t>(length), '\0').data(), length, MPI_BYTE, from, 0,
                 MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    }
    return all;
}

void share(const std::function<void(Archive&)>& serialize) {
    if (ranks == 1) return;
    std::string bytes = own_rank == 0 ? save_bytes(serialize) : "";
    int length = message_length(bytes);
    MPI_Bcast(&length, 1, MPI_INT, 0, MPI_COMM_WORLD);
    bytes.resize(static_cast<std::size_t>(length));
    MPI_Bcast(bytes.data(), length, MPI_BYTE, 0, MPI_COMM_WORLD);
    if (own_rank > 0) load_bytes(bytes, "rank 0", serialize);
}

#else

void join() {
    if (launched())
        throw InputError(
            "this baysim was built without MPI, so every rank would do all the work; use --shard I/N, or "
            "build it with MPI");
}

void leave() {}
std::vector<std::string> gather(const std::string& bytes) { return {bytes}; }
void share(const std::function<void(Archive&)>& /*serialize*/) {}

#endif

}  // namespace baysim::cluster
