#pragma once

#include <string>
#include <vector>

#include "baysim/world/grounds.hpp"

namespace baysim {

inline constexpr double km_per_nautical_mile = 1.852;

/// A port, and the shortest ways by water between it and the bay.
class Port {
public:
    /// `quay` is a cell of the bay. The grounds must outlive the port.
    Port(std::string name, Cell quay, const Grounds& grounds);

    const std::string& name() const { return name_; }
    Cell quay() const { return quay_; }

    bool reaches(Ground ground) const { return km_[ground] >= 0; }
    /// To the ground's centre.
    double km(Ground ground) const { return km_[ground]; }
    /// The next ground on the way home; the port's own ground leads to itself.
    Ground homeward(Ground ground) const { return homeward_[ground]; }
    /// Every cell from the quay to `cell`; empty if there is no way.
    std::vector<Cell> route(Cell cell) const;

private:
    unsigned heading_home(Cell cell) const { return (headings_[cell / 2] >> (cell % 2 * 4)) & 15U; }

    std::string name_;
    Cell quay_;
    const Grid* grid_;
    std::vector<std::uint8_t> headings_;  // homeward, two cells to a byte
    std::vector<float> km_;               // negative where there is no way
    std::vector<Ground> homeward_;
};

}  // namespace baysim
