#include "baysim/sim/studies/decision/effects.hpp"

#include <algorithm>
#include <cmath>

#include <Eigen/Core>
#include <boost/math/distributions/fisher_f.hpp>

namespace baysim {
namespace {

/// One key's part of a result, in each run.
struct Term {
    Eigen::VectorXd values;
    double freedom = 0;
    double merit = 0;
};

/// Adds what is new in a column, apart from its mean, to an orthonormal basis.
void extend_basis(Eigen::MatrixXd& basis, Eigen::VectorXd column) {
    const double size = column.norm();
    column.array() -= column.mean();
    for (int pass = 0; pass < 2 && basis.cols() > 0; ++pass) column -= basis * (basis.transpose() * column);
    if (column.norm() <= 1e-9 * size) return;
    basis.conservativeResize(column.size(), basis.cols() + 1);
    basis.col(basis.cols() - 1) = column.normalized();
}

/// Each piece has an equal share of the runs.
Eigen::MatrixXd broken_line(const Eigen::VectorXd& values, Eigen::Index pieces) {
    Eigen::VectorXd sorted = values;
    std::sort(sorted.begin(), sorted.end());
    Eigen::MatrixXd basis;
    for (Eigen::Index piece = 0; piece < pieces; ++piece)
        extend_basis(basis, (values.array() - sorted[piece * values.size() / pieces]).max(0.0));
    return basis;
}

Eigen::MatrixXd levels_of(const Eigen::VectorXd& values) {
    Eigen::MatrixXd basis;
    for (int name = 1; name <= values.maxCoeff(); ++name)
        extend_basis(basis, (values.array() == name).cast<double>());
    return basis;
}

}  // namespace

/// The shapes that a key's effect may take, each as an orthonormal basis.
struct Effects::Shapes {
    std::vector<Eigen::MatrixXd> bases;

    /// The shape that explains most for its freedom, if chance would do as well less often than `level`.
    /// `freedom` is what the mean and the other keys have left.
    Term fit(const Eigen::VectorXd& residual, double freedom, double level) const {
        const double total = residual.squaredNorm();
        Term best{Eigen::VectorXd::Zero(residual.size())};
        for (const Eigen::MatrixXd& basis : bases) {
            const auto used = static_cast<double>(basis.cols());
            if (used == 0 || freedom - used < 4 || total <= 0) continue;
            const Eigen::VectorXd weights = basis.transpose() * residual;
            const double explained = weights.squaredNorm();
            const double left = std::max(total - explained, 1e-12 * total);
            const double ratio = explained / used / (left / (freedom - used));
            // Schwarz's criterion.
            const double merit = freedom * std::log(total / left) - used * std::log(freedom);
            if (merit > best.merit &&
                cdf(complement(boost::math::fisher_f(used, freedom - used), ratio)) < level)
                best = {basis * weights, used, merit};
        }
        return best;
    }
};

Effects::Effects(const std::vector<Unknown>& unknowns, const std::vector<std::vector<double>>& drawn)
    : unknowns_(unknowns), shapes_(unknowns.size()) {
    for (std::size_t key = 0; key < unknowns.size(); ++key) {
        const Eigen::Map<const Eigen::VectorXd> values(drawn[key].data(), std::ssize(drawn[key]));
        if (unknowns[key].kind == Unknown::Kind::name) shapes_[key].bases = {levels_of(values)};
        if (unknowns[key].kind != Unknown::Kind::number) continue;
        for (const Eigen::Index pieces : {1, 2, 3, 5, 9}) {
            if (pieces == 1 || values.size() >= 8 * pieces)
                shapes_[key].bases.push_back(broken_line(values, pieces));
        }
    }
}

Effects::~Effects() = default;

std::vector<std::vector<double>> Effects::on(const std::vector<double>& result) const {
    const std::size_t keys = shapes_.size();
    Eigen::VectorXd residual = Eigen::Map<const Eigen::VectorXd>(result.data(), std::ssize(result));
    std::vector<std::vector<double>> effects(keys);
    if (keys == 0 || residual.minCoeff() == residual.maxCoeff()) return effects;
    residual.array() -= residual.mean();
    const double rounding = 1e-16 * residual.squaredNorm();
    const double level = 0.05 / static_cast<double>(keys);
    auto freedom = static_cast<double>(result.size() - 1);
    std::vector<Term> terms(keys, {Eigen::VectorXd::Zero(residual.size())});
    const auto refit = [&](std::size_t key) {
        residual += terms[key].values;
        freedom += terms[key].freedom;
        terms[key] = shapes_[key].fit(residual, freedom, level);
        residual -= terms[key].values;
        freedom -= terms[key].freedom;
    };
    // The strongest key is taken out first, so that the weaker ones show against what is left.
    for (std::size_t round = 0; round < keys && residual.squaredNorm() > rounding; ++round) {
        std::size_t strongest = keys;
        double most = 0;
        for (std::size_t key = 0; key < keys; ++key) {
            const double merit =
                terms[key].freedom > 0 ? 0 : shapes_[key].fit(residual, freedom, level).merit;
            if (merit > most) std::tie(strongest, most) = std::pair(key, merit);
        }
        if (strongest == keys) break;
        refit(strongest);
        for (std::size_t key = 0; key < keys; ++key) {
            if (terms[key].freedom > 0) refit(key);
        }
    }
    // To learn a key is to learn something of those that are correlated with it, so theirs stay in.
    for (std::size_t key = 0; key < keys; ++key) {
        Eigen::VectorXd own = residual;
        double own_freedom = freedom;
        for (std::size_t other = 0; other < keys; ++other) {
            if (unknowns_[other].family != unknowns_[key].family) continue;
            own += terms[other].values;
            own_freedom += terms[other].freedom;
        }
        const Term term = shapes_[key].fit(own, own_freedom, level);
        if (term.values.squaredNorm() > rounding) effects[key].assign(term.values.begin(), term.values.end());
    }
    return effects;
}

}  // namespace baysim
