#pragma once

#include "baysim/sim/bridge/asked_rules.hpp"
#include "baysim/sim/bridge/session.hpp"

namespace baysim::bridge {

/// What one request is carried out with.
struct Task {
    const Parcel& request;
    AskedRules& rules;
    Session& session;
    std::shared_ptr<Workspace> workspace;
    Parcel& reply;
};

/// Does what the request's `task` names, and returns its value.
Json carry_out(const Task& task);

/// The task "command".
Json perform_command(const Task& task);

}  // namespace baysim::bridge
