#include "baysim/agents/control/strategy.hpp"

namespace baysim {

Strategy none_strategy() {
    return {"none", "Laissez-faire: no dredging, and no surveys for it.",
            [](const Situation&) { return std::vector<Cell>{}; }};
}

}  // namespace baysim
