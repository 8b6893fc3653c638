#include "baysim/world/routes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <unordered_map>

namespace baysim {
namespace {

constexpr std::uint32_t unreached = UINT32_MAX;
constexpr std::uint32_t queued = UINT32_MAX - 1;

double length_of(double across, double down) { return std::sqrt(across * across + down * down); }

/// The cell so many steps along the straight line from one place to another, which lie `steps` apart.
Cell cell_on_leg(const Grid& grid, int column, int row, int across, int down, int step, int steps) {
    const auto rounded = [&](int offset) {
        return static_cast<int>((2 * std::int64_t{std::abs(offset)} * step + steps) /
                                (2 * std::int64_t{steps})) *
               (offset < 0 ? -1 : 1);
    };
    return grid.cell(column + rounded(across), row + rounded(down));
}

}  // namespace

/// Finds each cell's first waypoint, outwards from the quay. A cell makes for whichever of its neighbours'
/// waypoints is best, if it can see it. Otherwise its best neighbour becomes one.
class Port::Chart {
public:
    Chart(const Grid& grid, Cell quay)
        : waypoints{{grid.column(quay), grid.row(quay), 0, 0}},
          waypoint_of(grid.field_size(), unreached),
          grid_(grid),
          lengths_(grid.field_size()) {
        // Buckets a quarter of a cell apart stand in for a priority queue.
        constexpr double per_cell = 4;
        std::array<std::vector<Cell>, 8> buckets;
        buckets[0].push_back(quay);
        for (std::size_t now = 0, waiting = 1; waiting > 0; ++now) {
            std::vector<Cell>& bucket = buckets[now % buckets.size()];
            for (const Cell cell : bucket) {
                --waiting;
                if (cell == quay) {
                    waypoint_of[cell] = 0;
                } else {
                    steer(cell);
                }
                for (unsigned heading = 0; heading < Grid::headings; ++heading) {
                    const Cell beside = grid.next(cell, heading);
                    if (waypoint_of[beside] != unreached || !is_passable(cell, heading)) continue;
                    const auto then =
                        static_cast<std::size_t>(per_cell * (lengths_[cell] + step_length(heading)));
                    buckets[std::clamp(then, now + 1, now + buckets.size() - 1) % buckets.size()].push_back(
                        beside);
                    waypoint_of[beside] = queued;
                    ++waiting;
                }
            }
            bucket.clear();
        }
    }

    std::vector<Waypoint> waypoints;
    std::vector<std::uint32_t> waypoint_of;

private:
    static double step_length(unsigned heading) { return heading % 2 == 1 ? std::numbers::sqrt2 : 1; }

    /// No boat squeezes between two corners of land.
    bool is_passable(Cell from, unsigned heading) const {
        return grid_.is_water(grid_.next(from, heading)) &&
               (heading % 2 == 0 || grid_.is_water(grid_.next(from, heading - 1)) ||
                grid_.is_water(grid_.next(from, (heading + 1) % Grid::headings)));
    }

    bool sees(int column, int row, std::uint32_t number) const {
        const Waypoint& mark = waypoints[number];
        const int across = column - mark.column;
        const int down = row - mark.row;
        const int steps = std::max(std::abs(across), std::abs(down));
        // The line runs between those of two neighbours, so it is clear if theirs are.
        const int back_across = across < 0 ? 1 : -1;
        const int back_down = down < 0 ? 1 : -1;
        const Cell side = std::abs(across) >= std::abs(down) ? grid_.cell(column + back_across, row)
                                                             : grid_.cell(column, row + back_down);
        if (waypoint_of[side] == number &&
            waypoint_of[grid_.cell(column + back_across, row + back_down)] == number)
            return true;
        Cell last = grid_.cell(mark.column, mark.row);
        for (int step = 1; step <= steps; ++step) {
            const Cell cell = cell_on_leg(grid_, mark.column, mark.row, across, down, step, steps);
            // A diagonal step needs water at one of its sides. For a straight one, these are its two ends.
            const Cell corner = grid_.cell(grid_.column(cell), grid_.row(last));
            if (!grid_.is_water(cell) || !(grid_.is_water(corner) || grid_.is_water(cell + last - corner)))
                return false;
            last = cell;
        }
        return true;
    }

    void steer(Cell cell) {
        const int column = grid_.column(cell);
        const int row = grid_.row(cell);
        Cell best_neighbour = 0;
        double by_neighbour = HUGE_VAL;
        std::array<std::uint32_t, Grid::headings> marks{};
        auto* marks_end = marks.begin();
        for (unsigned heading = 0; heading < Grid::headings; ++heading) {
            const Cell beside = grid_.next(cell, heading);
            if (waypoint_of[beside] >= queued || !is_passable(cell, heading)) continue;
            if (std::find(marks.begin(), marks_end, waypoint_of[beside]) == marks_end)
                *marks_end++ = waypoint_of[beside];
            if (lengths_[beside] + step_length(heading) >= by_neighbour) continue;
            by_neighbour = lengths_[beside] + step_length(heading);
            best_neighbour = beside;
        }
        constexpr double rounding = 0.01;
        double least = by_neighbour + rounding;
        for (const std::uint32_t number : std::span(marks.begin(), marks_end)) {
            const Waypoint& mark = waypoints[number];
            const double length = mark.length + length_of(column - mark.column, row - mark.row);
            if (length >= least || !sees(column, row, number)) continue;
            least = length;
            waypoint_of[cell] = number;
        }
        if (waypoint_of[cell] == queued) {
            waypoint_of[cell] = waypoint_at(best_neighbour);
            least = by_neighbour;
        }
        lengths_[cell] = static_cast<float>(least);
    }

    std::uint32_t waypoint_at(Cell cell) {
        const auto [entry, is_new] = numbers_.try_emplace(cell, static_cast<std::uint32_t>(waypoints.size()));
        if (is_new)
            waypoints.push_back({grid_.column(cell), grid_.row(cell), lengths_[cell], waypoint_of[cell]});
        return entry->second;
    }

    const Grid& grid_;
    Field lengths_;  // of each cell's way, in cells
    std::unordered_map<Cell, std::uint32_t> numbers_;
};

Port::Port(std::string name, Cell quay, const Grounds& grounds)
    : name_(std::move(name)), quay_(quay), grounds_(&grounds) {
    const Grid& grid = grounds.grid();
    Chart chart(grid, quay);
    waypoints_ = std::move(chart.waypoints);
    for (const Cell cell : grid.bay()) {
        const std::uint32_t waypoint = chart.waypoint_of[cell];
        if (sectors_.empty() || sectors_.back().waypoint != waypoint) sectors_.push_back({cell, waypoint});
        sectors_.back().end = cell + 1;
    }
    // Blocks so short that most lie in one sector.
    while (grid.field_size() >> block_bits_ > 8 * sectors_.size()) ++block_bits_;
    for (std::uint32_t sector = 0; sector < sectors_.size(); ++sector)
        first_sector_.resize(((sectors_[sector].end - 1) >> block_bits_) + std::size_t{1}, sector);
    for (Ground ground = 0; ground < grounds.count(); ++ground) {
        const Cell centre = grounds.centre(ground);
        km_.push_back(chart.waypoint_of[centre] == unreached ? -1.0F : static_cast<float>(km_to(centre)));
    }
}

const Port::Waypoint& Port::first_waypoint(Cell cell) const {
    const Sector* sector = &sectors_[first_sector_[cell >> block_bits_]];
    sector += sector->end <= cell ? 1 : 0;  // with no branch to guess wrong
    while (sector->end <= cell) ++sector;
    return waypoints_[sector->waypoint];
}

double Port::km_to(Cell cell) const {
    const Grid& grid = grounds_->grid();
    const Waypoint& mark = first_waypoint(cell);
    const double length = mark.length + length_of(grid.column(cell) - mark.column, grid.row(cell) - mark.row);
    return length * grid.cell_m() * 1e-3;
}

Cell Port::part_way_home(Cell from, double share, double most_m) const {
    const Grid& grid = grounds_->grid();
    const Waypoint* mark = &first_waypoint(from);
    int column = grid.column(from);
    int row = grid.row(from);
    double leg = length_of(column - mark->column, row - mark->row);
    double left = share * std::min(most_m / grid.cell_m(), leg + mark->length);
    while (left > leg && mark != waypoints_.data()) {
        left -= leg;
        column = mark->column;
        row = mark->row;
        mark = &waypoints_[mark->next];
        leg = length_of(column - mark->column, row - mark->row);
    }
    const double part = left < leg ? left / leg : 1;
    return grid.cell(static_cast<int>(column + 0.5 + part * (mark->column - column)),
                     static_cast<int>(row + 0.5 + part * (mark->row - row)));
}

std::vector<Cell> Port::route(Cell cell) const {
    const Grid& grid = grounds_->grid();
    if (!grid.in_bay(cell) || !reaches(grounds_->of(cell))) return {};
    std::vector<Cell> cells{cell};
    for (const Waypoint* mark = &first_waypoint(cell); cells.back() != quay_;
         mark = &waypoints_[mark->next]) {
        const int across = grid.column(cells.back()) - mark->column;
        const int down = grid.row(cells.back()) - mark->row;
        const int steps = std::max(std::abs(across), std::abs(down));
        for (int step = steps - 1; step >= 0; --step)
            cells.push_back(cell_on_leg(grid, mark->column, mark->row, across, down, step, steps));
    }
    std::reverse(cells.begin(), cells.end());
    return cells;
}

Ground Port::homeward(Ground ground) const {
    const std::vector<Cell> cells = route(grounds_->centre(ground));
    const auto other = std::find_if(cells.rbegin(), cells.rend(), [&](Cell cell) {
        return grounds_->grid().in_bay(cell) && grounds_->of(cell) != ground;
    });
    return other == cells.rend() ? ground : grounds_->of(*other);
}

}  // namespace baysim
