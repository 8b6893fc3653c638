#include "baysim/sim/experiments/uncertainty.hpp"

#include <algorithm>
#include <cmath>

#include <boost/math/distributions/lognormal.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/triangular.hpp>
#include <fmt/format.h>

#include "baysim/world/error.hpp"
#include "baysim/world/random.hpp"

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

const Key& numeric_key(const Scenario& scenario, const std::string& name, const std::string& place) {
    const Key& key = scenario.known_key(name, place);
    if (key.type != Type::number && key.type != Type::integer)
        throw InputError(place, fmt::format("{} is not a number; it is {}", name, key.allowed()));
    if (name == "seed" || name == "format" || name.starts_with("time."))
        throw InputError(place, name + " must be the same in every run");
    return key;
}

Uncertainty::Uncertainty(const Scenario& scenario) {
    for (const Section& entry : scenario.entries("uncertain")) {
        const std::string& name = entry.text("distribution");
        const Key& key = numeric_key(scenario, entry.text("key"), entry.place("key"));
        const std::vector<std::string> earlier = keys();
        if (std::count(earlier.begin(), earlier.end(), entry.text("key")) > 0)
            entry.refuse("key", "this key is uncertain twice");
        const bool by_moments = name == "normal" || name == "lognormal";
        for (const auto& [parameter, used] :
             {std::pair{"mean", by_moments}, {"sd", by_moments}, {"mode", name == "triangular"}}) {
            if (entry.has(parameter) != used)
                entry.refuse(parameter, fmt::format("a {} distribution {} this", name,
                                                    used ? "needs" : "does not take"));
        }
        const double min = by_moments ? entry.number_or("min", -largest_value) : entry.number("min");
        const double max = by_moments ? entry.number_or("max", largest_value) : entry.number("max");
        const double lowest =
            key.range.low_excluded ? std::nextafter(key.range.low, largest_value) : key.range.low;
        const Law law{entry.text("key"),
                      name,
                      key.type == Type::integer,
                      std::max(min, lowest),
                      std::min(max, key.range.high),
                      min,
                      entry.number_or("mode", min),
                      max,
                      entry.number_or("mean", 1),
                      entry.number_or("sd", 1)};
        if (min >= max) entry.refuse("max", "this must be above min");
        if (law.mode < min || law.mode > max) entry.refuse("mode", "this must lie between min and max");
        if (name == "log-uniform" && min <= 0)
            entry.refuse("min", "a log-uniform distribution needs this above 0");
        if (name == "lognormal" && law.mean <= 0)
            entry.refuse("mean", "a lognormal distribution needs this above 0");
        laws_.push_back(law);
        if (law.low >= law.high || std::isnan(quantile(laws_.size() - 1, 0.5))) {
            entry.refuse("distribution", fmt::format("this gives no value that {} can take, which is {}",
                                                     law.key, key.allowed()));
        }
    }
}

std::vector<std::string> Uncertainty::keys() const {
    std::vector<std::string> names(laws_.size());
    std::transform(laws_.begin(), laws_.end(), names.begin(), [](const Law& law) { return law.key; });
    return names;
}

double Uncertainty::quantile(std::size_t index, double share) const {
    namespace math = boost::math;
    const Law& law = laws_[index];
    double value = 0;
    if (law.name == "uniform") {
        // Each whole number of the range is as likely as the next.
        value = law.whole ? std::floor(std::lerp(std::ceil(law.low), std::floor(law.high) + 1, share))
                          : std::lerp(law.low, law.high, share);
    } else if (law.name == "log-uniform") {
        value = law.low * std::pow(law.high / law.low, share);
    } else if (law.name == "triangular") {
        value = cut_quantile(math::triangular(law.min, law.mode, law.max), law.low, law.high, share);
    } else if (law.name == "normal") {
        value = cut_quantile(math::normal(law.mean, law.sd), law.low, law.high, share);
    } else if (law.high > 0) {
        const double variance = std::max(std::log1p(std::pow(law.sd / law.mean, 2)), 1e-300);
        value = cut_quantile(math::lognormal(std::log(law.mean) - variance / 2, std::sqrt(variance)),
                             std::max(law.low, 0.0), law.high, share);
    } else {
        value = NAN;
    }
    return law.whole ? std::round(value) : value;
}

std::vector<double> Uncertainty::draw(std::uint64_t seed) const {
    std::vector<double> values(laws_.size());
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = quantile(i, Stream(seed, "uncertain " + laws_[i].key).uniform());
    return values;
}

}  // namespace baysim
