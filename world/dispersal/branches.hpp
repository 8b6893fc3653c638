#pragma once

#include <cstdint>
#include <vector>

namespace baysim {

/// Solves L D Lᵀ x = b on threads. The columns of L form a tree, and each touches only those between it and
/// the root. So below a trunk the tree falls into branches that do not meet. They do not depend on the number
/// of threads, and so neither does the rounding.
class Branches {
public:
    /// L without its diagonal of ones, by columns, each in the order of its rows; and D. They must outlive
    /// the branches.
    struct Factors {
        std::size_t size;
        const int* starts;
        const int* rows;
        const double* values;
        const double* diagonal;
    };

    explicit Branches(const Factors& factors);

    /// From b to x.
    void solve(std::vector<double>& values) const;

private:
    using Columns = std::vector<std::uint32_t>;  // in order

    void forward(const Columns& columns, double* values) const;
    void backward(const Columns& columns, const double* from, double* values) const;

    Factors factors_;
    Columns trunk_;
    std::vector<Columns> branches_;
};

}  // namespace baysim
