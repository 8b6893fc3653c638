#pragma once

#include <memory>
#include <vector>

#include "baysim/world/dispersal/dispersal.hpp"
#include "baysim/world/dispersal/pooling.hpp"
#include "baysim/world/dispersal/sites.hpp"

namespace baysim {

/// The share of one site's larvae that settle in another.
struct Link {
    Site from;
    Site to;
    float share;
};

/// In order of their sources, and then of their destinations.
using Links = std::vector<Link>;

/// Larvae leave a site in proportion to its total cover, and settle evenly over another. Those that no link
/// carries are lost, as are those that leave or reach a site with no cell.
std::unique_ptr<Channel> matrix_channel(std::shared_ptr<const Sites> sites,
                                        std::shared_ptr<const Links> links);

/// The native's larvae, of which `weight` follow a matrix whose shares are multiplied by `gain`. The others
/// are pooled by `rest`, or over the whole bay if that is null. A ground grows at r, times how full its
/// sources are, times the larvae that reach each of its cells for one that leaves each cell of the bay.
std::unique_ptr<Pooling> matrix_pooling(const Grounds& grounds, const Sites& sites, const Links& links,
                                        double weight, double gain, std::unique_ptr<Pooling> rest);

/// The matrix that some channels imply between sites: where larvae released evenly over each one settle.
/// Shares under `least` are left out.
Links implied_links(const Dispersal& dispersal, const Sites& sites, double least);

}  // namespace baysim
