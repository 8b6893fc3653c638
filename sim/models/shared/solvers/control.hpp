#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "baysim/sim/models/shared/solvers/jet.hpp"

// Optimal control of two stocks by two efforts, in discrete time.
namespace baysim::lumped {

template <class Number>
using Two = std::array<Number, 2>;

template <class Number>
struct Transition {
    Two<Number> next;
    Number reward;  ///< valued at the step's opening
};

/// Maximise the discounted rewards. States, and rewards per unit of time, should be of order one. Controls
/// run from 0 to 1.
struct ControlProblem {
    Two<double> start{};
    std::vector<double> lengths;  ///< of the steps
    double discount_rate = 0;     ///< continuous
    std::function<Transition<double>(const Two<double>& state, const Two<double>& control, double length)>
        step;
    std::function<Transition<Jet>(const Two<Jet>& state, const Two<Jet>& control, double length)> derivatives;

    /// Takes both of the above from one generic function.
    template <class Equations>
    void follow(const Equations& equations) {
        step = equations;
        derivatives = equations;
    }
};

struct ControlPath {
    std::vector<Two<double>> states;  ///< at each step's opening, then at the end
    std::vector<Two<double>> controls;
    double value = 0;
};

/// Chooses a step's controls from its number and its opening state.
using Policy = std::function<Two<double>(std::size_t step, const Two<double>& state)>;

ControlPath follow_policy(const ControlProblem& problem, const Policy& policy);

/// The local optimum reached from a first guess, or nothing if the search does not converge.
std::optional<ControlPath> optimal_control(const ControlProblem& problem, const Policy& guess,
                                           int most_iterations = 1500);

/// A state and controls that repeat themselves, and meet the first-order conditions.
struct RestPoint {
    Two<double> state{};
    Two<double> control{};
    Two<double> costate{};        ///< value of one more unit of each state
    Two<double> control_slope{};  ///< gain from one more unit of each control; zero for those solved for
};

/// Newton's method from a guess, for steps of length 1. States and controls that are not marked as free keep
/// the guess's values; free controls are not bounded.
std::optional<RestPoint> rest_point(const ControlProblem& problem, RestPoint guess, Two<bool> free_states,
                                    Two<bool> free_controls);

}  // namespace baysim::lumped
