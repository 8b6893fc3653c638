#pragma once

#include <memory>
#include <vector>

#include "baysim/world/dispersal/channel.hpp"

namespace baysim {

/// How the native's larvae are shared between grounds. A ground grows in proportion to larvae(stock) over
/// room(capacity). Both are linear, take a total for each ground, and give a value for each of its cells.
class Pooling {
public:
    virtual ~Pooling() = default;

    virtual std::vector<double> larvae(const std::vector<double>& stock, Direction direction) const = 0;
    virtual std::vector<double> room(const std::vector<double>& capacity, Direction direction) const = 0;
    /// Whether the result changes smoothly over the sea, so that it may be blended between grounds.
    virtual bool is_smooth() const = 0;
};

}  // namespace baysim
