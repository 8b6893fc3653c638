#include "baysim/sim/base/inputs.hpp"

#include <mutex>

#include <sys/stat.h>

namespace baysim {
namespace {

std::mutex noting_inputs;
std::set<Inputs*> live_inputs;

}  // namespace

void note_input(const std::filesystem::path& file) {
    const std::scoped_lock lock(noting_inputs);
    struct stat status {};
    if (live_inputs.empty() || stat(file.c_str(), &status) != 0) return;
    for (Inputs* inputs : live_inputs) inputs->files_.emplace(status.st_dev, status.st_ino);
}

Inputs::Inputs() {
    const std::scoped_lock lock(noting_inputs);
    live_inputs.insert(this);
}

Inputs::~Inputs() {
    const std::scoped_lock lock(noting_inputs);
    live_inputs.erase(this);
}

bool Inputs::include(const std::filesystem::path& file) const {
    const std::scoped_lock lock(noting_inputs);
    struct stat status {};
    return stat(file.c_str(), &status) == 0 && files_.contains({status.st_dev, status.st_ino});
}

}  // namespace baysim
