#include "baysim/sim/scenario/ranges.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"

namespace baysim {

bool is_inherited(const Section& range) { return range.has("for_value") && range.has("key"); }

bool has_inherited_range(const Scenario& scenario, const std::string& key) {
    const std::vector<Section> ranges = scenario.entries("uncertain");
    return std::any_of(ranges.begin(), ranges.end(),
                       [&](const Section& range) { return is_inherited(range) && range.text("key") == key; });
}

bool has_lapsed(const Scenario& scenario, const Section& range) {
    if (!is_inherited(range)) return false;
    const std::string& name = range.text("key");
    const std::string& declared = range.text("for_value");
    const Type type = scenario.known_key(name, range.place("key")).type;
    if (!scenario.has(name)) return true;
    if (type == Type::number || type == Type::integer) return parse_number(declared) != scenario.number(name);
    return declared != (type == Type::text ? scenario.text(name) : to_toml(scenario.find(name)->value));
}

void drop_ranges_if(Scenario& scenario, const std::function<bool(const Section&)>& is_unwanted) {
    const std::vector<Section> ranges = scenario.entries("uncertain");
    if (std::none_of(ranges.begin(), ranges.end(), is_unwanted)) return;
    const Scenario before = scenario;
    scenario.clear("uncertain");
    for (const Section& range : before.entries("uncertain")) {
        if (is_unwanted(range)) continue;
        const std::string prefix =
            scenario.append("uncertain", range.has("key") ? range.find("key")->place : "");
        for (const auto& [name, setting] : before.settings()) {
            if (name.starts_with(range.prefix()))
                scenario.set(prefix + name.substr(range.prefix().size()), setting.value, setting.place,
                             setting.basis);
        }
    }
}

Scenario without_inherited_ranges(Scenario scenario) {
    drop_ranges_if(scenario, is_inherited);
    return scenario;
}

Scenario chance_only(Scenario scenario) {
    scenario.clear("uncertain");
    scenario.unset("posterior");
    return scenario;
}

void scale_range(Scenario& scenario, const std::string& key, double factor) {
    constexpr const char* place = "scaled to the bay's area";
    for (const Section& range : scenario.entries("uncertain")) {
        if (!range.has("key") || range.text("key") != key) continue;
        for (const char* field : {"min", "mode", "max", "mean", "sd"}) {
            if (range.has(field))
                scenario.set(range.prefix() + field,
                             std::stod(fmt::format("{:.3g}", factor * range.number(field))), place);
        }
        if (range.has("choices")) {
            std::vector<std::string> choices = split(range.text("choices"), ',');
            for (std::string& choice : choices) {
                if (const std::optional<double> number = parse_number(choice))
                    choice = fmt::format("{:.3g}", factor * *number);
            }
            scenario.set(range.prefix() + "choices", fmt::format("{}", fmt::join(choices, ", ")), place);
        }
        if (is_inherited(range))
            scenario.set(range.prefix() + "for_value", to_toml(scenario.find(key)->value), place);
    }
}

Scenario as_first_released(Scenario scenario) {
    scenario = without_inherited_ranges(std::move(scenario));
    for (const char* key : {"decision.question", "decision.among", "decision.against"}) scenario.unset(key);
    scenario.set("decision.objective", "npv");
    scenario.set("draws", "independent");
    return scenario;
}

}  // namespace baysim
