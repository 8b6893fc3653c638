#pragma once

#include <nlohmann/json.hpp>

namespace baysim {

using Json = nlohmann::ordered_json;

}  // namespace baysim
