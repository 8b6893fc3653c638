#include "baysim/sim/studies/factors.hpp"

#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/scenario/reading.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

constexpr std::size_t most_combinations = 20'000;

std::vector<std::string> levels_of_range(const std::vector<std::string>& parts, const std::string& text) {
    const auto number = [&](std::size_t i) { return parse_number(parts[i]).value_or(NAN); };
    const double from = number(0);
    const double step = parts.size() == 3 ? number(2) : 1;
    const double steps = std::floor((number(1) - from) / step + 1e-9);
    if (parts.size() > 3 || std::isnan(steps) || step <= 0)
        throw InputError("--vary", fmt::format("\"{}\" is not FROM:TO:STEP with a positive step", text));
    if (steps < 0) throw InputError("--vary", fmt::format("\"{}\" ends below its start", text));
    if (steps >= most_combinations)
        throw InputError("--vary", fmt::format("\"{}\" has more than {} values, which is the limit", text,
                                               most_combinations));
    std::vector<std::string> levels;
    for (int i = 0; i <= steps; ++i) levels.push_back(fmt::format("{:.12g}", from + i * step));
    return levels;
}

}  // namespace

std::vector<Factor> factors_of(const Request& request) {
    std::vector<Factor> factors;
    for (const std::string& text : request.varied) {
        const std::size_t equals = text.find('=');
        if (equals == std::string::npos)
            throw InputError("--vary", fmt::format("\"{}\" is not KEY=a,b,c or KEY=FROM:TO:STEP", text));
        const std::string key(trimmed(text.substr(0, equals)));
        const std::vector<std::string> range = split(text.substr(equals + 1), ':');
        if (std::any_of(factors.begin(), factors.end(),
                        [&](const Factor& other) { return other.key == key; }))
            throw InputError("--vary", key + " is varied twice");
        if (key == "seed" || key.starts_with("uncertain"))
            throw InputError("--vary",
                             key + " must be the same in every combination; --runs varies the seed");
        factors.push_back({key, range.size() > 1 ? levels_of_range(range, text) : split(range[0], ',')});
    }
    if (factors.empty())
        throw InputError("--vary", "name at least one key to vary, as KEY=a,b,c or KEY=FROM:TO:STEP");
    if (!request.strategies.empty()) factors.push_back({"strategy", request.strategies});
    return factors;
}

std::vector<std::vector<std::string>> combinations_of(const std::vector<Factor>& factors) {
    std::size_t count = 1;
    for (const Factor& factor : factors) {
        count *= factor.levels.size();
        if (count > most_combinations)
            throw InputError("--vary", fmt::format("there are more than {} combinations, which is the limit",
                                                   most_combinations));
    }
    std::vector<std::vector<std::string>> combinations(count);
    for (std::size_t index = 0; index < count; ++index) {
        std::size_t rest = index;
        for (const Factor& factor : factors) {
            combinations[index].push_back(factor.levels[rest % factor.levels.size()]);
            rest /= factor.levels.size();
        }
    }
    return combinations;
}

Study plan_sweep(const Scenario& scenario, const Request& request) {
    const std::vector<Factor> factors = factors_of(request);
    Study study{scenario, {}, request.runs, Study::Detail::rows, request.lumped};
    for (const std::vector<std::string>& levels : combinations_of(factors)) {
        Arm arm = request.strategies.empty() ? Arm{"", scenario} : arm_named(scenario, levels.back());
        std::vector<std::string> parts;
        for (std::size_t i = 0; i < request.varied.size(); ++i) {
            apply_change(arm.scenario, factors[i].key + "=" + levels[i], "--vary");
            arm.fixed_keys.push_back(factors[i].key);
            parts.push_back(factors[i].key + " = " + levels[i]);
        }
        if (!request.strategies.empty()) parts.push_back(levels.back());
        arm.name = fmt::format("{}", fmt::join(parts, ", "));
        study.arms.push_back(std::move(arm));
    }
    return study;
}

}  // namespace baysim
