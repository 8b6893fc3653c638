#include <numeric>

#include "baysim/world/dispersal/channel.hpp"
#include "baysim/world/dispersal/rows.hpp"

namespace baysim {
namespace {

class MixedChannel final : public Channel {
public:
    explicit MixedChannel(const Grounds& grounds) : grounds_(grounds) {}

    std::vector<float> gather(const Field& source, Direction /*direction*/) const override {
        const std::vector<double> totals = grounds_.totals(source);
        return {static_cast<float>(std::accumulate(totals.begin(), totals.end(), 0.0) /
                                   static_cast<double>(grounds_.grid().bay().size()))};
    }

    void add_row(const Field& /*source*/, const std::vector<float>& gathered, int row_number, float weight,
                 float* row) const override {
        rows::add_value(weight * gathered[0], grounds_.grid().span(row_number).length, row);
    }

private:
    const Grounds& grounds_;
};

}  // namespace

std::unique_ptr<Channel> mixed_channel(const Grounds& grounds) {
    return std::make_unique<MixedChannel>(grounds);
}

}  // namespace baysim
