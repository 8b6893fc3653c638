#pragma once

#include <functional>
#include <string>
#include <vector>

#include "baysim/sim/scenario/key.hpp"

namespace baysim {

class Scenario;

/// All that a scenario knows of its model.
struct Schema {
    std::string name;
    std::string summary;
    Keys keys;
    /// Refuses values that contradict each other. May be empty.
    std::function<void(const Scenario&)> check{};
    /// Those of all models, so that a key of another one can be named as such.
    const std::vector<const Schema*>* family = nullptr;
};

}  // namespace baysim
