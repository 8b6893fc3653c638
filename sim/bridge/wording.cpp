#include "baysim/sim/bridge/wording.hpp"

#include <fmt/format.h>

#include "baysim/sim/base/progress.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/models/registry.hpp"
#include "baysim/world/error.hpp"

namespace baysim::bridge {
namespace {

const Key* row_of_any_model(const std::string& name) {
    for (const Model& model : models()) {
        for (const Key& key : model.keys) {
            if (key.name == name) return &key;
        }
    }
    return nullptr;
}

bool is_mapping(const Json& value) { return value.is_object() && !Workspace::is_data(value); }

bool is_kind(const Json& value, const char* kind) {
    return Workspace::is_data(value) && value.at("$") == kind;
}

/// What stands between the parts of an option's value, as its help shows.
char separator_of(const Option& option) {
    if (option.value == "COLUMN=VALUE") return '|';
    if (option.value.find(':') != std::string::npos) return ':';
    return option.value.find('/') != std::string::npos ? '/' : ',';
}

const Option* option_named(const Command& command, const std::string& name) {
    for (const std::vector<Option>* options : {&command.options, &shared_options()}) {
        for (const Option& option : *options) {
            if (option.name == name) return &option;
        }
    }
    return nullptr;
}

}  // namespace

std::string Wording::word(const Json& value, const std::string& name, char between) {
    if (value.is_null()) return "none";
    if (value.is_string()) {
        const auto& text = value.get_ref<const std::string&>();
        if (text.find('\0') != std::string::npos)
            throw InputError(name, "text cannot hold the character NUL");
        return text;
    }
    if (value.is_number_float()) return fmt::format("{}", value.get<double>());
    if (Workspace::is_data(value)) return workspace_->write(value, name, *request_).string();
    if (value.is_object()) throw InputError("--" + name, "this takes one value or a list, and no names");
    if (!value.is_array()) return value.dump();
    std::vector<std::string> parts;
    parts.reserve(value.size());
    for (const Json& part : value) {
        parts.push_back(word(part, name));
        if (value.size() > 1 && parts.back().find(between) != std::string::npos)
            throw InputError(name, fmt::format("\"{}\" cannot be one of a list, since it holds a {}",
                                               parts.back(), between));
    }
    return fmt::format("{}", fmt::join(parts, std::string(1, between)));
}

std::string Wording::toml(const Json& value, const std::string& name) {
    if (value.is_string() || Workspace::is_data(value)) return to_toml(Value(word(value, name)));
    if (value.is_null()) throw InputError("--set", name + " has a missing value");
    if (!value.is_structured()) return word(value, name);
    std::vector<std::string> parts;
    for (const auto& item : value.items()) {
        if (value.is_array()) {
            parts.push_back(toml(item.value(), name));
        } else if (!item.value().is_null()) {
            parts.push_back(fmt::format("{} = {}", to_toml(Value(item.key())),
                                        toml(item.value(), fmt::format("{}.{}", name, item.key()))));
        }
    }
    return value.is_array() ? fmt::format("[{}]", fmt::join(parts, ", "))
                            : fmt::format("{{{}}}", fmt::join(parts, ", "));
}

/// A row or a shape becomes an entry, and its columns the entry's keys.
Json Wording::entries_of(const std::string& list, const Json& data) {
    if (is_kind(data, "table") && !data.contains("rows"))
        throw InputError("--set", list + " has too many entries");
    if (is_kind(data, "table")) return Json::parse(request_->bytes_at(data.at("rows")));
    const Json all = geojson_of(data, *request_);
    Json blank = all;
    blank["features"] = Json::array();
    Json entries = Json::array();
    std::set<std::string> unused;
    for (const Json& feature : all.at("features")) {
        Json entry = Json::object();
        if (row_of_any_model(list + "[].name") != nullptr)
            entry["name"] = fmt::format("{} {}", list, entries.size() + 1);
        const Json properties = feature.value("properties", Json::object());
        for (const auto& property : properties.items()) {
            const Key* row = row_of_any_model(fmt::format("{}[].{}", list, property.key()));
            if (row == nullptr) unused.insert(property.key());
            if (row == nullptr || property.value().is_null()) continue;
            entry[property.key()] =
                row->type == Type::text ? Json(word(property.value(), list)) : property.value();
        }
        Json own = blank;
        own["features"].push_back(
            {{"type", "Feature"}, {"properties", Json::object()}, {"geometry", feature.at("geometry")}});
        entry["file"] =
            workspace_->write(fmt::format("{}-{}", list, entries.size() + 1), ".geojson", own.dump())
                .string();
        entries.push_back(std::move(entry));
    }
    if (!unused.empty())
        tell(fmt::format("These columns are no keys of {}, and were passed over: {}.", list,
                         fmt::join(unused, ", ")));
    return entries;
}

void Wording::add_change(std::vector<std::string>& changes, const std::string& key, const Json& value) {
    const Key* row = row_of_any_model(key);
    const bool is_list = row != nullptr && row->type == Type::list;
    if (key == "ports" && Workspace::is_data(value)) return add_change(changes, "bay.ports", value);
    if (is_list && is_kind(value, "shapes") && row_of_any_model(key + "[].file") == nullptr)
        throw InputError("--set", key + " takes no shapes; give its entries, with their lon and lat");
    if (is_list && (is_kind(value, "table") || is_kind(value, "shapes")))
        return add_change(changes, key, entries_of(key, value));
    if (is_list && is_mapping(value)) return add_change(changes, key, Json::array({value}));
    if (is_mapping(value)) {
        for (const auto& item : value.items())
            add_change(changes, fmt::format("{}.{}", key, item.key()), item.value());
        return;
    }
    changes.push_back(key + "=" + (value.is_array() ? toml(value, key) : word(value, key)));
}

std::vector<std::string> Wording::changes(const Json& given) {
    std::vector<std::string> changes;
    if (given.is_string()) return {word(given, "set")};
    if (given.is_array()) {
        for (const Json& part : given) {
            const std::vector<std::string> own = this->changes(part);
            changes.insert(changes.end(), own.begin(), own.end());
        }
    } else if (is_mapping(given)) {
        for (const auto& item : given.items()) add_change(changes, item.key(), item.value());
    } else if (!given.is_null()) {
        throw InputError("--set", "give keys with their values");
    }
    return changes;
}

std::vector<std::string> Wording::options(const Command& command, const Json& given) {
    std::vector<std::string> words;
    for (const auto& item : given.items()) {
        const Json& value = item.value();
        const std::string flag = "--" + item.key();
        const Option* option = option_named(command, item.key());
        const auto add = [&](const std::string& text) {
            // With = between, a value may open with a dash; without, it may be empty.
            words.push_back(text.empty() ? flag : fmt::format("{}={}", flag, text));
            if (text.empty()) words.emplace_back();
        };
        if (value.is_null()) continue;
        if (option == nullptr) {
            words.push_back(flag);  // to be refused in the usual words
        } else if (option->value.empty()) {
            if (!value.is_boolean()) throw InputError(flag, "this is a switch, so give true or false");
            if (value.get<bool>()) words.push_back(flag);
        } else if (option->name == "set") {
            for (const std::string& change : changes(value)) add(change);
        } else if (!option->repeats) {
            add(word(value, option->name, separator_of(*option)));
        } else {
            for (const Json& use : value.is_array() ? value : Json::array({value})) {
                if (!is_mapping(use)) {
                    add(word(use, option->name));
                    continue;
                }
                for (const auto& pair : use.items()) {
                    const std::string name = fmt::format("{}-{}", option->name, pair.key());
                    add(pair.value().is_null() && option->value.starts_with("KEY=LOW")
                            ? pair.key()
                            : fmt::format("{}={}", pair.key(),
                                          word(pair.value(), name, separator_of(*option))));
                }
            }
        }
    }
    return words;
}

}  // namespace baysim::bridge
