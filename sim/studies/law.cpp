#include "baysim/sim/studies/law.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <boost/math/distributions/lognormal.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/triangular.hpp>
#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"

namespace baysim {
namespace {

/// The quantile of a distribution that is cut to an interval; NaN if it has nothing there.
template <class Distribution>
double cut_quantile(const Distribution& law, double low, double high, double share) {
    const double from = cdf(law, low);
    const double to = cdf(law, high);
    if (to - from < 1e-9) return NAN;
    return std::clamp(quantile(law, std::clamp(from + share * (to - from), 1e-16, 1 - 1e-16)), low, high);
}

}  // namespace

Law::Law(const Key& key, const Section& entry)
    : shape_(entry.text("distribution")), whole_(key.type == Type::integer) {
    const bool by_choice = entry.has("choices");
    const bool by_moments = shape_ == "normal" || shape_ == "lognormal";
    if (by_choice && shape_ != "uniform")
        entry.refuse("distribution", "leave this out when there are choices");
    if (!by_choice && entry.has("weights")) entry.refuse("weights", "these need choices");
    if (!by_choice && key.type != Type::number && !whole_)
        entry.refuse("choices",
                     fmt::format("{} is not a number, so this is needed; it is {}", key.name, key.allowed()));
    if (shape_ == "seed" && !whole_)
        entry.refuse("distribution", key.name + " is not a whole number, so it is no seed");
    for (const auto& [parameter, used] :
         {std::pair{"mean", by_moments}, {"sd", by_moments}, {"mode", shape_ == "triangular"}}) {
        if (entry.has(parameter) != used)
            entry.refuse(parameter,
                         fmt::format("a {} distribution {} this", shape_, used ? "needs" : "does not take"));
    }
    if (by_choice) {
        read_choices(key, entry);
        return;
    }
    const bool is_open = by_moments || shape_ == "seed";
    min_ = is_open ? entry.number_or("min", -largest_value) : entry.number("min");
    max_ = is_open ? entry.number_or("max", largest_value) : entry.number("max");
    low_ =
        std::max(min_, key.range.low_excluded ? std::nextafter(key.range.low, largest_value) : key.range.low);
    high_ = std::min(max_, key.range.high);
    mode_ = entry.number_or("mode", min_);
    mean_ = entry.number_or("mean", 1);
    sd_ = entry.number_or("sd", 1);
    if (min_ >= max_) entry.refuse("max", "this must be above min");
    if (mode_ < min_ || mode_ > max_) entry.refuse("mode", "this must lie between min and max");
    if (shape_ == "log-uniform" && min_ <= 0)
        entry.refuse("min", "a log-uniform distribution needs this above 0");
    if (shape_ == "lognormal" && mean_ <= 0)
        entry.refuse("mean", "a lognormal distribution needs this above 0");
    if (low_ >= high_ || std::isnan(quantile(0.5))) {
        entry.refuse("distribution", fmt::format("this gives no value that {} can take, which is {}",
                                                 entry.text("key"), key.allowed()));
    }
}

void Law::read_choices(const Key& key, const Section& entry) {
    for (const char* bound : {"min", "max"}) {
        if (entry.has(bound)) entry.refuse(bound, "leave this out when there are choices");
    }
    const std::vector<std::string> words = split(entry.text("choices"), ',');
    for (const std::string& word : words) {
        const std::optional<double> number = key.type == Type::text ? std::nullopt : parse_number(word);
        const bool is_flag = key.type == Type::boolean && (word == "true" || word == "false");
        const Value value = number ? Value(*number) : is_flag ? Value(word == "true") : Value(word);
        if (!key.accept(value)) {
            entry.refuse("choices", fmt::format("{} cannot be \"{}\"; it is {}.{}", entry.text("key"), word,
                                                key.allowed(), did_you_mean(word, key.choices)));
        }
        if (std::count(words.begin(), words.end(), word) > 1)
            entry.refuse("choices",
                         fmt::format("\"{}\" is here twice; use weights to make it likelier", word));
        choices_.push_back(number.value_or(static_cast<double>(names_.size())));
        if (!number) names_.push_back(value);
    }
    weights_ = entry.has("weights") ? entry.numbers("weights") : std::vector<double>(choices_.size(), 1);
    if (weights_.size() != choices_.size())
        entry.refuse("weights",
                     fmt::format("there are {} of these for {} choices", weights_.size(), choices_.size()));
}

double Law::quantile(double share) const {
    namespace math = boost::math;
    if (!choices_.empty()) return weighted_quantile(choices_, weights_, share);
    double value = NAN;
    if (shape_ == "uniform" || shape_ == "seed") {
        // Each whole number of the range is as likely as the next.
        value = whole_ ? std::floor(std::lerp(std::ceil(low_), std::floor(high_) + 1, share))
                       : std::lerp(low_, high_, share);
    } else if (shape_ == "log-uniform") {
        value = low_ * std::pow(high_ / low_, share);
    } else if (shape_ == "triangular") {
        value = cut_quantile(math::triangular(min_, mode_, max_), low_, high_, share);
    } else if (shape_ == "normal") {
        value = cut_quantile(math::normal(mean_, sd_), low_, high_, share);
    } else if (high_ > 0) {
        const double variance = std::max(std::log1p(std::pow(sd_ / mean_, 2)), 1e-300);
        value = cut_quantile(math::lognormal(std::log(mean_) - variance / 2, std::sqrt(variance)),
                             std::max(low_, 0.0), high_, share);
    }
    return whole_ ? std::round(value) : value;
}

std::size_t weighted_pick(const std::vector<double>& weights, double share) {
    double left = share * std::accumulate(weights.begin(), weights.end(), 0.0);
    std::size_t at = 0;
    while (at + 1 < weights.size() && (left -= weights[at]) > 0) ++at;
    return at;
}

double weighted_quantile(const std::vector<double>& values, const std::vector<double>& weights,
                         double share) {
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return values[a] < values[b]; });
    std::vector<double> ordered(order.size());
    std::transform(order.begin(), order.end(), ordered.begin(),
                   [&](std::size_t row) { return weights[row]; });
    return values[order[weighted_pick(ordered, share)]];
}

}  // namespace baysim
