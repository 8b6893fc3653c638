#include "baysim/agents/fleet/waters.hpp"

#include <algorithm>

namespace baysim {

Waters::Waters(const Bay& bay) : bay_(&bay), open_(bay.grid.field_size()) { close_only({}); }

void Waters::close_only(const std::vector<Cell>& closed) {
    if (closed.empty() && all_open_) return;
    const std::vector<Cell>& bay = bay_->grid.bay();
    for (const Cell cell : bay) open_[cell] = 1;
    for (const Cell cell : closed) open_[cell] = 0;
    all_open_ = closed.empty();
    open_cells_.clear();
    if (!all_open_)
        std::copy_if(bay.begin(), bay.end(), std::back_inserter(open_cells_),
                     [&](Cell cell) { return is_open(cell); });
    const std::vector<Cell>& open = all_open_ ? bay : open_cells_;
    choices_.assign(bay_->ports.size(), &open);
    own_cells_.assign(bay_->ports.size(), {});
    const Grounds& grounds = bay_->grounds;
    for (std::size_t number = 0; number < choices_.size(); ++number) {
        const Port& port = bay_->ports[number];
        double beyond_reach = 0;
        for (Ground ground = 0; ground < grounds.count(); ++ground)
            beyond_reach += port.reaches(ground) ? 0 : grounds.size(ground);
        if (2 * beyond_reach < static_cast<double>(open.size())) continue;
        std::copy_if(open.begin(), open.end(), std::back_inserter(own_cells_[number]),
                     [&](Cell cell) { return port.reaches(grounds.of(cell)); });
        choices_[number] = &own_cells_[number];
    }
}

}  // namespace baysim
