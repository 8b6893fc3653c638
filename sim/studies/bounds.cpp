#include "baysim/sim/studies/bounds.hpp"

#include <algorithm>
#include <cmath>

#include <boost/random/sobol.hpp>
#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/world/error.hpp"

namespace baysim {

double Bounds::at(double share) const {
    return whole ? std::min(high, std::floor(std::lerp(low, high + 1, share))) : std::lerp(low, high, share);
}

double Bounds::share_of(double value) const {
    return std::clamp(whole ? (value + 0.5 - low) / (high + 1 - low) : (value - low) / (high - low), 0.0,
                      1.0);
}

std::vector<Bounds> read_bounds(const Scenario& scenario, const std::vector<std::string>& texts,
                                const std::string& option) {
    std::vector<Bounds> all;
    for (const std::string& text : texts) {
        const std::vector<std::string> sides = split(text, '=');
        const std::vector<std::string> ends = split(sides.back(), ':');
        const double low = parse_number(ends.front()).value_or(NAN);
        const double high = parse_number(ends.back()).value_or(NAN);
        if (sides.size() != 2 || ends.size() != 2 || std::isnan(low + high))
            throw InputError(option, fmt::format("\"{}\" is not of the form KEY=LOW:HIGH", text));
        const Key& key = numeric_key(scenario, sides[0], option);
        if (low >= high)
            throw InputError(option, fmt::format("the bounds of {} are reversed or equal: {} is not below {}",
                                                 sides[0], low, high));
        if (std::any_of(all.begin(), all.end(), [&](const Bounds& other) { return other.key == sides[0]; }))
            throw InputError(option, sides[0] + " is given twice");
        Scenario trial = scenario;
        for (const double end : {low, high}) trial.set(sides[0], end, option);
        all.push_back({sides[0], low, high, key.type == Type::integer});
    }
    return all;
}

Arm with_values(Arm arm, const std::vector<std::string>& keys, const std::vector<double>& values) {
    for (std::size_t i = 0; i < keys.size(); ++i) {
        arm.scenario.set(keys[i], values[i]);
        arm.fixed_keys.push_back(keys[i]);
    }
    return arm;
}

std::vector<std::vector<double>> sobol_points(std::size_t dimensions, std::size_t count) {
    boost::random::sobol sequence(dimensions);
    std::vector<std::vector<double>> points(count, std::vector<double>(dimensions));
    for (std::vector<double>& point : points) {
        for (double& share : point) share = static_cast<double>(sequence()) * 0x1p-64;
    }
    return points;
}

}  // namespace baysim
