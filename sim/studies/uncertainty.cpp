#include "baysim/sim/studies/uncertainty.hpp"

#include <algorithm>
#include <cmath>

#include <Eigen/Cholesky>
#include <boost/math/distributions/normal.hpp>
#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/input/table.hpp"
#include "baysim/sim/scenario/ranges.hpp"
#include "baysim/sim/studies/even_draws.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/random.hpp"

namespace baysim {
namespace {

const Key& drawable_key(const Scenario& scenario, const Section& entry) {
    const std::string& name = entry.text("key");
    const Key& key = scenario.known_key(name, entry.place("key"));
    if (key.type != Type::text && key.type != Type::boolean)
        return numeric_key(scenario, name, entry.place("key"));
    if (name == "control.strategy")
        entry.refuse("key", "the strategy is a choice to make, and not an unknown; give it to --strategies");
    const bool is_about_the_study = name.find('.') == std::string::npos || name.starts_with("decision.") ||
                                    name.starts_with("uncertain.") || name.starts_with("variants.");
    if (is_about_the_study) entry.refuse("key", name + " must be the same in every run");
    return key;
}

bool is_left_out(const Scenario& scenario, const Section& entry) {
    const auto& why_idle = scenario.model().why_idle;
    return has_lapsed(scenario, entry) ||
           (is_inherited(entry) && why_idle && !why_idle(scenario, entry.text("key")).empty());
}

Unknown unknown_of(const Section& entry, const Law& law, std::size_t family) {
    Unknown unknown{.key = entry.text("key"), .family = family};
    if (!law.names().empty()) unknown.kind = Unknown::Kind::name;
    if (entry.text("distribution") == "seed") unknown.kind = Unknown::Kind::seed;
    if (entry.has("reason")) unknown.reason = entry.text("reason");
    for (const char* spread : {"choices", "max", "sd"}) {
        if (entry.has(spread)) unknown.basis = entry.find(spread)->basis;
    }
    return unknown;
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

bool outdates_anchors(const Scenario& scenario, const std::vector<std::string>& keys) {
    const bool by_hand = scenario.holds_section("anchors") && !scenario.holds("anchors.found_for");
    return std::any_of(keys.begin(), keys.end(), [&](const std::string& key) {
        return bears_on_anchors(scenario, key) && !(by_hand && has_inherited_range(scenario, key));
    });
}

Uncertainty::Uncertainty(const Scenario& scenario) {
    if (scenario.has("posterior")) read_posterior(scenario);
    const std::vector<std::string> fitted = keys();
    std::vector<std::string> seen;
    std::vector<Section> entries;
    for (const Section& entry : scenario.entries("uncertain")) {
        const std::string& name = entry.text("key");
        const Law law(drawable_key(scenario, entry), entry);
        if (is_left_out(scenario, entry)) continue;
        if (std::count(seen.begin(), seen.end(), name) > 0)
            entry.refuse("key", "this key is uncertain twice");
        seen.push_back(name);
        if (std::count(fitted.begin(), fitted.end(), name) > 0) continue;
        unknowns_.insert(unknowns_.begin() + std::ssize(laws_), unknown_of(entry, law, laws_.size() + 1));
        laws_.push_back(law);
        entries.push_back(entry);
    }
    if (laws_.size() >= most_even_dimensions)
        entries.back().refuse("key",
                              fmt::format("fewer than {} keys can be uncertain", most_even_dimensions));
    read_correlations(scenario, entries);
}

void Uncertainty::read_correlations(const Scenario& scenario, const std::vector<Section>& entries) {
    const std::vector<std::string> names = keys();
    const Eigen::Index count = std::ssize(entries);
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Identity(count, count);
    const Section* last = nullptr;
    for (std::size_t own = 0; own < entries.size(); ++own) {
        const Section& entry = entries[own];
        if (!entry.has("correlated_with") && !entry.has("correlations")) continue;
        const std::vector<std::string> others = split(entry.text("correlated_with"), ',');
        const std::vector<double>& values = entry.numbers("correlations");
        if (values.size() != others.size())
            entry.refuse("correlations",
                         fmt::format("there are {} of these for {} keys", values.size(), others.size()));
        for (std::size_t i = 0; i < others.size(); ++i) {
            scenario.known_key(others[i], entry.place("correlated_with"));
            const auto other =
                static_cast<std::size_t>(std::find(names.begin(), names.end(), others[i]) - names.begin());
            if (other == own || (other == names.size() && !is_inherited(entry)))
                entry.refuse("correlated_with", others[i] + " is not another uncertain key");
            if (other >= entries.size()) continue;  // it has been given a value, or fitted
            const auto row = static_cast<Eigen::Index>(own);
            const auto column = static_cast<Eigen::Index>(other);
            matrix(row, column) = matrix(column, row) = values[i];
            const std::size_t joined = unknowns_[own].family;
            const std::size_t family = unknowns_[other].family;
            for (Unknown& unknown : unknowns_)
                unknown.family = unknown.family == joined ? family : unknown.family;
            last = &entry;
        }
    }
    if (last == nullptr) return;
    const Eigen::LLT<Eigen::MatrixXd> factored(matrix);
    if (factored.info() != Eigen::Success)
        last->refuse("correlations",
                     "the correlations contradict each other, or one is 1 or -1; no draws can have them all");
    const Eigen::MatrixXd lower = factored.matrixL();
    for (Eigen::Index row = 0; row < count; ++row)
        mixing_.emplace_back(lower.row(row).begin(), lower.row(row).end());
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
        if (const std::vector<std::string> earlier = keys();
            std::count(earlier.begin(), earlier.end(), name) > 0)
            throw InputError(table.name(), fmt::format("two columns are {}", name));
        unknowns_.push_back({.key = name, .reason = "Fitted to observations.", .is_fitted = true});
        const std::vector<double>& values = posterior_.emplace_back(table.complete_numbers(column));
        for (std::size_t row = 0; row < values.size(); ++row) {
            if (!key.accept(values[row]))
                throw InputError(table.place(row, column), "this must be " + key.allowed());
        }
    }
    if (posterior_.empty()) throw InputError(table.name(), "no column is a key of the scenario");
}

std::vector<std::string> Uncertainty::keys() const {
    std::vector<std::string> names(unknowns_.size());
    std::transform(unknowns_.begin(), unknowns_.end(), names.begin(),
                   [](const Unknown& of) { return of.key; });
    return names;
}

bool Uncertainty::changes_the_grid() const {
    return std::any_of(unknowns_.begin(), unknowns_.end(),
                       [](const Unknown& of) { return of.key.starts_with("bay."); });
}

double Uncertainty::quantile(std::size_t index, double share) const {
    return index < laws_.size() ? laws_[index].quantile(share)
                                : weighted_quantile(posterior_[index - laws_.size()], weights_, share);
}

std::vector<std::string> Uncertainty::names(std::size_t index) const {
    std::vector<std::string> words;
    for (const Value& name : laws_.at(index).names()) {
        const auto* text = std::get_if<std::string>(&name);
        words.push_back(text != nullptr ? *text : to_toml(name));
    }
    return words;
}

Value Uncertainty::value(std::size_t index, double drawn) const {
    if (unknowns_[index].kind != Unknown::Kind::name) return drawn;
    return laws_[index].names().at(static_cast<std::size_t>(drawn));
}

std::vector<double> Uncertainty::at(std::vector<double> shares) const {
    const boost::math::normal standard;
    std::vector<double> scores(mixing_.size());
    for (std::size_t i = 0; i < mixing_.size(); ++i) {
        scores[i] = boost::math::quantile(standard, shares[i]);
        if (mixing_[i][i] == 1) continue;
        double mixed = 0;
        for (std::size_t j = 0; j <= i; ++j) mixed += mixing_[i][j] * scores[j];
        shares[i] = std::clamp(cdf(standard, mixed), 1e-12, 1 - 1e-12);
    }
    std::vector<double> values(laws_.size());
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = laws_[i].quantile(shares[i]);
    const std::size_t row = weighted_pick(weights_, shares.back());
    for (const std::vector<double>& column : posterior_) values.push_back(column[row]);
    return values;
}

std::vector<double> Uncertainty::draw(std::uint64_t seed) const {
    std::vector<double> shares(laws_.size() + 1, Stream(seed, "posterior").uniform());
    for (std::size_t i = 0; i < laws_.size(); ++i)
        shares[i] = Stream(seed, "uncertain " + unknowns_[i].key).uniform();
    return at(std::move(shares));
}

std::vector<double> Uncertainty::draw_evenly(std::uint64_t seed, std::uint64_t index) const {
    return unknowns_.empty() ? std::vector<double>{} : at(even_point(laws_.size() + 1, index, seed));
}

Scenario Uncertainty::believed(Scenario scenario, const std::vector<double>& drawn) const {
    const std::vector<std::string> names = keys();
    if (outdates_anchors(scenario, names)) scenario = without_anchors(std::move(scenario));
    if (scenario.holds("grid.quick_anchoring") &&
        std::count(names.begin(), names.end(), "fleet.catchability") > 0)
        scenario.set("grid.quick_anchoring", true);
    for (std::size_t i = 0; i < unknowns_.size(); ++i)
        scenario.set(unknowns_[i].key, value(i, drawn[i]), "a drawn value");
    return scenario;
}

Scenario Uncertainty::replicate(const Scenario& scenario, const std::string& name) const {
    const std::uint64_t seed = derived_seed(scenario, name);
    Scenario drawn = believed(scenario.with("seed", static_cast<std::int64_t>(seed)), draw(seed));
    drawn.check();
    return drawn;
}

}  // namespace baysim
