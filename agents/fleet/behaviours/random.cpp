#include "baysim/agents/fleet/behaviour.hpp"

namespace baysim {

Behaviour random_behaviour() {
    return {"random", "Tows anywhere, as the lumped equations assume.",
            [](const Vessel& vessel, const Outlook& outlook, Stream& stream) {
                return Choice{outlook.waters.anywhere(vessel.port, stream)};
            }};
}

}  // namespace baysim
