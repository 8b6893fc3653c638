#pragma once

#include <string>

#include "baysim/sim/report/phrases.hpp"
#include "baysim/sim/studies/decision/decision.hpp"

namespace baysim {

/// A decision's sentences. The study and the decision must outlive it.
class DecisionWords {
public:
    DecisionWords(const Study& study, const Decision& decision) : study_(study), decision_(decision) {}

    /// "net present value", "the wild stock in year 50".
    std::string objective() const;
    /// Of the objective's outcomes; "%" for a share or a chance.
    std::string unit() const;

    /// The recommendation with its range, or that there is no clear winner.
    std::string verdict() const;
    /// How often the leader is best, and the choice that is never far wrong.
    std::string regret() const;
    std::string waiting_cost() const;
    /// The choice that keeps to the limits most often, if that is clearly another.
    std::string safer_choice() const;
    std::string drivers() const;
    /// "front wins where the range of the larvae is under 2 km".
    std::string rule(const Flip& flip) const;
    std::string flips() const;
    std::string worth_finding_out() const;
    std::string never_measured() const;
    /// The figures that there were too few runs for, with the number that each needs.
    std::string left_out() const;

private:
    std::string name(const Standing& standing) const;
    std::string label(std::size_t key) const;
    std::string what_it_does(const Standing& standing, const std::string& subject) const;
    std::string in_money(const Standing& standing) const;
    std::string yardstick(const Standing& leader) const;

    const Study& study_;
    const Decision& decision_;
};

/// The places of some values, from the highest.
std::vector<std::size_t> by_worth(const std::vector<double>& values);

}  // namespace baysim
