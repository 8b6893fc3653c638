#pragma once

#include <functional>
#include <string>
#include <vector>

#include "baysim/world/archive.hpp"

// The only code that knows MPI. Outside mpirun or srun, or in a build without MPI, there is one rank.
namespace baysim::cluster {

/// Joins the ranks that a launcher started, if one did.
void join();

/// A rank that fails must not call this: by exiting without it, it has the launcher end the others.
void leave();

/// From now on this rank works as if there were no others.
void work_alone();

int rank();
int size();

/// Every rank's bytes, on rank 0; nothing on the others.
std::vector<std::string> gather(const std::string& bytes);

/// Saves on rank 0, and loads that on the others.
void share(const std::function<void(Archive&)>& serialize);

}  // namespace baysim::cluster
