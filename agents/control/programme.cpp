#include "baysim/agents/control/programme.hpp"

namespace baysim {

const Stage* Programme::stage_in(int year) const {
    for (const Stage& stage : stages) {
        if (stage.first_year <= year && year <= stage.last_year) return &stage;
    }
    return nullptr;
}

}  // namespace baysim
