#pragma once

#include <deque>

#include "baysim/sim/engine/model.hpp"

namespace baysim {

/// The built-in models, and then those that were registered.
const std::deque<Model>& models();

/// Adds a model to every command and to the viewer. Call it before a scenario is loaded.
void register_model(Model model);

}  // namespace baysim
