#include "baysim/world/ocean/window.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace baysim::ocean {
namespace {

constexpr double most_lattice_points = 1e9;
constexpr std::size_t most_lattice_side = 1'000'000;
constexpr std::size_t most_window_points = 5'000'000;

/// The part of a window's rows or columns that a variable has.
struct Overlap {
    std::size_t first = 0;
    std::size_t count = 0;
    std::size_t skipped = 0;
};

Overlap overlap_of(std::ptrdiff_t first, std::size_t count, std::size_t length) {
    if (length == 0) return {0, count, 0};
    const std::ptrdiff_t start = std::max<std::ptrdiff_t>(first, 0);
    const std::ptrdiff_t end =
        std::min(first + static_cast<std::ptrdiff_t>(count), static_cast<std::ptrdiff_t>(length));
    if (end <= start) return {};
    return {static_cast<std::size_t>(start), static_cast<std::size_t>(end - start),
            static_cast<std::size_t>(start - first)};
}

struct Found {
    gis::Box indices{};  // the first column and row of each cell that meets the bay's box
    gis::Box places{};
    bool wraps = false;
};

Found search_axes(const gis::Box& box, const Coordinates& coordinates) {
    const std::vector<double> x = coordinates.x->read_all();
    const std::vector<double> y = coordinates.y->read_all();
    Found found;
    const double step = std::abs(x[1] - x[0]);
    found.wraps = coordinates.in_degrees && std::abs(step * static_cast<double>(x.size()) - 360) < step / 2;
    std::vector<std::size_t> columns;
    for (std::size_t i = 0; i + (found.wraps ? 0 : 1) < x.size(); ++i) {
        const double a = coordinates.place(x[i], 0, box).x;
        const double b = coordinates.place(x[(i + 1) % x.size()], 0, box).x;
        const bool is_antipode = coordinates.in_degrees && std::abs(a - b) > 180;
        if (!is_antipode && std::min(a, b) <= box.east && std::max(a, b) >= box.west) columns.push_back(i);
    }
    // A bay across the seam goes on from the last columns into the first.
    for (std::size_t i = 1; found.wraps && i < columns.size(); ++i) {
        if (columns[i] == columns[i - 1] + 1) continue;
        for (std::size_t before = 0; before < i; ++before) columns[before] += x.size();
        break;
    }
    for (std::size_t row = 0; row + 1 < y.size(); ++row) {
        const auto [south, north] = std::minmax(y[row], y[row + 1]);
        if (south * coordinates.metres > box.north || north * coordinates.metres < box.south) continue;
        for (const std::size_t column : columns)
            found.indices.add({static_cast<double>(column), static_cast<double>(row)});
    }
    found.places.add({x.front() * coordinates.metres, y.front() * coordinates.metres});
    found.places.add({x.back() * coordinates.metres, y.back() * coordinates.metres});
    return found;
}

Found search_rows(const gis::Box& box, const Coordinates& coordinates, const Axes& axes, std::size_t rows,
                  std::size_t columns) {
    Found found;
    const std::size_t at_once = std::max<std::size_t>(1, 100'000 / columns);
    for (std::size_t first = 0; first + 1 < rows; first += at_once) {
        const Window band{static_cast<std::ptrdiff_t>(first), 0, std::min(at_once + 1, rows - first),
                          columns};
        const std::vector<Point> places = read_places(coordinates, axes, band, box);
        for (const Point place : places) found.places.add(place);
        for (std::size_t row = 0; row + 1 < band.rows; ++row) {
            for (std::size_t column = 0; column + 1 < columns; ++column) {
                const std::size_t i = row * columns + column;
                gis::Box cell;
                for (const std::size_t corner : {i, i + 1, i + columns, i + columns + 1})
                    cell.add(places[corner]);
                if (cell.meets(box) && !(coordinates.in_degrees && cell.width() > 180))
                    found.indices.add({static_cast<double>(column), static_cast<double>(first + row)});
            }
        }
    }
    return found;
}

}  // namespace

Axes Axes::last_of(const Variable& variable) {
    const std::size_t rank = variable.dimensions.size();
    if (rank < 2) variable.refuse("it must have two dimensions along the surface");
    return {variable.dimensions[rank - 1].name, variable.dimensions[rank - 2].name};
}

std::size_t length_along(const Variable& variable, const std::string& dimension) {
    for (const Dimension& own : variable.dimensions) {
        if (own.name == dimension) return own.size;
    }
    return 0;
}

std::vector<double> read_window(const Variable& variable, const Axes& axes, const Window& window,
                                const Slice& slice) {
    std::vector<double> values(window.size(), NAN);
    const auto width = static_cast<std::ptrdiff_t>(length_along(variable, axes.x));
    const Overlap rows = overlap_of(window.row, window.rows, length_along(variable, axes.y));
    for (const std::ptrdiff_t turn : window.wraps&& width > 0 ? std::vector<std::ptrdiff_t>{-width, 0, width}
                                                              : std::vector<std::ptrdiff_t>{0}) {
        const Overlap columns =
            overlap_of(window.column + turn, window.columns, static_cast<std::size_t>(width));
        if (rows.count == 0 || columns.count == 0) continue;
        std::vector<std::size_t> start;
        std::vector<std::size_t> count;
        std::size_t row_step = 0;
        std::size_t column_step = 0;
        for (const Dimension& dimension : variable.dimensions) {
            const Overlap* along = dimension.name == axes.x   ? &columns
                                   : dimension.name == axes.y ? &rows
                                                              : nullptr;
            start.push_back(along != nullptr                 ? along->first
                            : slice.contains(dimension.name) ? slice.at(dimension.name)
                                                             : 0);
            count.push_back(along != nullptr ? along->count : 1);
            row_step = along == &rows ? 1 : row_step * count.back();
            column_step = along == &columns ? 1 : column_step * count.back();
        }
        const std::vector<double> block = variable.read(start, count);
        for (std::size_t row = 0; row < rows.count; ++row) {
            for (std::size_t column = 0; column < columns.count; ++column)
                values[(rows.skipped + row) * window.columns + columns.skipped + column] =
                    block[row * row_step + column * column_step];
        }
    }
    return values;
}

std::vector<Point> read_places(const Coordinates& coordinates, const Axes& axes, const Window& window,
                               const gis::Box& near) {
    const std::vector<double> x = read_window(*coordinates.x, axes, window);
    const std::vector<double> y = read_window(*coordinates.y, axes, window);
    std::vector<Point> places(x.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
        // NEMO gives one of these places to the blocks of land that it leaves out.
        const bool is_left_out =
            coordinates.x->name.starts_with("nav_") && x[i] == y[i] && (x[i] == 0 || x[i] == -1);
        places[i] =
            is_left_out || std::isnan(x[i] + y[i]) ? Point{NAN, NAN} : coordinates.place(x[i], y[i], near);
    }
    return places;
}

Window window_over(const gis::Box& box, const Coordinates& coordinates, const Axes& axes) {
    const std::size_t rows =
        std::max(length_along(*coordinates.x, axes.y), length_along(*coordinates.y, axes.y));
    const std::size_t columns =
        std::max(length_along(*coordinates.x, axes.x), length_along(*coordinates.y, axes.x));
    if (rows < 2 || columns < 2) coordinates.x->refuse("the grid needs at least two points each way");
    if (static_cast<double>(rows) * static_cast<double>(columns) > most_lattice_points ||
        std::max(rows, columns) > most_lattice_side)
        coordinates.x->refuse(
            fmt::format("the grid has more than {:.0f} points, or {} along a side, which is the limit",
                        most_lattice_points, most_lattice_side));
    const bool has_axes = coordinates.x->dimensions.size() == 1 && coordinates.y->dimensions.size() == 1;
    const Found found =
        has_axes ? search_axes(box, coordinates) : search_rows(box, coordinates, axes, rows, columns);
    if (found.indices.empty()) coordinates.refuse_as_elsewhere(found.places, box);
    // Two more each way give every point that is needed its neighbours.
    Window window{static_cast<std::ptrdiff_t>(found.indices.south) - 2,
                  static_cast<std::ptrdiff_t>(found.indices.west) - 2,
                  static_cast<std::size_t>(found.indices.height()) + 6,
                  static_cast<std::size_t>(found.indices.width()) + 6, found.wraps};
    if (window.size() > most_window_points)
        coordinates.x->refuse(fmt::format(
            "more than {} of the model's points lie around the bay, which is the limit", most_window_points));
    return window;
}

}  // namespace baysim::ocean
