#include "baysim/agents/fleet/waters.hpp"

#include <algorithm>

namespace baysim {

void Waters::Marks::set(Run run) {
    for (Cell cell = run.first, end = run.first + run.length; cell < end;) {
        const Cell count = std::min(end - cell, 64 - cell % 64);
        words_[cell / 64] |= UINT64_MAX >> (64 - count) << (cell % 64);
        cell += count;
    }
}

Waters::Waters(const Bay& bay) : bay_(&bay), open_(bay.grid), joins_all_(bay.grid) {
    for (int row = 0; row < bay.grid.frame().rows; ++row) {
        for (const Run run : bay.grounds.runs(row)) {
            const auto reaches = [&](const Port& port) { return port.reaches(bay.grounds.of(run.first)); };
            if (std::all_of(bay.ports.begin(), bay.ports.end(), reaches)) joins_all_.set(run);
        }
    }
    close_only({});
}

void Waters::close_only(const std::vector<Cell>& closed) {
    if (closed == closed_ && !choices_.empty()) return;
    closed_ = closed;
    const std::vector<Cell>& bay = bay_->grid.bay();
    for (const Run run : bay_->grid.runs()) open_.set(run);
    for (const Cell cell : closed) open_.clear(cell);
    open_cells_.clear();
    if (!closed.empty())
        std::copy_if(bay.begin(), bay.end(), std::back_inserter(open_cells_),
                     [&](Cell cell) { return is_open(cell); });
    const std::vector<Cell>& open = closed.empty() ? bay : open_cells_;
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
