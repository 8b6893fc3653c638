#include "baysim/sim/models/model.hpp"

namespace baysim {

Model space_competition_model();
Model interbreeding_model();
Model replacement_model();
Model discards_model();

const std::vector<Model>& models() {
    static const std::vector<Model> all{
        space_competition_model(),
        interbreeding_model(),
        replacement_model(),
        discards_model(),
    };
    return all;
}

}  // namespace baysim
