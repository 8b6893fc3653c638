#pragma once

#include <stdexcept>

// What SIGINT, SIGTERM and SIGHUP do. Only the program catches them; in a host such as Python, no stop is
// ever requested.
namespace baysim {

/// Catches the signals while it lives. One ends the program as usual, unless a DeferredStop lives too.
class StopSignals {
public:
    /// A rank that `lingers` outlives a signal by some seconds. Its end would have the launcher kill the
    /// first rank before that has saved.
    explicit StopSignals(bool lingers);
    ~StopSignals();
    StopSignals(const StopSignals&) = delete;
    StopSignals& operator=(const StopSignals&) = delete;
};

/// While one lives, a signal only requests a stop, however often it comes: `timeout` and schedulers send it
/// both to the process and to its group. Only Ctrl-C, pressed again after a second, ends the program at once.
class DeferredStop {
public:
    DeferredStop();
    ~DeferredStop();
    DeferredStop(const DeferredStop&) = delete;
    DeferredStop& operator=(const DeferredStop&) = delete;
};

bool stop_requested();

/// How work ends when it heeds that request.
struct Stopped : std::runtime_error {
    using std::runtime_error::runtime_error;
};

}  // namespace baysim
