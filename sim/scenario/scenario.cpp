#include "baysim/sim/scenario/scenario.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/base/host.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/scenario/file_names.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

constexpr std::size_t most_entries = 10'000;

/// "ports.2.name" in its three parts.
struct EntryName {
    std::string list;
    std::size_t number;
    std::string rest;
};

std::optional<EntryName> entry_name(const std::string& name) {
    for (std::size_t dot = name.find('.'); dot != std::string::npos; dot = name.find('.', dot + 1)) {
        const std::size_t end = name.find_first_not_of("0123456789", dot + 1);
        if (end == std::string::npos || end == dot + 1 || end > dot + 7 || name[end] != '.' ||
            name[dot + 1] == '0')
            continue;
        return EntryName{name.substr(0, dot), std::stoul(name.substr(dot + 1)), name.substr(end + 1)};
    }
    return std::nullopt;
}

const Key* row_named(const Keys& keys, const std::string& name) {
    const auto row = std::find_if(keys.begin(), keys.end(), [&](const Key& key) { return key.name == name; });
    return row == keys.end() ? nullptr : &*row;
}

const Key* row_for(const Keys& keys, const std::string& name) {
    const std::optional<EntryName> entry = entry_name(name);
    if (!entry) return name.find('[') == std::string::npos ? row_named(keys, name) : nullptr;
    if (const Key* own = row_named(keys, entry->list + "[]." + entry->rest)) return own;
    const Key* list = row_named(keys, entry->list);
    if (list == nullptr || !list->carries_changes || entry->rest == "model") return nullptr;
    const std::optional<EntryName> inner = entry_name(entry->rest);
    const Key* inner_list = inner ? row_named(keys, inner->list) : nullptr;
    if (inner_list != nullptr && inner_list->carries_changes) return nullptr;
    const Key* changed = row_for(keys, entry->rest);
    return changed != nullptr && changed->type != Type::list ? changed : nullptr;
}

std::string advice_on_unknown(const Schema& model, const std::string& name) {
    const std::optional<EntryName> entry = entry_name(name);
    const std::string section = name.substr(0, name.rfind('.') + 1);
    std::vector<std::string> all;
    std::vector<std::string> siblings;
    for (const Key& row : model.keys) {
        std::string known = row.name;
        if (const std::size_t brackets = known.find("[]"); brackets != std::string::npos) {
            known.replace(brackets, 2, fmt::format(".{}", entry ? entry->number : 1));
        }
        if (known.starts_with(section) && known.find('.', section.size()) == std::string::npos) {
            siblings.push_back(known.substr(section.size()));
        }
        all.push_back(std::move(known));
    }
    const std::string here =
        siblings.empty() ? "" : fmt::format(" The keys here are {}.", fmt::join(siblings, ", "));
    std::vector<std::string> lists;
    for (const Key& row : model.keys) {
        if (row.type == Type::list) lists.push_back(row.name);
    }
    for (const Schema* other : model.family != nullptr ? *model.family : std::vector<const Schema*>{}) {
        if (const Key* foreign = row_for(other->keys, name)) {
            const bool is_list = foreign->type == Type::list || (entry && siblings.empty());
            return fmt::format(" It belongs to the {} model, and this scenario's is {}.{}", other->name,
                               model.name,
                               is_list ? fmt::format(" Its lists are {}.", fmt::join(lists, ", ")) : here);
        }
    }
    const std::string suggestion = did_you_mean(name, all);
    return suggestion.empty() ? here : suggestion;
}

}  // namespace

const Value& Settings::value(const std::string& name) const {
    const Setting* setting = find(name);
    if (setting == nullptr) refuse(name, "this key is needed here, and is missing");
    return setting->value;
}

bool Settings::flag(const std::string& name) const { return std::get<bool>(value(name)); }
int Settings::integer(const std::string& name) const {
    return static_cast<int>(std::get<std::int64_t>(value(name)));
}
const std::string& Settings::text(const std::string& name) const {
    return std::get<std::string>(value(name));
}

std::vector<std::filesystem::path> Settings::files(const std::string& name) const {
    return files_named(text(name));
}

double Settings::number(const std::string& name) const {
    const Value& held = value(name);
    const auto* whole = std::get_if<std::int64_t>(&held);
    return whole != nullptr ? static_cast<double>(*whole) : std::get<double>(held);
}

double Settings::number_or(const std::string& name, double otherwise) const {
    return has(name) ? number(name) : otherwise;
}

const std::vector<double>& Settings::numbers(const std::string& name) const {
    return std::get<std::vector<double>>(value(name));
}

void Settings::refuse(const std::string& name, const std::string& cause) const {
    throw InputError(place(name), cause);
}

Scenario::Scenario(const Schema& schema, std::string source) : schema_(&schema), source_(std::move(source)) {
    for (const Key& row : schema.keys) {
        if (row.fallback && row.name.find('[') == std::string::npos)
            settings_[row.name] = {*row.fallback, "", row.basis, row.traits};
    }
    settings_["model"] = {schema.name, "", Basis::setting};
}

std::uint64_t Scenario::seed() const {
    return static_cast<std::uint64_t>(std::get<std::int64_t>(value("seed")));
}

int Scenario::year_of_run(int given) const {
    const int first = integer("time.first_year");
    // A run of thousands of years has some numbers both ways, and its own come first.
    const bool by_calendar = has_calendar() && given >= first && given > integer("time.years") + 1;
    return by_calendar ? given - first + 1 : given;
}

const Key* Scenario::key(const std::string& name) const { return row_for(schema_->keys, name); }

const Key& Scenario::known_key(const std::string& name, const std::string& place) const {
    const Key* row = key(name);
    if (row == nullptr)
        throw InputError(place,
                         fmt::format("unknown key \"{}\".{}", name, advice_on_unknown(*schema_, name)));
    return *row;
}

bool Scenario::applies(const Key& row) const {
    if (!row.only_with) return true;
    const std::string& owner = row.only_with->key;
    // A scenario that is about to be saved may have had its defaults taken out.
    return (holds(owner) ? value(owner) : key(owner)->fallback) == Value(row.only_with->choice);
}

std::string Scenario::unit(const std::string& name) const {
    std::string unit = known_key(name, source_).unit;
    if (const std::size_t sign = unit.find('$'); sign != std::string::npos)
        unit.replace(sign, 1, text("currency"));
    return unit;
}

std::string Scenario::label(const std::string& name) const {
    const std::string& label = known_key(name, source_).label;
    const std::optional<EntryName> entry = entry_name(name);
    if (!entry) return label;
    const std::string own_name = fmt::format("{}.{}.name", entry->list, entry->number);
    return fmt::format("{} ({})", label, holds(own_name) ? text(own_name) : std::to_string(entry->number));
}

void Scenario::set(const std::string& name, const Value& value, const std::string& place, Basis basis) {
    const Key& row = known_key(name, place);
    std::optional<Value> accepted = row.accept(value);
    if (!accepted) {
        const auto* word = std::get_if<std::string>(&value);
        throw InputError(place, fmt::format("{} is {}, but must be {}{}.{}", name, to_toml(value),
                                            row.allowed(), row.unit.empty() ? "" : " (" + unit(name) + ")",
                                            word != nullptr ? did_you_mean(*word, row.choices) : ""));
    }
    if (row.type == Type::file) accepted = found_files(row, std::get<std::string>(*accepted), name, place);
    extend_list_for(name, place);
    // A value that is left at its default keeps the default's standing.
    if (row.fallback &&
        (row.basis == Basis::setting || (row.basis == Basis::published && *row.fallback == *accepted)))
        basis = row.basis;
    if (row.basis == Basis::anchored) basis = row.basis;
    const std::optional<EntryName> entry = entry_name(name);
    const bool is_change = entry && !row.name.starts_with(entry->list + "[].");
    settings_[name] = {std::move(*accepted), place, basis, is_change ? Traits{} : row.traits};
}

void Scenario::extend_list_for(const std::string& name, const std::string& place) {
    const std::optional<EntryName> entry = entry_name(name);
    if (!entry) return;
    const std::size_t count = entry_places_[entry->list].size();
    if (entry->number > count + 1) {
        throw InputError(
            place, fmt::format("{} names entry {}, but {} has {}", name, entry->number, entry->list, count));
    }
    if (entry->number == count + 1) append(entry->list, place);
}

Scenario Scenario::with(const std::string& name, const Value& value) const {
    Scenario changed = *this;
    changed.set(name, value);
    return changed;
}

Scenario Scenario::with(const Section& entry) const {
    Scenario changed = *this;
    for (const std::string& name : entry.changes()) {
        const Setting& change = *entry.find(name);
        changed.set(name, change.value, change.place, change.basis);
    }
    changed.check();
    return changed;
}

std::vector<Section> Scenario::entries(const std::string& list) const {
    std::vector<Section> sections;
    const auto places = entry_places_.find(list);
    if (places == entry_places_.end()) return sections;
    for (std::size_t number = 1; number <= places->second.size(); ++number)
        sections.emplace_back(*this, list, number);
    return sections;
}

std::string Scenario::append(const std::string& list, const std::string& place) {
    std::vector<std::string>& places = entry_places_[list];
    if (places.size() == most_entries)
        throw InputError(place,
                         fmt::format("{} has more than {} entries, which is the limit", list, most_entries));
    places.push_back(place);
    std::string prefix = fmt::format("{}.{}.", list, places.size());
    for (const Key& row : schema_->keys) {
        if (row.fallback && row.name.starts_with(list + "[].")) {
            settings_[prefix + row.name.substr(list.size() + 3)] = {*row.fallback, "", row.basis, row.traits};
        }
    }
    return prefix;
}

void Scenario::clear(const std::string& list) {
    entry_places_.erase(list);
    settings_.erase(settings_.lower_bound(list + "."), settings_.lower_bound(list + "/"));
}

void Scenario::check() const {
    // A large study checks thousands of draws before its first run.
    stop_if_asked();
    for (const Key& row : schema_->keys) {
        if (row.only_with && !applies(row) && holds(row.name) && !find(row.name)->place.empty()) {
            const OnlyWith& owner = *row.only_with;
            refuse(row.name, fmt::format("this key belongs to {0} = \"{1}\", and the scenario has \"{2}\"; "
                                         "take it out, or change {0}",
                                         owner.key, owner.choice, text(owner.key)));
        }
        if (!row.is_required) continue;
        const std::string cause = "this key is missing; give " + row.allowed();
        const std::size_t brackets = row.name.find("[].");
        if (brackets == std::string::npos) {
            if (!has(row.name)) refuse(row.name, cause);
            continue;
        }
        const std::string name = row.name.substr(brackets + 3);
        for (const Section& entry : entries(row.name.substr(0, brackets))) {
            if (!entry.has(name)) entry.refuse(name, cause);
        }
    }
    if (schema_->check) schema_->check(*this);
}

std::string Scenario::fingerprint(const std::vector<std::string>& prefixes) const {
    std::string print = schema_->name + "\n";
    for (const std::string& prefix : prefixes) {
        for (auto at = settings_.lower_bound(prefix); at != settings_.end() && at->first.starts_with(prefix);
             ++at) {
            print += at->first + "=" + to_toml(at->second.value) + "\n";
        }
    }
    return print;
}

std::string Scenario::fingerprint_of(Traits any) const {
    std::string print = schema_->name + "\n";
    for (const auto& [name, setting] : settings_) {
        if (share_any(setting.traits, any)) print += name + "=" + to_toml(setting.value) + "\n";
    }
    return print;
}

bool Scenario::holds_section(const std::string& section) const {
    return settings_.lower_bound(section + ".") != settings_.lower_bound(section + "/");
}

void Scenario::fill(std::type_index type, void* rules, const std::string& in_table,
                    const std::string& given_as) const {
    for (const Key& row : schema_->keys) {
        for (const Binding& binding : row.bindings) {
            if (binding.rules != type || !row.name.starts_with(in_table)) continue;
            const auto found = settings_.find(given_as + row.name.substr(in_table.size()));
            if (found == settings_.end()) continue;
            binding.fill(rules, row.is_year ? Value(std::int64_t{year(found->first)}) : found->second.value);
        }
    }
}

const Setting* Scenario::find(const std::string& name) const {
    const auto found = settings_.find(name);
    if (found != settings_.end()) return &found->second;
    if (key(name) == nullptr)
        throw std::logic_error(fmt::format("the {} model has no key {}", schema_->name, name));
    return nullptr;
}

std::string Scenario::place(const std::string& name) const {
    std::string where;
    if (const auto found = settings_.find(name); found != settings_.end()) where = found->second.place;
    if (const std::optional<EntryName> entry = entry_name(name); entry && where.empty()) {
        const auto places = entry_places_.find(entry->list);
        if (places != entry_places_.end() && entry->number <= places->second.size())
            where = places->second[entry->number - 1];
    }
    return fmt::format("{}: {}", where.empty() ? source_ : where, name);
}

Section::Section(const Scenario& scenario, std::string list, std::size_t number)
    : scenario_(&scenario), list_(std::move(list)), prefix_(fmt::format("{}.{}.", list_, number)) {}

std::vector<std::string> Section::changes() const {
    std::vector<std::string> names;
    const auto& all = scenario_->settings();
    for (auto at = all.lower_bound(prefix_); at != all.end() && at->first.starts_with(prefix_); ++at) {
        std::string name = at->first.substr(prefix_.size());
        if (row_named(scenario_->schema().keys, list_ + "[]." + name) == nullptr)
            names.push_back(std::move(name));
    }
    // Entry 2 of a list must be set before entry 10.
    std::stable_sort(names.begin(), names.end(), [](const std::string& a, const std::string& b) {
        const auto number = [](const std::string& name) {
            return entry_name(name) ? entry_name(name)->number : 0;
        };
        return number(a) < number(b);
    });
    return names;
}

}  // namespace baysim
