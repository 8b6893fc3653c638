#pragma once

#include <string>
#include <vector>

#include "baysim/sim/studies/statistics.hpp"
#include "baysim/sim/studies/study.hpp"

namespace baysim {

/// "a, b and c".
std::string listed(const std::vector<std::string>& items, const std::string& last = "and");
/// The same, but "a, b and 7 more" beyond `most`.
std::string listed_briefly(std::vector<std::string> items, std::size_t most, const std::string& last = "and");

/// A label as it stands within a sentence.
std::string lowered(std::string label);

/// "Cost of dredging (EUR/h)".
std::string label_with_unit(const Scenario& scenario, const std::string& key);
/// A key's value, with a file by its name.
std::string value_in_words(const Scenario& scenario, const std::string& key);
/// "2.5 km", "1,400 EUR/h".
std::string with_unit(double value, const std::string& unit, int digits = 2);

/// What replicates draw for a key: its names, or the range that holds nine draws in ten.
std::string range_in_words(const Scenario& scenario, const Uncertainty& uncertainty, std::size_t index);

/// What an arm does, in a line.
std::string description_of(const Scenario& scenario, const Arm& arm);

/// Writes the figures of one uncertain quantity in one unit, and no more finely than they are known.
class Rounding {
public:
    /// A unit of "%" is for shares. Figures are in millions if they are that large, or the `largest` beside
    /// them is.
    Rounding(const Estimate& mean, const Spread& spread, std::string unit, double largest = 0);

    std::string bare(double value) const;
    std::string operator()(double value) const;
    /// "about 35 M EUR; nine times in ten between 15 and 60", with every sign turned if `sign` is -1.
    std::string likely(double sign = 1) const;

private:
    double mean_;
    Spread spread_;
    std::string unit_;
    double scale_ = 1;
    double step_ = 0;
};

/// To two digits: "1.2 M EUR".
std::string roughly(double value, const std::string& unit);

}  // namespace baysim
