#include "baysim/world/dispersal/dispersal.hpp"

namespace baysim {

Field Dispersal::operator()(const Field& source, Direction direction) const {
    std::vector<std::vector<float>> gathered(shares.size());
    for (std::size_t i = 0; i < shares.size(); ++i)
        gathered[i] = shares[i].channel->gather(source, direction);
    return grid->field_by_rows([&](int number, float* row) {
        for (std::size_t i = 0; i < shares.size(); ++i)
            shares[i].channel->add_row(source, gathered[i], number, static_cast<float>(shares[i].weight),
                                       row);
    });
}

}  // namespace baysim
