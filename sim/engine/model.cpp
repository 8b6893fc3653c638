#include "baysim/sim/engine/model.hpp"

namespace baysim {

const Model& Scenario::model() const { return static_cast<const Model&>(schema()); }

}  // namespace baysim
