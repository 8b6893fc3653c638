#include "baysim/sim/studies/decision/race.hpp"

#include <algorithm>
#include <numeric>

namespace baysim {
namespace {

constexpr std::size_t first_round = 4;
/// With fewer twins, their bias is known too poorly to be of use.
constexpr std::size_t fewest_twins = 6;
/// About as many as cost one fine run.
constexpr std::size_t rough_for_each_fine = 6;
/// About what the round after that of the first twins leaves of an interval. Later ones leave more.
constexpr double next_width = 0.65;

std::vector<std::size_t> rounds_up_to(std::size_t most_runs) {
    std::vector<std::size_t> rounds;
    for (std::size_t runs = first_round; runs + runs / 4 < most_runs; runs += runs / 2)
        rounds.push_back(runs);
    rounds.push_back(most_runs);
    return rounds;
}

Estimate without_failures(std::vector<double> values, double confidence = 0.95) {
    std::erase_if(values, [](double value) { return std::isnan(value); });
    return Estimate::of(values, confidence);
}

double half_width(const Estimate& of) { return of.high - of.mean; }

}  // namespace

Race::Race(std::size_t entrants, std::size_t most_runs, bool has_rough_runs, const Runner& run,
           const std::vector<std::size_t>& contenders)
    : scores_(3, Scores(entrants)), left_(entrants), exits_(entrants) {
    std::iota(left_.begin(), left_.end(), 0);
    const std::vector<std::size_t> rounds = rounds_up_to(most_runs);
    // The best could be dropped in any round for any rival, and only by the interval's one end.
    const double confidence = 1 - 2 * risk / static_cast<double>(rounds.size() * (entrants - 1));
    const auto extend = [&](Level level, const std::vector<std::size_t>& some, std::size_t runs) {
        run(level, some, runs, scores_[static_cast<std::size_t>(level)]);
    };
    for (const std::size_t runs : rounds) {
        extend(Level::fine, left_, runs);
        if (runs == rounds.front() && !contenders.empty()) left_ = contenders;
        drop_the_beaten(confidence);
        if (left_.size() == 1) return;
        if (!has_rough_runs || runs < fewest_twins) continue;
        const std::vector<std::size_t> close = runs == fewest_twins ? not_about_to_fall(confidence) : left_;
        if (close.size() == 1) continue;
        extend(Level::twin, close, runs);
        const std::vector<std::size_t> helped = worth_rough_runs(close);
        if (!helped.empty()) extend(Level::rough, helped, rough_for_each_fine * runs);
        drop_the_beaten(confidence);
        if (left_.size() == 1) return;
    }
}

std::vector<double> Race::paired(Level level, std::size_t one, std::size_t other) const {
    std::vector<double> own = scores(level)[one];
    own.resize(std::min(own.size(), scores(level)[other].size()));
    for (std::size_t run = 0; run < own.size(); ++run) own[run] -= scores(level)[other][run];
    return own;
}

std::vector<double> Race::corrections(std::size_t one, std::size_t other) const {
    const std::vector<double> fine = paired(Level::fine, one, other);
    std::vector<double> found = paired(Level::twin, one, other);
    for (std::size_t run = 0; run < found.size(); ++run) found[run] = fine[run] - found[run];
    return found;
}

Estimate Race::lead(std::size_t one, std::size_t other, double confidence) const {
    // The narrower of two intervals is taken, so each has half of the risk.
    const double each = (1 + confidence) / 2;
    const Estimate plain = without_failures(paired(Level::fine, one, other), each);
    const Estimate rough = without_failures(paired(Level::rough, one, other), each);
    const Estimate bias = without_failures(corrections(one, other), each);
    // The two samples are independent, and this sum of their intervals errs on the wide side (Banerjee 1961).
    const double half = std::hypot(half_width(rough), half_width(bias));
    const double mean = rough.mean + bias.mean;
    return half < half_width(plain) ? Estimate{mean, plain.sd, mean - half, mean + half} : plain;
}

void Race::drop_the_beaten(double confidence) {
    const auto leads = [&](std::size_t one, std::size_t other) { return lead(one, other, confidence); };
    for (std::size_t& entrant : left_) {
        if (leads(entrant, left_[0]).mean > 0) std::swap(entrant, left_[0]);
    }
    for (const std::size_t entrant : left_) {
        for (const std::size_t rival : left_) {
            if (entrant == left_[0] || exits_[entrant]) break;
            const Estimate by = leads(rival, entrant);
            if (by.low > 0) exits_[entrant] = {rival, by};
        }
    }
    std::erase_if(left_, [&](std::size_t entrant) { return exits_[entrant].has_value(); });
}

std::vector<std::size_t> Race::not_about_to_fall(double confidence) const {
    std::vector<std::size_t> close{left_[0]};
    std::copy_if(left_.begin() + 1, left_.end(), std::back_inserter(close), [&](std::size_t entrant) {
        return std::none_of(left_.begin(), left_.end(), [&](std::size_t rival) {
            const Estimate by = lead(rival, entrant, confidence);
            return by.mean > next_width * half_width(by);
        });
    });
    return close;
}

std::vector<std::size_t> Race::worth_rough_runs(const std::vector<std::size_t>& close) const {
    std::vector<std::size_t> helped{left_[0]};
    std::copy_if(close.begin() + 1, close.end(), std::back_inserter(helped), [&](std::size_t entrant) {
        return without_failures(corrections(left_[0], entrant)).sd <
               0.6 * without_failures(paired(Level::fine, left_[0], entrant)).sd;
    });
    return helped.size() > 1 ? helped : std::vector<std::size_t>{};
}

}  // namespace baysim
