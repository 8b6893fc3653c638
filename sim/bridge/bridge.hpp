#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

// All that the Python and R modules see of baysim.
//
// Work runs on threads of its own, and never calls the language. The language waits, and is told of progress
// and of questions for the user's rules. So its errors and interrupts never pass through C++, and its code
// only ever runs on the thread that asked for the work.
namespace baysim::bridge {

/// JSON, which refers to its bulky parts as {"$": "bytes", "at": I} or {"$": "numbers", "at": I}, from 0.
struct Message {
    std::string json;
    std::vector<std::string> bytes{};
    std::vector<std::vector<double>> numbers{};
};

/// Does one task at a time, and keeps a simulation between them. Misuse throws std::exception.
class __attribute__((visibility("default"))) Worker {
public:
    Worker();
    /// Stops the task.
    ~Worker();
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;

    /// tasks.cpp lists the requests.
    void start(Message request);

    /// Returns when there is news, or after so many seconds. Its `state` is working, asks, done or failed.
    Message wait(double seconds);

    /// One map of the situation that a strategy is asked about. `into` has a number for each cell of the
    /// frame.
    void look(const std::string& map, double* into, std::size_t count);
    /// A strategy's scores, or a harvest rule's one number.
    void answer(const double* values, std::size_t count);

    /// Ends the task, if there is one, and waits for its threads.
    void stop();

    /// Gives `other` this one's simulation as it stands, for its task "branch".
    void lend_to(Worker& other);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace baysim::bridge
