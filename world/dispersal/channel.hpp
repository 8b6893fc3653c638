#pragma once

#include <memory>
#include <string>
#include <vector>

#include "baysim/world/grounds.hpp"

namespace baysim {

/// Forward, a channel takes cover to pressure. Backward it is the transpose: it takes the value of pressure
/// in each cell to the value of cover in each cell.
enum class Direction { forward, backward };

/// One way of spreading: a linear map that keeps the total in a closed bay. It holds no state, so replicates
/// share it.
class Channel {
public:
    virtual ~Channel() = default;

    /// The part of the work that needs the whole field, as values on whatever coarser grid the channel uses.
    virtual std::vector<float> gather(const Field& source, Direction direction) const = 0;

    /// Adds weight × the result to `row`, which stands for Grid::span(row_number) and has Grid::slack beyond
    /// it.
    virtual void add_row(const Field& source, const std::vector<float>& gathered, int row_number,
                         float weight, float* row) const = 0;
};

/// Mean displacement of larvae, in metres along the grid's x and y: one vector, or a field of each.
struct Drift {
    Point uniform;
    Field east{};
    Field north{};
    /// Whether it is water that flows, as an ocean model's is. It is then fitted to the bay's coast, and
    /// takes larvae out with it where it leaves the bay.
    bool is_flow = false;
    Field mixing{};  ///< m², added to the square of the larvae's range; or empty
};

/// A radial kernel: its density on the plane at a distance, for a mean distance of 1, up to a constant.
struct KernelShape {
    std::string name;
    double (*density)(double distance);
};

const std::vector<KernelShape>& kernel_shapes();

// The grid and grounds must outlive a channel.

/// Creeping by a mean distance, into a cell's own ground and its neighbours'.
std::unique_ptr<Channel> local_channel(const Grid& grid, double creep_m);

/// Larvae that diffuse over a range L and drift, with the coast as a wall.
std::unique_ptr<Channel> larval_channel(const Grounds& grounds, double range_m, const Drift& drift,
                                        bool leaks);

/// The drift that such larvae meet in each cell, once the coast has had its way.
struct DriftAsCarried {
    Field x;
    Field y;
};
DriftAsCarried drift_as_carried(const Grounds& grounds, double range_m, const Drift& drift);

/// A kernel that pays no heed to the coast; what would fall outside the bay is shared out within it.
std::unique_ptr<Channel> kernel_channel(const Grid& grid, const KernelShape& shape, double mean_m);

/// The whole bay alike.
std::unique_ptr<Channel> mixed_channel(const Grounds& grounds);

}  // namespace baysim
