#include "baysim/world/ecology/age_table.hpp"

#include <algorithm>
#include <cmath>

#include "baysim/world/elementary.hpp"
#include "baysim/world/normal.hpp"

namespace baysim {
namespace {

double share_of_legal_size(const AgeRules& rules, double length_mm) {
    if (rules.min_size_mm == 0) return 1;
    if (rules.length_cv == 0) return length_mm >= rules.min_size_mm ? 1 : 0;
    return normal_integral((length_mm - rules.min_size_mm) / (rules.length_cv * length_mm));
}

Age animal_aged(const AgeRules& rules, int years) {
    Age age;
    age.length_mm = -rules.length_infinity_mm * std::expm1(-rules.growth_rate * (years + 0.5));
    age.tonnes = rules.weight_a * elementary::pow(age.length_mm, rules.weight_b) / 1e6;
    age.spawning_tonnes = years >= rules.maturity ? age.tonnes : 0;
    const double legal = share_of_legal_size(rules, age.length_mm);
    age.legal_tonnes = legal * age.tonnes;

    const double logit =
        elementary::log(19.0) * (age.length_mm - rules.l50_mm) / (rules.l95_mm - rules.l50_mm);
    age.selected = 1 / (1 + elementary::exp(-logit));
    age.landed = age.selected * legal;
    const double killed = age.selected * (1 - legal) * rules.discard_mortality +
                          (1 - age.selected) * rules.incidental_mortality;
    age.removed = age.landed + killed;
    age.landed_tonnes = age.landed * age.tonnes;
    age.killed_tonnes = killed * age.tonnes;
    age.worth =
        age.landed_tonnes * elementary::pow(age.length_mm / rules.price_length_mm, rules.price_exponent);
    return age;
}

}  // namespace

AgeTable::AgeTable(const AgeRules& rules) : rules_(rules) {
    ages_.reserve(static_cast<std::size_t>(rules.oldest));
    for (int years = 1; years <= rules.oldest; ++years) ages_.push_back(animal_aged(rules, years));
    unfished_spawners_ = rules.unfished_recruits * total(per_recruit(0), &Age::spawning_tonnes);
}

double AgeTable::total(const std::vector<double>& numbers, double Age::*of) const {
    double sum = 0;
    for (std::size_t a = 0; a < ages_.size(); ++a) sum += numbers[a] * ages_[a].*of;
    return sum;
}

double AgeTable::recruits_at(double spawners) const {
    const double h = rules_.steepness;
    return spawners > 0 ? 4 * h * spawners / (1 - h + (5 * h - 1) * spawners) : 0;
}

Yield AgeTable::fish(std::vector<double>& numbers, double mortality, double years) const {
    Yield yield;
    for (std::size_t a = 0; a < ages_.size(); ++a) {
        const double deaths = rules_.natural_mortality + mortality * ages_[a].removed;  // Z
        const double lost = -numbers[a] * std::expm1(-deaths * years);
        const double met = lost * mortality / deaths;
        yield.landed += met * ages_[a].landed_tonnes;
        yield.worth += met * ages_[a].worth;
        yield.killed += met * ages_[a].killed_tonnes;
        numbers[a] -= lost;
    }
    return yield;
}

void AgeTable::grow_older(std::vector<double>& numbers, double recruits) {
    const double oldest = numbers.back();
    std::shift_right(numbers.begin(), numbers.end(), 1);
    numbers.front() = recruits;
    numbers.back() += oldest;
}

std::vector<double> AgeTable::per_recruit(double mortality, double discount) const {
    const auto survival = [&](const Age& age) {
        return discount * elementary::exp(-rules_.natural_mortality - mortality * age.removed);
    };
    std::vector<double> numbers(ages_.size(), 1);
    for (std::size_t a = 1; a < ages_.size(); ++a) numbers[a] = numbers[a - 1] * survival(ages_[a - 1]);
    numbers.back() /= 1 - survival(ages_.back());
    return numbers;
}

double AgeTable::steady_recruits(double spawners_per_recruit) const {
    const double h = rules_.steepness;
    // The spawners over S0 that R0 recruits would leave.
    const double left = rules_.unfished_recruits * spawners_per_recruit / unfished_spawners_;
    if (!(left > 0)) return 0;
    return rules_.unfished_recruits * std::max(0.0, 4 * h * rules_.recruitment - (1 - h) / left) /
           (5 * h - 1);
}

}  // namespace baysim
