#include <algorithm>
#include <optional>

#include "baysim/world/blend.hpp"
#include "baysim/world/dispersal/channel.hpp"
#include "baysim/world/dispersal/flow.hpp"
#include "baysim/world/dispersal/settlement.hpp"

namespace baysim {
namespace {

/// Settlement varies over the range L, so tiles of an eighth of it resolve it: the bay's own grounds if they
/// are that small.
std::optional<Grounds> finer_grounds(const Grounds& grounds, double range_m) {
    const double tile_m = std::max(range_m / 8, grounds.grid().cell_m());
    if (grounds.tile_m() <= tile_m) return std::nullopt;
    return Grounds(grounds.grid(), static_cast<int>(tile_m / grounds.grid().cell_m()));
}

class LarvalChannel final : public Channel {
public:
    LarvalChannel(const Grounds& grounds, double range_m, const Drift& drift, bool leaks)
        : finer_(finer_grounds(grounds, range_m)),
          blend_(finer_ ? *finer_ : grounds),
          settlement_(blend_.grounds(), range_m, drift, leaks) {}

    std::vector<float> gather(const Field& source, Direction direction) const override {
        return blend_.prepare(settlement_.solve(blend_.gather(source), direction));
    }

    void add_row(const Field& /*source*/, const std::vector<float>& gathered, int row_number, float weight,
                 float* row) const override {
        blend_.add_row(gathered, row_number, weight, row);
    }

private:
    std::optional<Grounds> finer_;
    Blend blend_;
    Settlement settlement_;
};

}  // namespace

DriftAsCarried drift_as_carried(const Grounds& grounds, double range_m, const Drift& drift) {
    const std::optional<Grounds> finer = finer_grounds(grounds, range_m);
    const Grounds& tiles = finer ? *finer : grounds;
    const std::vector<Point> by_tile = Flow(tiles, drift).carried(tiles);
    DriftAsCarried carried{tiles.grid().field(), tiles.grid().field()};
    for (const Cell cell : tiles.grid().bay()) {
        carried.x[cell] = static_cast<float>(by_tile[tiles.of(cell)].x);
        carried.y[cell] = static_cast<float>(by_tile[tiles.of(cell)].y);
    }
    return carried;
}

std::unique_ptr<Channel> larval_channel(const Grounds& grounds, double range_m, const Drift& drift,
                                        bool leaks) {
    return std::make_unique<LarvalChannel>(grounds, range_m, drift, leaks);
}

}  // namespace baysim
