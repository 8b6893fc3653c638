#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "baysim/world/gis/files.hpp"

namespace baysim {

/// An ESRI ASCII grid, with decimal points or commas, and any word for no data. `opening` is the text of its
/// header at least. `whole` gives all its text, and is not called until a value is wanted.
std::unique_ptr<gis::RasterSource> open_ascii_grid(std::string_view opening,
                                                   std::function<std::string()> whole,
                                                   const std::string& name);

/// Whether a text opens like one.
bool is_ascii_grid(std::string_view opening);

}  // namespace baysim
