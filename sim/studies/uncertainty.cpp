#include "baysim/sim/studies/uncertainty.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <boost/math/distributions/lognormal.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/triangular.hpp>
#include <fmt/format.h>

#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/input/table.hpp"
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

/// The first of some rows at which the weights, added in their order, reach `share` of the whole.
std::size_t row_at(const std::vector<std::size_t>& rows, const std::vector<double>& weights, double share) {
    double left = share * std::accumulate(weights.begin(), weights.end(), 0.0);
    std::size_t at = 0;
    while (at + 1 < rows.size() && (left -= weights[rows[at]]) > 0) ++at;
    return rows[at];
}

std::vector<std::size_t> row_numbers(std::size_t count) {
    std::vector<std::size_t> rows(count);
    std::iota(rows.begin(), rows.end(), 0);
    return rows;
}

}  // namespace

std::uint64_t derived_seed(const Scenario& scenario, const std::string& use) {
    return stream_key(scenario.seed(), use) % 100'000'000'000;
}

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
    if (scenario.has("posterior")) read_posterior(scenario);
}

void Uncertainty::read_posterior(const Scenario& scenario) {
    const InputTable table = InputTable::read(scenario.file("posterior"));
    const std::optional<std::size_t> weights = table.find({"weight"});
    weights_ = weights ? table.complete_numbers(*weights) : std::vector<double>(table.rows(), 1);
    if (*std::min_element(weights_.begin(), weights_.end()) < 0 ||
        *std::max_element(weights_.begin(), weights_.end()) == 0)
        throw InputError(table.name(), "no weight may be negative, and one at least must be above 0");
    for (std::size_t column = 0; column < table.headers().size(); ++column) {
        const std::string& name = table.headers()[column];
        if (column == weights || name == "distance") continue;
        const Key& key = numeric_key(scenario, name, table.name());
        if (std::count(posterior_keys_.begin(), posterior_keys_.end(), name) > 0)
            throw InputError(table.name(), fmt::format("two columns are {}", name));
        posterior_keys_.push_back(name);
        const std::vector<double>& values = posterior_.emplace_back(table.complete_numbers(column));
        for (std::size_t row = 0; row < values.size(); ++row) {
            if (!key.accept(values[row]))
                throw InputError(table.place(row, column), "this must be " + key.allowed());
        }
        std::erase_if(laws_, [&](const Law& law) { return law.key == name; });
    }
    if (posterior_keys_.empty()) throw InputError(table.name(), "no column is a key of the scenario");
}

std::vector<std::string> Uncertainty::keys() const {
    std::vector<std::string> names(laws_.size());
    std::transform(laws_.begin(), laws_.end(), names.begin(), [](const Law& law) { return law.key; });
    names.insert(names.end(), posterior_keys_.begin(), posterior_keys_.end());
    return names;
}

bool Uncertainty::changes_the_grid() const {
    const std::vector<std::string> names = keys();
    return std::any_of(names.begin(), names.end(),
                       [](const std::string& key) { return key.starts_with("bay."); });
}

double Uncertainty::quantile(std::size_t index, double share) const {
    namespace math = boost::math;
    if (index >= laws_.size()) {
        const std::vector<double>& values = posterior_[index - laws_.size()];
        std::vector<std::size_t> rows = row_numbers(values.size());
        std::stable_sort(rows.begin(), rows.end(),
                         [&](std::size_t a, std::size_t b) { return values[a] < values[b]; });
        return values[row_at(rows, weights_, share)];
    }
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
    if (posterior_.empty()) return values;
    const std::size_t row =
        row_at(row_numbers(weights_.size()), weights_, Stream(seed, "posterior").uniform());
    for (const std::vector<double>& column : posterior_) values.push_back(column[row]);
    return values;
}

Scenario Uncertainty::replicate(const Scenario& scenario, const std::string& name) const {
    const std::uint64_t seed = derived_seed(scenario, name);
    Scenario drawn = with_belief(scenario.with("seed", static_cast<std::int64_t>(seed)), keys(), draw(seed),
                                 "a drawn value");
    drawn.check();
    return drawn;
}

}  // namespace baysim
