#include "baysim/sim/studies/forecast/baselines.hpp"

#include <algorithm>
#include <span>

#include <Eigen/Cholesky>

namespace baysim::forecasting {
namespace {

double squared_metres(Point a, Point b) { return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y); }

/// On two standardised features.
class Regression {
public:
    void add(const Eigen::Vector2d& features, double outcome) { rows_.emplace_back(features, outcome); }

    /// By Newton's method, with a penalty of ridge × slope² / 2.
    void solve(double ridge) {
        const auto count = static_cast<double>(rows_.size());
        for (const auto& row : rows_) centre_ += row.first / count;
        for (const auto& row : rows_) scale_ += (row.first - centre_).cwiseAbs2() / count;
        for (double& scale : scale_) scale = scale > 1e-12 ? std::sqrt(scale) : 1;
        const Eigen::Vector3d penalty(1e-6, ridge, ridge);
        for (int round = 0; round < 40; ++round) {
            Eigen::Vector3d slope = penalty.cwiseProduct(weights_);
            Eigen::Matrix3d curvature = penalty.asDiagonal();
            for (const auto& row : rows_) {
                const Eigen::Vector3d x = standard(row.first);
                const double chance = at(row.first);
                slope += (chance - row.second) * x;
                curvature += chance * (1 - chance) * x * x.transpose();
            }
            const Eigen::Vector3d step = curvature.llt().solve(slope);
            weights_ -= step / std::max(1.0, step.norm() / 2);
            if (step.norm() < 1e-9) break;
        }
    }

    double at(const Eigen::Vector2d& features) const {
        return 1 / (1 + std::exp(-weights_.dot(standard(features))));
    }

private:
    Eigen::Vector3d standard(const Eigen::Vector2d& features) const {
        return {1, (features[0] - centre_[0]) / scale_[0], (features[1] - centre_[1]) / scale_[1]};
    }

    std::vector<std::pair<Eigen::Vector2d, double>> rows_;
    Eigen::Vector2d centre_ = Eigen::Vector2d::Zero();
    Eigen::Vector2d scale_ = Eigen::Vector2d::Zero();
    Eigen::Vector3d weights_ = Eigen::Vector3d::Zero();
};

/// What was known at the end of a year.
class Origin {
public:
    explicit Origin(std::span<const Look> past) : year_(past.back().year) {
        for (const Look& look : past) {
            if (look.value > 0) finds_.push_back(look.spot.at);
            if (look.year == year_) latest_.push_back(&look);
        }
    }

    /// The year; the nearest station's last result, and the lead; the distance to the nearest find, and the
    /// lead.
    std::array<Eigen::Vector2d, 3> features_of(const Look& look) const {
        const Point at = look.spot.at;
        const Look* nearest =
            *std::min_element(latest_.begin(), latest_.end(), [&](const Look* a, const Look* b) {
                return squared_metres(a->spot.at, at) < squared_metres(b->spot.at, at);
            });
        double least = HUGE_VAL;
        for (const Point find : finds_) least = std::min(least, squared_metres(find, at));
        const double lead = look.year - year_;
        return {{{look.year, 0},
                 {nearest->value > 0 ? 1 : 0, lead},
                 {std::log1p(std::sqrt(least) / 1000), lead}}};
    }

private:
    int year_;
    std::vector<Point> finds_;
    std::vector<const Look*> latest_;
};

}  // namespace

bool can_fit_baselines(const std::vector<Look>& known) {
    return std::any_of(known.begin(), known.end(),
                       [&](const Look& look) { return look.value > 0 && look.year < known.back().year; });
}

std::array<std::vector<double>, 3> baseline_chances(const std::vector<Look>& known,
                                                    const std::vector<Look>& targets) {
    std::array<Regression, 3> fits;
    bool has_find = false;
    for (std::size_t end = 1; end < known.size(); ++end) {
        has_find = has_find || known[end - 1].value > 0;
        if (!has_find || known[end].year == known[end - 1].year) continue;
        const Origin origin{std::span(known).first(end)};
        for (const Look& later : std::span(known).subspan(end)) {
            const std::array features = origin.features_of(later);
            for (std::size_t i = 0; i < fits.size(); ++i) fits[i].add(features[i], later.value > 0 ? 1 : 0);
        }
    }
    std::array<std::vector<double>, 3> chances;
    const Origin origin(known);
    for (Regression& fit : fits) fit.solve(1);
    for (const Look& target : targets) {
        const std::array features = origin.features_of(target);
        for (std::size_t i = 0; i < fits.size(); ++i) chances[i].push_back(fits[i].at(features[i]));
    }
    return chances;
}

double cover_by_one_curve(const std::vector<Look>& known, int year) {
    Regression curve;
    for (const Look& look : known) {
        if (look.kind == RecordKind::cover) curve.add({look.year, 0}, look.value);
    }
    curve.solve(1e-6);
    return curve.at({year, 0});
}

double km_to_a_find(const std::vector<Look>& known, Point point) {
    double least = HUGE_VAL;
    for (const Look& look : known)
        least = look.value > 0 ? std::min(least, squared_metres(look.spot.at, point)) : least;
    return std::sqrt(least) / 1000;
}

}  // namespace baysim::forecasting
