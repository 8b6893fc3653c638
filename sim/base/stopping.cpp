#include "baysim/sim/base/stopping.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>

#include <unistd.h>

namespace baysim {
namespace {

constexpr std::array stop_signals{SIGINT, SIGTERM, SIGHUP};
constexpr unsigned seconds_of_lingering = 10;

std::array<struct sigaction, NSIG> actions_before{};
std::atomic<bool> is_lingering_rank{false};
std::atomic<int> deferred_stops{0};
std::atomic<std::int64_t> first_signal_ms{0};

extern "C" void on_stop_signal(int signal) {
    const struct sigaction& before = actions_before[static_cast<std::size_t>(signal)];
    const bool is_deferred = is_lingering_rank || deferred_stops > 0 || first_signal_ms != 0;
    if (!is_deferred && before.sa_handler == SIG_IGN) return;

    timespec clock{};
    clock_gettime(CLOCK_MONOTONIC, &clock);
    const std::int64_t now_ms = 1 + clock.tv_sec * 1000 + clock.tv_nsec / 1'000'000;
    std::int64_t first_ms = 0;
    const bool is_first = is_deferred && first_signal_ms.compare_exchange_strong(first_ms, now_ms);
    if (is_first && is_lingering_rank) alarm(seconds_of_lingering);
    if (is_deferred && (is_first || signal != SIGINT || now_ms - first_ms < 1000)) return;
    sigaction(signal, &before, nullptr);
    raise(signal);
}

}  // namespace

StopSignals::StopSignals(bool lingers) {
    is_lingering_rank = lingers;
    struct sigaction action {};
    action.sa_handler = on_stop_signal;
    action.sa_flags = SA_RESTART;
    for (const int signal : stop_signals) {
        struct sigaction& before = actions_before[static_cast<std::size_t>(signal)];
        sigaction(signal, nullptr, &before);
        const bool is_under_nohup = signal == SIGHUP && before.sa_handler == SIG_IGN;
        if (!is_under_nohup) sigaction(signal, &action, nullptr);
    }
}

StopSignals::~StopSignals() {
    first_signal_ms = 0;
    for (const int signal : stop_signals)
        sigaction(signal, &actions_before[static_cast<std::size_t>(signal)], nullptr);
}

DeferredStop::DeferredStop() { ++deferred_stops; }
DeferredStop::~DeferredStop() { --deferred_stops; }

bool stop_requested() { return first_signal_ms != 0; }

}  // namespace baysim
