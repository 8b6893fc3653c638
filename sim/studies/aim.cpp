#include "baysim/sim/studies/aim.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"

namespace baysim {
bool is_a_burden(const std::string& column) {
    constexpr std::array starts{"invaded_", "invader_stock", "control_"};
    return std::any_of(starts.begin(), starts.end(),
                       [&](const char* start) { return column.starts_with(start); });
}

Aim Aim::of(const Scenario& scenario, const Series& shape) {
    constexpr const char* key = "decision.objective";
    Aim aim{Kind::column, scenario.text(key)};
    if (aim.text == "npv" || aim.text == "mean") return {};
    if (aim.text == "worst-tenth" || aim.text == "worst-decile") return {Kind::worst_tenth, "worst-tenth"};
    if (aim.text == "viability") {
        if (!has_viability_limits(scenario))
            scenario.refuse(key, "the scenario sets no limits under [viability]");
        return {Kind::viability, aim.text};
    }
    std::string name = aim.text;
    std::optional<bool> less;
    if (const std::size_t sign = name.find_first_of("<>"); sign != std::string::npos) {
        less = name[sign] == '<';
        if (name.substr(sign + 1).starts_with('=')) aim.goal = parse_number(trimmed(name.substr(sign + 2)));
        if (!aim.goal)
            scenario.refuse(key, fmt::format("\"{}\" is not of the form COLUMN>=X or COLUMN<=X", name));
        name = std::string(trimmed(name.substr(0, sign)));
    } else if (name.starts_with("min:") || name.starts_with("max:")) {
        less = name.starts_with("min:");
        name.erase(0, 4);
    }
    aim.over_years = name.ends_with(":mean");
    if (aim.over_years) name.erase(name.rfind(':'));
    if (!shape.has(name) || name == "year") {
        std::vector<std::string> known{"npv", "worst-tenth", "viability"};
        for (std::size_t c = 1; c < shape.columns().size(); ++c) known.push_back(shape.columns()[c].name);
        scenario.refuse(key, fmt::format("unknown objective \"{}\".{} The known ones are {}.", name,
                                         did_you_mean(name, known), fmt::join(known, ", ")));
    }
    aim.index = shape.index(name);
    aim.column = shape.columns()[aim.index];
    aim.less_is_better = less.value_or(is_a_burden(name));
    return aim;
}

double Aim::outcome(const RunResult::Row& row) const {
    if (is_money()) return row.npv;
    if (kind == Kind::viability) return row.viable ? 1 : 0;
    const double value = (over_years ? row.yearly_means : row.last_year).at(index);
    if (!goal) return value;
    return (less_is_better ? value <= *goal : value >= *goal) ? 1 : 0;
}

}  // namespace baysim
