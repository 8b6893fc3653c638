#include "baysim/sim/studies/factors.hpp"

#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/table.hpp"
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

Factor factor_of(const std::string& key, const std::vector<std::string>& values) {
    Factor factor{{key}, {}};
    for (const std::string& value : values) factor.levels.push_back({value});
    return factor;
}

void refuse_unless_variable(const std::string& key, const std::vector<std::string>& earlier,
                            const std::string& place) {
    if (std::count(earlier.begin(), earlier.end(), key) > 0)
        throw InputError(place, key + " is varied twice");
    if (key == "seed" || key.starts_with("uncertain"))
        throw InputError(place, key + " must be the same in every combination; --runs varies the seed");
}

}  // namespace

std::vector<std::vector<std::string>> read_sets(const Scenario& scenario, const std::filesystem::path& file) {
    const InputTable table = InputTable::read(file);
    if (table.rows() == 0) throw InputError(table.name(), "there are no rows under the keys");
    std::vector<std::vector<std::string>> sets(table.rows() + 1);
    Scenario trial = scenario;
    for (std::size_t column = 0; column < table.headers().size(); ++column) {
        const std::string& header = table.headers()[column];
        const std::string key = header == "name" ? set_name : header;
        refuse_unless_variable(key, sets[0], table.name());
        sets[0].push_back(key);
        const Type type = key == set_name ? Type::text : scenario.known_key(key, table.name()).type;
        const bool numeric = type == Type::number || type == Type::integer;
        const std::vector<double> numbers = numeric ? table.complete_numbers(column) : std::vector<double>{};
        for (std::size_t row = 0; row < table.rows(); ++row) {
            std::string value = numeric ? fmt::format("{}", numbers[row]) : table.text(row, column);
            if (value.empty()) throw InputError(table.place(row, column), "a value is missing");
            // Spreadsheets write TRUE and FALSE.
            if (type == Type::boolean)
                std::transform(value.begin(), value.end(), value.begin(),
                               [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
            if (type == Type::file) value = std::filesystem::absolute(file.parent_path() / value).string();
            if (key != set_name)
                apply_change(trial, fmt::format("{}={}", key, value), table.place(row, column));
            sets[row + 1].push_back(value);
        }
    }
    return sets;
}

std::vector<std::string> keys_of(const std::vector<Factor>& factors) {
    std::vector<std::string> keys;
    for (const Factor& factor : factors) keys.insert(keys.end(), factor.keys.begin(), factor.keys.end());
    return keys;
}

std::vector<Factor> factors_of(const Request& request) {
    std::vector<Factor> factors;
    if (!request.sets.empty())
        factors.push_back({request.sets[0], {request.sets.begin() + 1, request.sets.end()}});
    for (const std::string& text : request.varied) {
        const std::size_t equals = text.find('=');
        if (equals == std::string::npos)
            throw InputError("--vary", fmt::format("\"{}\" is not KEY=a,b,c or KEY=FROM:TO:STEP", text));
        const std::string key(trimmed(text.substr(0, equals)));
        const std::vector<std::string> range = split(text.substr(equals + 1), ':');
        refuse_unless_variable(key, keys_of(factors), "--vary");
        factors.push_back(
            factor_of(key, range.size() > 1 ? levels_of_range(range, text) : split(range[0], ',')));
    }
    if (factors.empty())
        throw InputError("--vary",
                         "name at least one key to vary, as KEY=a,b,c or KEY=FROM:TO:STEP, or give --table");
    if (!request.strategies.empty()) factors.push_back(factor_of("strategy", request.strategies));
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
            const std::vector<std::string>& level = factor.levels[rest % factor.levels.size()];
            combinations[index].insert(combinations[index].end(), level.begin(), level.end());
            rest /= factor.levels.size();
        }
    }
    return combinations;
}

Study plan_sweep(const Scenario& scenario, const Arm& base, const Request& request) {
    const std::vector<Factor> factors = factors_of(request);
    std::vector<std::string> keys = keys_of(factors);
    if (!request.strategies.empty()) keys.pop_back();
    const std::size_t in_table = request.sets.empty() ? 0 : request.sets[0].size();
    const bool is_named =
        in_table > 0 && std::count(request.sets[0].begin(), request.sets[0].end(), set_name) > 0;
    Study study{scenario, {}, request.runs, Study::Detail::rows, request.lumped};
    for (const std::vector<std::string>& levels : combinations_of(factors)) {
        Arm arm = request.strategies.empty() ? base : arm_named(base, levels.back());
        std::vector<std::string> parts;
        for (std::size_t i = 0; i < keys.size(); ++i) {
            if (i < in_table && keys[i] == set_name) {
                parts.push_back(levels.at(i));
                continue;
            }
            apply_change(arm.scenario, keys[i] + "=" + levels.at(i), i < in_table ? "--table" : "--vary");
            arm.fixed_keys.push_back(keys[i]);
            if (i >= in_table || !is_named) parts.push_back(keys[i] + " = " + levels[i]);
        }
        if (!request.strategies.empty()) parts.push_back(levels.back());
        arm.name = fmt::format("{}", fmt::join(parts, ", "));
        study.arms.push_back(std::move(arm));
    }
    return study;
}

}  // namespace baysim
