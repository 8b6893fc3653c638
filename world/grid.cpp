#include "baysim/world/grid.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <unordered_set>

namespace baysim {
namespace {

double distance_to_segment(Point p, Point a, Point b) {
    const double dx = b.x - a.x;
    const double dy = b.y - a.y;
    const double length2 = dx * dx + dy * dy;
    const double along =
        length2 > 0 ? std::clamp(((p.x - a.x) * dx + (p.y - a.y) * dy) / length2, 0.0, 1.0) : 0;
    return std::hypot(p.x - a.x - along * dx, p.y - a.y - along * dy);
}

}  // namespace

Grid::Grid(Frame frame, const std::vector<Terrain>& terrain)
    : frame_(std::move(frame)),
      stride_(static_cast<std::uint32_t>(frame_.columns) + 2),
      steps_{1, stride_ + 1, stride_, stride_ - 1, 0U - 1, 0U - stride_ - 1, 0U - stride_, 1 - stride_},
      terrain_(stride_ * (static_cast<std::size_t>(frame_.rows) + 2) + slack, Terrain::off_map) {
    bay_.reserve(static_cast<std::size_t>(std::count(terrain.begin(), terrain.end(), Terrain::bay)));
    auto kind = terrain.begin();
    for (int r = 0; r < frame_.rows; ++r) {
        const std::size_t before = bay_.size();
        for (int c = 0; c < frame_.columns; ++c, ++kind) {
            terrain_[cell(c, r)] = *kind;
            if (*kind != Terrain::bay) continue;
            bay_.push_back(cell(c, r));
            if (terrain_[cell(c - 1, r)] != Terrain::bay) runs_.push_back({cell(c, r), 0});
            ++runs_.back().length;
        }
        spans_.push_back(bay_.size() == before ? Run{cell(0, r), 0}
                                               : Run{bay_[before], bay_.back() - bay_[before] + 1});
    }
}

Field Grid::field(float value) const {
    Field values = field();
    for (const Run run : runs_) std::fill_n(&values[run.first], run.length, value);
    return values;
}

Field Grid::field_by_rows(const std::function<void(int, float*)>& add) const {
    Field values = field();
    std::vector<float> sum;
    auto run = runs_.begin();
    for (int number = 0; number < frame_.rows; ++number) {
        const Run cells = span(number);
        sum.assign(cells.length + slack, 0);
        add(number, sum.data());
        for (; run != runs_.end() && run->first < cells.first + cells.length; ++run)
            std::copy_n(&sum[run->first - cells.first], run->length, &values[run->first]);
    }
    return values;
}

Point Grid::centre(Cell cell) const {
    return {frame_.north_west.x + (column(cell) + 0.5) * cell_m(),
            frame_.north_west.y - (row(cell) + 0.5) * cell_m()};
}

std::optional<Cell> Grid::cell_at(Point point) const {
    const double c = std::floor((point.x - frame_.north_west.x) / cell_m());
    const double r = std::floor((frame_.north_west.y - point.y) / cell_m());
    if (c >= 0 && c < frame_.columns && r >= 0 && r < frame_.rows)
        return cell(static_cast<int>(c), static_cast<int>(r));
    return std::nullopt;
}

double Grid::distance_m(Cell a, Cell b) const {
    const double across = column(a) - column(b);
    const double down = row(a) - row(b);
    return cell_m() * std::sqrt(across * across + down * down);
}

std::vector<Cell> Grid::around(Cell start, std::size_t count) const {
    if (count <= 1) return {start};
    using Candidate = std::tuple<double, Cell, Cell>;  // distance, a scrambled number to break ties, cell
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> rim;
    std::unordered_set<Cell> met{start};
    std::vector<Cell> cells;
    for (rim.emplace(0, 0, start); !rim.empty() && cells.size() < count;) {
        cells.push_back(std::get<2>(rim.top()));
        rim.pop();
        for (unsigned heading = 0; heading < headings; heading += 2) {
            const Cell beside = next(cells.back(), heading);
            if (in_bay(beside) && met.insert(beside).second)
                rim.emplace(distance_m(start, beside), beside * 0x9E3779B1U, beside);
        }
    }
    return cells;
}

std::vector<Cell> Grid::along(std::span<const Point> path, double radius_m) const {
    const auto clamped = [&](double metres, int count) {
        return static_cast<int>(std::clamp(metres / cell_m(), 0.0, count - 1.0));
    };
    const Point origin = frame_.north_west;
    std::vector<bool> inside(field_size());
    std::vector<Cell> cells;
    const auto add = [&](Cell found) {
        if (!inside[found] && terrain_[found] == Terrain::bay) cells.push_back(found);
        inside[found] = true;
    };
    for (std::size_t i = 0; i < path.size(); ++i) {
        const Point a = path[i];
        const Point b = path[std::min(i + 1, path.size() - 1)];
        if (const std::optional<Cell> own = cell_at(a)) add(*own);
        const int west = clamped(std::min(a.x, b.x) - radius_m - origin.x, frame_.columns);
        const int east = clamped(std::max(a.x, b.x) + radius_m - origin.x, frame_.columns);
        const int south = clamped(origin.y - std::min(a.y, b.y) + radius_m, frame_.rows);
        for (int r = clamped(origin.y - std::max(a.y, b.y) - radius_m, frame_.rows); r <= south; ++r) {
            for (int c = west; c <= east; ++c) {
                if (distance_to_segment(centre(cell(c, r)), a, b) <= radius_m) add(cell(c, r));
            }
        }
    }
    std::sort(cells.begin(), cells.end());
    return cells;
}

std::size_t Grid::raster_index(Cell cell) const {
    return static_cast<std::size_t>(row(cell)) * static_cast<std::size_t>(frame_.columns) +
           static_cast<std::size_t>(column(cell));
}

Raster Grid::to_raster(const Field& field) const {
    Raster raster{frame_, std::vector<float>(frame_.size(), NAN)};
    for (const Cell at : bay_) raster.values[raster_index(at)] = field[at];
    return raster;
}

Field Grid::to_field(const Raster& raster) const {
    Field values = field();
    for (const Cell at : bay_) {
        const float value = raster.values[raster_index(at)];
        values[at] = std::isnan(value) ? 0 : value;
    }
    return values;
}

}  // namespace baysim
