#include "baysim/world/dispersal/branches.hpp"

#include <algorithm>

#include "baysim/world/parallel.hpp"

namespace baysim {

Branches::Branches(const Factors& factors) : factors_(factors), branches_(4) {
    const std::size_t size = factors.size;
    const auto parent_of = [&](std::size_t column) {
        const int first = factors.starts[column];
        return first < factors.starts[column + 1] ? static_cast<std::size_t>(factors.rows[first]) : size;
    };
    // The work of each column with all that is below it. One more stands for the whole.
    std::vector<double> work(size + 1);
    for (std::size_t column = 0; column < size; ++column) {
        work[column] += 1 + factors.starts[column + 1] - factors.starts[column];
        work[parent_of(column)] += work[column];
    }
    const double most = work[size] / static_cast<double>(branches_.size());

    // The boughs that leave the trunk are dealt out, the heaviest first, each to the lightest branch.
    std::vector<std::size_t> boughs;
    for (std::size_t column = 0; column < size; ++column) {
        if (work[column] <= most && work[parent_of(column)] > most) boughs.push_back(column);
    }
    std::stable_sort(boughs.begin(), boughs.end(),
                     [&](std::size_t a, std::size_t b) { return work[a] > work[b]; });
    std::vector<double> loads(branches_.size());
    std::vector<Columns*> home(size + 1, &trunk_);
    for (const std::size_t bough : boughs) {
        const auto lightest =
            static_cast<std::size_t>(std::min_element(loads.begin(), loads.end()) - loads.begin());
        loads[lightest] += work[bough];
        home[bough] = &branches_[lightest];
    }
    for (std::size_t column = size; column-- > 0;) {
        if (home[parent_of(column)] != &trunk_) home[column] = home[parent_of(column)];
    }
    for (std::uint32_t column = 0; column < size; ++column) home[column]->push_back(column);
}

void Branches::forward(const Columns& columns, double* values) const {
    const Factors f = factors_;
    for (const std::uint32_t column : columns) {
        const double own = values[column];
        for (int i = f.starts[column]; i < f.starts[column + 1]; ++i) values[f.rows[i]] -= own * f.values[i];
    }
}

void Branches::backward(const Columns& columns, const double* from, double* values) const {
    const Factors f = factors_;
    for (auto column = columns.rbegin(); column != columns.rend(); ++column) {
        // Two sums, since each addition waits for the last.
        double even = from[*column] / f.diagonal[*column];
        double odd = 0;
        int i = f.starts[*column + 1];
        for (; i - 2 >= f.starts[*column]; i -= 2) {
            odd -= f.values[i - 1] * values[f.rows[i - 1]];
            even -= f.values[i - 2] * values[f.rows[i - 2]];
        }
        if (i > f.starts[*column]) odd -= f.values[i - 1] * values[f.rows[i - 1]];
        values[*column] = even + odd;
    }
}

void Branches::solve(std::vector<double>& values) const {
    // Each branch works on a copy, since all of them pass something on to the trunk.
    std::vector<std::vector<double>> own(branches_.size());
    parallel_for(branches_.size(), [&](std::size_t branch) {
        own[branch].resize(values.size());
        for (const std::uint32_t column : branches_[branch]) own[branch][column] = values[column];
        forward(branches_[branch], own[branch].data());
    });
    for (const std::vector<double>& passed : own) {
        for (const std::uint32_t column : trunk_) values[column] += passed[column];
    }
    forward(trunk_, values.data());
    backward(trunk_, values.data(), values.data());
    parallel_for(branches_.size(),
                 [&](std::size_t branch) { backward(branches_[branch], own[branch].data(), values.data()); });
}

}  // namespace baysim
