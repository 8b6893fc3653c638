#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace baysim {

std::string_view version();

/// Tells builds of one version apart if their results differ. It is the checksum of
/// tests/fixtures/pinned.csv, to which a test holds it.
std::string_view model_mark();

/// The version and the mark, as checkpoints and shards carry them.
std::string edition();

/// The folder of shipped scenarios: share/baysim beside an installed program, or else the checkout's
/// configs/.
std::filesystem::path shipped_folder();

/// The shipped scenarios' names, without ".toml", in order.
std::vector<std::string> shipped_scenarios();

}  // namespace baysim
