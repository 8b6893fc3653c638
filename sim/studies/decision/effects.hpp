#pragma once

#include <memory>
#include <vector>

#include "baysim/sim/studies/uncertainty.hpp"

namespace baysim {

/// Finds what each unknown does to a result, from runs in which all were drawn at once. It fits a sum of one
/// broken line for each key, or of one level for each name, and keeps only those that stand out from the
/// noise.
class Effects {
public:
    /// `drawn` is by key, and then by run.
    Effects(const std::vector<Unknown>& unknowns, const std::vector<std::vector<double>>& drawn);
    ~Effects();
    Effects(const Effects&) = delete;
    Effects& operator=(const Effects&) = delete;

    /// For each key and run, the result to expect given that key's value alone, less the mean result. It is
    /// empty for a key whose effect does not show.
    std::vector<std::vector<double>> on(const std::vector<double>& result) const;

private:
    struct Shapes;

    std::vector<Unknown> unknowns_;
    std::vector<Shapes> shapes_;  // by key
};

}  // namespace baysim
