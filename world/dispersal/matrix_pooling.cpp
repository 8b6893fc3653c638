#include <numeric>

#include <Eigen/SparseCore>

#include "baysim/world/dispersal/matrix.hpp"

namespace baysim {
namespace {

using GroundLinks = Eigen::SparseMatrix<double, Eigen::RowMajor>;

GroundLinks sparse_of(std::size_t rows, std::size_t columns,
                      const std::vector<Eigen::Triplet<double>>& terms) {
    GroundLinks matrix(static_cast<Eigen::Index>(rows), static_cast<Eigen::Index>(columns));
    matrix.setFromTriplets(terms.begin(), terms.end());
    return matrix;
}

/// From each ground's total to what settles in a cell of each ground.
GroundLinks between_grounds(const Grounds& grounds, const Sites& sites, const Links& links) {
    std::vector<Eigen::Triplet<double>> terms;
    for (std::size_t site = 0; site < sites.count(); ++site) {
        for (const Cell cell : sites.cells()[site])
            terms.emplace_back(static_cast<int>(site), static_cast<int>(grounds.of(cell)),
                               sites.share_of(cell) / grounds.size(grounds.of(cell)));
    }
    const GroundLinks parts = sparse_of(sites.count(), grounds.count(), terms);
    terms.clear();
    for (const Link& link : links) {
        if (sites.size(link.to) > 0) terms.emplace_back(link.to, link.from, link.share / sites.size(link.to));
    }
    const GroundLinks to_sites = sparse_of(sites.count(), sites.count(), terms) * parts;
    return GroundLinks(parts.transpose()) * to_sites;
}

class MatrixPooling final : public Pooling {
public:
    MatrixPooling(const Grounds& grounds, const Sites& sites, const Links& links, double weight, double gain,
                  std::unique_ptr<Pooling> rest)
        : links_(between_grounds(grounds, sites, links) * (weight * gain)),
          rest_weight_(1 - weight),
          cells_(static_cast<double>(grounds.grid().bay().size())),
          rest_(std::move(rest)) {
        for (Ground ground = 0; ground < grounds.count(); ++ground)
            per_supply_.push_back(grounds.size(ground));
        per_supply_ = carried(per_supply_, Direction::forward);
        for (double& supply : per_supply_) supply = supply > 1e-100 ? 1 / supply : 0;
    }

    std::vector<double> larvae(const std::vector<double>& stock, Direction direction) const override {
        return carried(stock, direction);
    }

    /// The mean over a ground's sources, by what each sends it.
    std::vector<double> room(const std::vector<double>& capacity, Direction direction) const override {
        const auto as_means = [&](std::vector<double> values) {
            for (std::size_t ground = 0; ground < values.size(); ++ground)
                values[ground] *= per_supply_[ground];
            return values;
        };
        return direction == Direction::forward ? as_means(carried(capacity, direction))
                                               : carried(as_means(capacity), direction);
    }

    bool is_smooth() const override { return false; }

private:
    std::vector<double> carried(const std::vector<double>& values, Direction direction) const {
        std::vector<double> result =
            rest_ && rest_weight_ > 0
                ? rest_->larvae(values, direction)
                : std::vector<double>(values.size(),
                                      std::accumulate(values.begin(), values.end(), 0.0) / cells_);
        for (double& value : result) value *= rest_weight_;
        for (std::size_t to = 0; to < result.size(); ++to) {
            GroundLinks::InnerIterator link(links_, static_cast<Eigen::Index>(to));
            if (direction == Direction::backward) {
                for (; link; ++link)
                    result[static_cast<std::size_t>(link.col())] += link.value() * values[to];
                continue;
            }
            double sum = 0;
            for (; link; ++link) sum += link.value() * values[static_cast<std::size_t>(link.col())];
            result[to] += sum;
        }
        return result;
    }

    GroundLinks links_;
    double rest_weight_;
    double cells_;
    std::unique_ptr<Pooling> rest_;
    std::vector<double> per_supply_;  // 0 for a ground that no larva reaches
};

}  // namespace

std::unique_ptr<Pooling> matrix_pooling(const Grounds& grounds, const Sites& sites, const Links& links,
                                        double weight, double gain, std::unique_ptr<Pooling> rest) {
    return std::make_unique<MatrixPooling>(grounds, sites, links, weight, gain, std::move(rest));
}

}  // namespace baysim
