#include "baysim/world/dispersal/dispersal.hpp"

namespace baysim {

Field Dispersal::operator()(const Field& source, Direction direction) const {
    Field sum = grid->field();
    for (const Share& share : shares) {
        const std::vector<float> gathered = share.channel->gather(source, direction);
        for (int row = 0; row < grid->frame().rows; ++row) {
            share.channel->add_row(source, gathered, row, static_cast<float>(share.weight),
                                   &sum[grid->span(row).first]);
        }
    }
    // Rows spill over the coast and past their ends.
    Field result = grid->field();
    for (const Cell cell : grid->bay()) result[cell] = sum[cell];
    return result;
}

}  // namespace baysim
