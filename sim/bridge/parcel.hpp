#pragma once

#include <map>

#include "baysim/sim/bridge/bridge.hpp"
#include "baysim/sim/report/json.hpp"

namespace baysim::bridge {

using Files = std::map<std::string, std::string>;

/// A Message, parsed.
struct Parcel {
    Json json = Json::object();
    std::vector<std::string> bytes{};
    std::vector<std::vector<double>> numbers{};

    static Parcel of(Message message) {
        return {Json::parse(message.json), std::move(message.bytes), std::move(message.numbers)};
    }
    Message sealed() && {
        return {json.dump(-1, ' ', false, Json::error_handler_t::replace), std::move(bytes),
                std::move(numbers)};
    }

    // Each returns what refers to the part.
    Json add(std::string part) {
        bytes.push_back(std::move(part));
        return {{"$", "bytes"}, {"at", bytes.size() - 1}};
    }
    Json add(std::vector<double> part) {
        numbers.push_back(std::move(part));
        return {{"$", "numbers"}, {"at", numbers.size() - 1}};
    }
    Json add(Files&& files) {
        Json named = Json::object();
        for (auto& [name, content] : files) named[name] = add(std::move(content));
        return named;
    }

    const std::string& bytes_at(const Json& part) const { return bytes.at(part.at("at").get<std::size_t>()); }
    const std::vector<double>& numbers_at(const Json& part) const {
        return numbers.at(part.at("at").get<std::size_t>());
    }
};

}  // namespace baysim::bridge
