#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace baysim {

std::string_view version();

/// The folder of shipped scenarios: share/baysim beside an installed program, or else the checkout's
/// configs/.
std::filesystem::path shipped_folder();

/// The shipped scenarios' names, without ".toml", in order.
std::vector<std::string> shipped_scenarios();

}  // namespace baysim
