#include "baysim/sim/base/host.hpp"

namespace baysim {

std::shared_ptr<Host>& Host::here() {
    thread_local std::shared_ptr<Host> host;
    return host;
}

void stop_if_asked() {
    if (const std::shared_ptr<Host>& host = Host::here(); host && host->wants_stop()) throw Interrupted{};
}

}  // namespace baysim
