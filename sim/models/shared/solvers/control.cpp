// Differential dynamic programming, with a logarithmic barrier for the bounds. It is Newton's method at a
// cost linear in the number of steps. Fishery problems are linear in effort, and so flat in its timing that
// the gradient methods of general libraries stop at a train of pulses.
#include "baysim/sim/models/shared/solvers/control.hpp"

#include <algorithm>

#include <Eigen/LU>

#include "baysim/world/elementary.hpp"

namespace baysim::lumped {
namespace {

using Eigen::Matrix2d;
using Eigen::Matrix4d;
using Eigen::Vector2d;
using Eigen::Vector4d;

constexpr double first_barrier = 1e-3;
constexpr int barrier_levels = 7;  // each a tenth of the one before

Eigen::Map<const Vector4d> slope_of(const Jet& jet) { return Eigen::Map<const Vector4d>(jet.slope.data()); }
Eigen::Map<const Matrix4d> curvature_of(const Jet& jet) {
    return Eigen::Map<const Matrix4d>(jet.curvature.data());
}

Transition<Jet> expansion(const ControlProblem& problem, const Two<double>& state, const Two<double>& control,
                          double length) {
    return problem.derivatives({Jet::variable(state[0], 0), Jet::variable(state[1], 1)},
                               {Jet::variable(control[0], 2), Jet::variable(control[1], 3)}, length);
}

class BarrierSearch {
public:
    BarrierSearch(const ControlProblem& problem, ControlPath path, int most_iterations)
        : problem_(problem),
          path_(std::move(path)),
          iterations_left_(most_iterations),
          expansions_(problem.lengths.size()),
          moves_(problem.lengths.size()) {}

    const ControlPath& path() const { return path_; }

    /// Converges on the optimum for one weight of the barrier. The first move keeps the curvature of the
    /// weight before, which makes it the tangent of the path of optima.
    bool settle(double barrier, double barrier_before) {
        for (double curved = barrier_before; iterations_left_-- > 0; curved = barrier) {
            for (std::size_t k = 0; k < moves_.size(); ++k)
                expansions_[k] = expansion(problem_, path_.states[k], path_.controls[k], problem_.lengths[k]);
            while (!plan(barrier, curved)) {
                if (!stiffen(barrier)) return false;
            }
            if (curved == barrier && largest_gain_ < 0.1 * barrier && damping_ <= barrier) return true;
            if (!advance(barrier) && curved == barrier && !stiffen(barrier)) return false;
        }
        return false;
    }

private:
    struct Move {
        Vector2d shift = Vector2d::Zero();
        Matrix2d feedback = Matrix2d::Zero();
    };

    bool stiffen(double barrier) {
        damping_ = std::max(4 * damping_, barrier / 10);
        return damping_ < 1e9;
    }

    /// The backward pass. False if the damped problem is not concave.
    bool plan(double barrier, double curved) {
        Vector2d value_slope = Vector2d::Zero();
        Matrix2d value_curvature = Matrix2d::Zero();
        largest_gain_ = 0;
        for (std::size_t k = moves_.size(); k-- > 0;) {
            const Transition<Jet>& step = expansions_[k];
            const double length = problem_.lengths[k];
            const double discount = elementary::exp(-problem_.discount_rate * length);
            Eigen::Matrix<double, 4, 2> flow;
            flow << slope_of(step.next[0]), slope_of(step.next[1]);
            Vector4d slope = slope_of(step.reward) + discount * flow * value_slope;
            Matrix4d curvature =
                curvature_of(step.reward) + discount * (flow * value_curvature * flow.transpose() +
                                                        value_slope[0] * curvature_of(step.next[0]) +
                                                        value_slope[1] * curvature_of(step.next[1]));
            for (const int i : {0, 1}) {
                const double u = path_.controls[k][static_cast<std::size_t>(i)];
                slope[2 + i] += length * barrier * (1 / u - 1 / (1 - u));
                curvature(2 + i, 2 + i) -=
                    length * (curved * (1 / (u * u) + 1 / ((1 - u) * (1 - u))) + damping_);
            }
            const Matrix2d in_controls = curvature.bottomRightCorner<2, 2>();
            if (!(in_controls(0, 0) < 0 && in_controls.determinant() > 0)) return false;
            const Matrix2d inverse = -in_controls.inverse();
            moves_[k] = {inverse * slope.tail<2>(), inverse * curvature.bottomLeftCorner<2, 2>()};
            // Measured in each step's own money, so that far years converge as well as near ones.
            largest_gain_ = std::max(largest_gain_, slope.tail<2>().dot(moves_[k].shift) / length);
            value_slope = slope.head<2>() + curvature.topRightCorner<2, 2>() * moves_[k].shift;
            const Matrix2d next =
                curvature.topLeftCorner<2, 2>() + curvature.topRightCorner<2, 2>() * moves_[k].feedback;
            value_curvature = (next + next.transpose()) / 2;
        }
        return value_slope.allFinite();
    }

    double merit(const ControlPath& path, double barrier) const {
        double sum = path.value;
        double time = 0;
        for (std::size_t k = 0; k < moves_.size(); time += problem_.lengths[k++]) {
            const auto [u, v] = path.controls[k];
            sum += barrier * problem_.lengths[k] * elementary::exp(-problem_.discount_rate * time) *
                   elementary::log(u * (1 - u) * v * (1 - v));
        }
        return sum;
    }

    /// The forward pass, with a line search.
    bool advance(double barrier) {
        const double before = merit(path_, barrier);
        for (int halvings = 0; halvings < 12; ++halvings) {
            ControlPath trial = follow_policy(problem_, [&](std::size_t k, const Two<double>& state) {
                const Vector2d drift(state[0] - path_.states[k][0], state[1] - path_.states[k][1]);
                const Vector2d change =
                    std::ldexp(1.0, -halvings) * moves_[k].shift + moves_[k].feedback * drift;
                const auto inside = [](double u, double by) {
                    return std::clamp(u + by, 0.05 * u, 1 - std::max(0.05 * (1 - u), 1e-15));
                };
                return Two<double>{inside(path_.controls[k][0], change[0]),
                                   inside(path_.controls[k][1], change[1])};
            });
            // A gain in far years is discounted below the rounding error of the sum.
            if (merit(trial, barrier) > before - 1e-13 * (1 + std::abs(before))) {
                path_ = std::move(trial);
                if (halvings <= 1) damping_ = damping_ < barrier / 10 ? 0 : damping_ / 5;
                if (halvings > 3) stiffen(barrier);
                return true;
            }
        }
        return false;
    }

    const ControlProblem& problem_;
    ControlPath path_;
    int iterations_left_;
    std::vector<Transition<Jet>> expansions_;
    std::vector<Move> moves_;
    double damping_ = 0;
    double largest_gain_ = 0;
};

}  // namespace

ControlPath follow_policy(const ControlProblem& problem, const Policy& policy) {
    ControlPath path{{problem.start}, {}, 0};
    path.states.reserve(problem.lengths.size() + 1);
    path.controls.reserve(problem.lengths.size());
    double time = 0;
    for (const double length : problem.lengths) {
        path.controls.push_back(policy(path.controls.size(), path.states.back()));
        const Transition<double> step = problem.step(path.states.back(), path.controls.back(), length);
        path.states.push_back(step.next);
        path.value += elementary::exp(-problem.discount_rate * time) * step.reward;
        time += length;
    }
    return path;
}

std::optional<ControlPath> optimal_control(const ControlProblem& problem, const Policy& guess,
                                           int most_iterations) {
    const Policy inside = [&](std::size_t k, const Two<double>& state) {
        const auto [u, v] = guess(k, state);
        return Two<double>{std::clamp(u, 1e-4, 1 - 1e-4), std::clamp(v, 1e-4, 1 - 1e-4)};
    };
    BarrierSearch search(problem, follow_policy(problem, inside), most_iterations);
    for (int level = 0; level < barrier_levels; ++level) {
        const double barrier = first_barrier * elementary::pow(0.1, level);
        if (!search.settle(barrier, level == 0 ? barrier : 10 * barrier)) return std::nullopt;
    }
    // The barrier keeps a control just short of a bound on which it belongs.
    const auto snapped = [](double u) { return u < 1e-5 ? 0 : u > 1 - 1e-5 ? 1 : u; };
    ControlPath path = follow_policy(problem, [&](std::size_t k, const Two<double>&) {
        return Two<double>{snapped(search.path().controls[k][0]), snapped(search.path().controls[k][1])};
    });
    if (!std::isfinite(path.value)) return std::nullopt;
    return path;
}

std::optional<RestPoint> rest_point(const ControlProblem& problem, RestPoint guess, Two<bool> free_states,
                                    Two<bool> free_controls) {
    const double discount = elementary::exp(-problem.discount_rate);
    const std::array<bool, 6> solved{free_states[0],   free_states[1], free_controls[0],
                                     free_controls[1], free_states[0], free_states[1]};
    for (int iteration = 0; iteration < 60; ++iteration) {
        const Transition<Jet> step = expansion(problem, guess.state, guess.control, 1);
        const Jet hamiltonian =
            step.reward + discount * (guess.costate[0] * step.next[0] + guess.costate[1] * step.next[1]);
        // Unknowns: states, controls, costates. Equations: adjoint, first-order, rest.
        Eigen::Matrix<double, 6, 1> residual;
        Eigen::Matrix<double, 6, 6> jacobian = Eigen::Matrix<double, 6, 6>::Zero();
        residual.head<4>() = slope_of(hamiltonian);
        jacobian.topLeftCorner<4, 4>() = curvature_of(hamiltonian);
        for (const int i : {0, 1}) {
            const auto s = static_cast<std::size_t>(i);
            residual[i] -= guess.costate[s];
            residual[4 + i] = step.next[s].value - guess.state[s];
            jacobian.block<4, 1>(0, 4 + i) = discount * slope_of(step.next[s]);
            jacobian.block<1, 4>(4 + i, 0) = slope_of(step.next[s]).transpose();
            jacobian(i, 4 + i) -= 1;
            jacobian(4 + i, i) -= 1;
        }
        for (int i = 0; i < 6; ++i) {
            if (solved[static_cast<std::size_t>(i)]) continue;
            jacobian.row(i).setZero();
            jacobian.col(i).setZero();
            jacobian(i, i) = 1;
            residual[i] = 0;
        }
        if (!residual.allFinite() || !jacobian.allFinite()) return std::nullopt;
        if (residual.cwiseAbs().maxCoeff() < 1e-12) {
            guess.control_slope = {hamiltonian.slope[2], hamiltonian.slope[3]};
            return guess;
        }
        Eigen::Matrix<double, 6, 1> move = jacobian.fullPivLu().solve(-residual);
        move /= std::max(1.0, 2 * move.head<4>().cwiseAbs().maxCoeff());
        for (const int i : {0, 1}) {
            const auto s = static_cast<std::size_t>(i);
            guess.state[s] += move[i];
            guess.control[s] += move[2 + i];
            guess.costate[s] += move[4 + i];
        }
    }
    return std::nullopt;
}

}  // namespace baysim::lumped
