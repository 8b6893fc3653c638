#pragma once

#include "baysim/sim/studies/plan/search.hpp"

namespace baysim::planning {

/// A place where something may lie unseen.
struct SearchSite {
    double chance;     ///< p, that it is there; or how many are expected
    double detection;  ///< lambda: it is missed with the chance exp(-lambda × effort)
    double loss;       ///< Delta, if it is missed
};

/// The efforts that make price × effort + expected loss least, up to `most` in all (Hauser and McCarthy
/// 2009).
std::vector<double> allocate_search(const std::vector<SearchSite>& sites, double price = 1,
                                    double most = HUGE_VAL);

/// Where to look for new foundings in the first season of work.
struct Lookout {
    std::vector<double> samples;  ///< in each ground
    double money = 0;
    double expected = 0;  ///< foundings, on ground that is taken for clean
    double found = 0;     ///< of those
    double saved = 0;     ///< by finding them
};

/// One budget pays for the samples, for clearing what they find, and for the ground that is known. The last
/// unit of money brings in as much in each.
Lookout look_out(const Scenario& scenario, const Forecast& forecast, const Opening& opening, double budget);

}  // namespace baysim::planning
