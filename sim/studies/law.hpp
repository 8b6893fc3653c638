#pragma once

#include <string>
#include <vector>

#include "baysim/sim/scenario/scenario.hpp"

namespace baysim {

/// The distribution that an entry of [[uncertain]] gives its key.
class Law {
public:
    /// Refuses an entry that is not fully given, or that gives nothing that the key can take.
    Law(const Key& key, const Section& entry);

    /// The value at which it reaches `share`, which is strictly between 0 and 1. A name is its place in
    /// names().
    double quantile(double share) const;

    /// Its choices, if they are not numbers.
    const std::vector<Value>& names() const { return names_; }

private:
    void read_choices(const Key& key, const Section& entry);

    std::string shape_;
    bool whole_;
    double low_ = 0;  // it is cut to these
    double high_ = 0;
    double min_ = 0;
    double mode_ = 0;
    double max_ = 0;
    double mean_ = 0;
    double sd_ = 0;
    std::vector<Value> names_;
    std::vector<double> choices_;
    std::vector<double> weights_;
};

/// The first of some weights at which their sum reaches `share` of the whole.
std::size_t weighted_pick(const std::vector<double>& weights, double share);

/// The same over values, taken from the lowest.
double weighted_quantile(const std::vector<double>& values, const std::vector<double>& weights, double share);

}  // namespace baysim
