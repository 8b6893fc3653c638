#include "baysim/sim/studies/forecast/posterior.hpp"

#include <algorithm>

#include <Eigen/Cholesky>

#include "baysim/sim/base/notices.hpp"
#include "baysim/sim/base/progress.hpp"
#include "baysim/sim/studies/forecast/filter.hpp"
#include "baysim/world/random.hpp"

namespace baysim::forecasting {
namespace {

constexpr std::size_t starts = 24;
constexpr std::size_t search_rounds = 16;
constexpr int steps_of_a_chain = 9;

void carry_vector(Archive& archive, Eigen::VectorXd& vector) {
    std::vector<double> values(vector.begin(), vector.end());
    archive(values);
    vector = Eigen::Map<const Eigen::VectorXd>(values.data(), std::ssize(values));
}

struct Tried {
    Eigen::VectorXd scores{};
    Eigen::VectorXd terms{};  // each record's log likelihood
    double log_density = -HUGE_VAL;

    void serialize(Archive& archive) {
        carry_vector(archive, scores);
        carry_vector(archive, terms);
        archive(log_density);
    }
};

struct Target {
    const Lattice& lattice;
    const Priors& priors;
    Stages& stages;

    Eigen::Index size() const { return std::ssize(priors.all()); }

    Tried at(const Eigen::VectorXd& scores) const {
        const std::vector<double> terms =
            Filter(lattice, priors.at({scores.begin(), scores.end()})).hear_all();
        Tried tried{scores, Eigen::Map<const Eigen::VectorXd>(terms.data(), std::ssize(terms))};
        const double log_density = tried.terms.sum() - scores.squaredNorm() / 2;
        if (std::isfinite(log_density)) tried.log_density = log_density;
        return tried;
    }

    std::vector<Tried> at_each(const std::vector<Eigen::VectorXd>& points) const {
        return stages.each(points.size(), "", [&](std::uint64_t i) { return at(points[i]); });
    }
};

Eigen::VectorXd normal_scores(Eigen::Index count, Stream& luck) {
    Eigen::VectorXd scores(count);
    for (double& score : scores) score = luck.normal();
    return scores;
}

Tried best_of(const std::vector<Tried>& tried) {
    return *std::max_element(tried.begin(), tried.end(),
                             [](const Tried& a, const Tried& b) { return a.log_density < b.log_density; });
}

Tried best_start(const Target& target, std::uint64_t seed) {
    Stream luck(seed, "starts");
    std::vector<Eigen::VectorXd> points{Eigen::VectorXd::Zero(target.size())};
    while (points.size() < starts) points.emplace_back(0.7 * normal_scores(target.size(), luck));
    return target.stages.step([&] { return best_of(target.at_each(points)); });
}

/// Where the climb is after a round.
struct Peak {
    Tried here{};
    Eigen::VectorXd precision{};  // a square, by columns
    bool is_reached = false;

    void serialize(Archive& archive) {
        archive(here, is_reached);
        carry_vector(archive, precision);
        archive.expect(precision.size() == here.scores.size() * here.scores.size());
    }
};

/// The records' slopes give the curvature too, as in Berndt, Hall, Hall and Hausman (1974).
Peak climb_a_round(const Target& target, const Peak& from) {
    constexpr double nudge = 0.02;
    const Tried& here = from.here;
    std::vector<Eigen::VectorXd> points(static_cast<std::size_t>(target.size()), here.scores);
    for (Eigen::Index i = 0; i < target.size(); ++i) points[static_cast<std::size_t>(i)][i] += nudge;
    const std::vector<Tried> nudged = target.at_each(points);
    Eigen::MatrixXd slopes(here.terms.size(), target.size());
    for (Eigen::Index i = 0; i < target.size(); ++i)
        slopes.col(i) = (nudged[static_cast<std::size_t>(i)].terms - here.terms) / nudge;
    if (!slopes.allFinite()) return {here, from.precision, true};
    const Eigen::MatrixXd precision =
        slopes.transpose() * slopes + Eigen::MatrixXd::Identity(target.size(), target.size());
    const Eigen::VectorXd step = precision.llt().solve(slopes.colwise().sum().transpose() - here.scores);

    const Tried next = best_of(target.at_each(
        {here.scores + 0.15 * step, here.scores + 0.5 * step, here.scores + step, here.scores + 2 * step}));
    const double gain = next.log_density - here.log_density;
    return {gain > 0 ? next : here, precision.reshaped(), gain < 0.05};
}

Peak climb(const Target& target, const Tried& start, const std::string& label) {
    Progress progress(label, cluster::rank() == 0 ? search_rounds : 0);
    Peak peak{start, Eigen::MatrixXd::Identity(target.size(), target.size()).reshaped()};
    for (std::size_t round = 0; round < search_rounds && !peak.is_reached; ++round) {
        peak = target.stages.step([&] { return climb_a_round(target, peak); });
        progress.advance();
    }
    return peak;
}

/// Crank-Nicolson steps, which leave the normal curve as it is and are refused only for the posterior's
/// departures from it. A chain starts from that curve.
Eigen::VectorXd walk(const Target& target, const Eigen::VectorXd& peak, const Eigen::MatrixXd& root,
                     Stream& luck) {
    constexpr double stride = 0.6;
    const auto excess = [&](const Eigen::VectorXd& offset) {
        return target.at(peak + root * offset).log_density + offset.squaredNorm() / 2;
    };
    Eigen::VectorXd offset = normal_scores(target.size(), luck);
    double here = excess(offset);
    for (int step = 0; step < steps_of_a_chain; ++step) {
        const Eigen::VectorXd next =
            std::sqrt(1 - stride * stride) * offset + stride * normal_scores(target.size(), luck);
        const double there = excess(next);
        if (std::log(luck.uniform()) > there - here) continue;
        offset = next;
        here = there;
    }
    return peak + root * offset;
}

}  // namespace

std::vector<std::vector<double>> draw_posterior(const Lattice& lattice, const Priors& priors,
                                                std::size_t draws, std::uint64_t seed,
                                                const std::string& label, Stages& stages, std::size_t times) {
    const Target target{lattice, priors, stages};
    const auto began = std::chrono::steady_clock::now();
    const Tried start = best_start(target, seed);
    const std::size_t passes = search_rounds / 2 * (priors.all().size() + 4) + draws * (steps_of_a_chain + 2);
    if (cluster::rank() == 0)
        warn_if_long(std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count() *
                     static_cast<double>(times * passes) / starts);
    const Peak peak = climb(target, start, label);
    const Eigen::MatrixXd precision = peak.precision.reshaped(target.size(), target.size());
    const Eigen::MatrixXd root =
        precision.llt().matrixU().solve(Eigen::MatrixXd::Identity(target.size(), target.size()));
    const Eigen::MatrixXd mirrored = -root;

    return stages.each(draws, label, [&](std::uint64_t chain) {
        // Chains go in mirrored pairs, so that a few draws do not all lean one way.
        Stream luck(seed, "posterior", chain / 2);
        const Eigen::VectorXd scores = walk(target, peak.here.scores, chain % 2 == 0 ? root : mirrored, luck);
        return std::vector<double>(scores.begin(), scores.end());
    });
}

}  // namespace baysim::forecasting
