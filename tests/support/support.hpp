#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <doctest/doctest.h>

#include "baysim/sim/report/json.hpp"
#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/error.hpp"

namespace baysim::test {

/// An empty folder that is removed with the object.
class Scratch {
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    std::filesystem::path operator/(const std::string& name) const { return path_ / name; }
    std::filesystem::path write(const std::string& name, const std::string& bytes) const;

private:
    std::filesystem::path path_;
};

struct Outcome {
    int status = 0;
    std::string out;
    std::string err;

    Json json() const { return Json::parse(out); }
};

/// Starts a program, without a shell, and returns its process id. Its output goes to the two files.
int spawn(const std::vector<std::string>& words, const std::string& out = "/dev/null",
          const std::string& err = "/dev/null");

/// Waits for a process. The status is 128 plus the signal if one ended it.
int wait_for(int process);

/// Runs a program to its end.
Outcome execute(const std::vector<std::string>& words);

/// Runs the built `baysim` with these arguments.
Outcome baysim(std::vector<std::string> arguments);

std::string slurp(const std::filesystem::path& file);

/// A scenario from configs/, with KEY=VALUE changes.
Scenario shipped(const std::string& name, const std::vector<std::string>& changes = {});

inline bool has(const std::string& text, const std::string& part) { return text.find(part) != text.npos; }

/// A purely relative tolerance; doctest's own has an absolute part that hides errors in small values.
inline doctest::Approx within(double share, double of) { return doctest::Approx(of).epsilon(share).scale(0); }

/// The message with which `action` refuses its input, or "" if it does not.
template <class Action>
std::string refusal(Action action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

}  // namespace baysim::test
