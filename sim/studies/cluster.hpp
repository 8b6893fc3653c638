#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include "baysim/world/archive.hpp"

// The only code that knows MPI. Outside mpirun or srun, or in a build without MPI, there is one rank.
namespace baysim::cluster {

/// Joins the ranks that a launcher started, if one did. Ranks that were given different shards work apart.
void join(const std::string& shard = "");

/// Refuses to go on if a launcher has started several tasks that MPI does not join, since each would do all
/// the work.
void refuse_foreign_launcher();

/// When the work is done. The first rank dismisses the others, which wait for that.
void leave();

/// When it has failed: ends every rank. Returns if there are no others.
void abandon(int status);

/// From now on this rank works as if there were no others.
void work_alone();

int rank();
int size();

/// Saves on rank 0, and loads that on the others.
void share(const std::function<void(Archive&)>& serialize);

/// What `share` throws on the others if rank 0 has left instead.
struct Dismissed : std::runtime_error {
    Dismissed() : std::runtime_error("the first rank has finished") {}
};

/// Sends bytes to rank 0, and waits for its answer. Any thread may call it.
std::string ask(const std::string& question);

/// On rank 0: answers one question, if one is waiting.
bool answer(const std::function<std::string(const std::string&)>& reply);

}  // namespace baysim::cluster
