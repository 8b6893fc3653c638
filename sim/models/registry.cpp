#include "baysim/sim/models/model.hpp"

namespace baysim {

Model space_competition_model();

const std::vector<Model>& models() {
    static const std::vector<Model> all{
        space_competition_model(),
    };
    return all;
}

}  // namespace baysim
