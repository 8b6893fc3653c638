#include "baysim/world/dispersal/dispersal.hpp"

namespace baysim {

Field Dispersal::operator()(const Field& source, Direction direction) const {
    Field result = grid->field();
    std::vector<std::vector<float>> gathered(shares.size());
    for (std::size_t i = 0; i < shares.size(); ++i)
        gathered[i] = shares[i].channel->gather(source, direction);
    std::vector<float> sum;
    for (int row = 0; row < grid->frame().rows; ++row) {
        const Run span = grid->span(row);
        sum.assign(span.length + Grid::slack, 0);
        for (std::size_t i = 0; i < shares.size(); ++i)
            shares[i].channel->add_row(source, gathered[i], row, static_cast<float>(shares[i].weight),
                                       sum.data());
        for (std::uint32_t i = 0; i < span.length; ++i)
            result[span.first + i] = grid->terrain(span.first + i) == Terrain::bay ? sum[i] : 0;
    }
    return result;
}

}  // namespace baysim
