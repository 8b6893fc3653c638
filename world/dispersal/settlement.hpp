#pragma once

#include <memory>
#include <vector>

#include "baysim/world/dispersal/pooling.hpp"

namespace baysim {

/// Where larvae settle: solves (1 - L² ∇² + ∇·drift) P = source on grounds, by finite volumes. The matrix is
/// factorised once. The coast is a wall; the open sea and the map's edge are walls too unless the bay
/// `leaks`, or a flow leaves there.
class Settlement final : public Pooling {
public:
    Settlement(const Grounds& grounds, double range_m, const Drift& drift = {}, bool leaks = false);
    ~Settlement() override;

    /// From each ground's total source, its settlement for each cell.
    std::vector<double> solve(const std::vector<double>& totals,
                              Direction direction = Direction::forward) const;

    std::vector<double> larvae(const std::vector<double>& stock, Direction direction) const override {
        return solve(stock, direction);
    }
    std::vector<double> room(const std::vector<double>& capacity, Direction direction) const override {
        return solve(capacity, direction);
    }
    bool is_smooth() const override { return true; }

private:
    struct Factors;
    std::unique_ptr<Factors> factors_;
};

}  // namespace baysim
