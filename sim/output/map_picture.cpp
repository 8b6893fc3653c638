#include "baysim/sim/output/map_picture.hpp"

#include <algorithm>
#include <cmath>

#include "baysim/sim/output/words.hpp"

namespace baysim {
namespace {

constexpr int title_height = 36;
constexpr int legend_height = 66;
constexpr int label_size = 15;
constexpr Colour paper = Colour::of(0xffffff);

}  // namespace

MapPicture::View MapPicture::view_of(const Grid& grid, int width) {
    int west = grid.frame().columns;
    int east = 0;
    for (int row = 0; row < grid.frame().rows; ++row) {
        const Run span = grid.span(row);
        if (span.length == 0) continue;
        west = std::min(west, grid.column(span.first));
        east = std::max(east, grid.column(span.first) + static_cast<int>(span.length));
    }
    const int north = grid.row(grid.bay().front());
    const int south = grid.row(grid.bay().back()) + 1;
    const double margin = 0.04 * std::max(east - west, south - north);
    const double left = std::max(0.0, west - 2 * margin);
    const double top = std::max(0.0, north - margin);
    const double across = std::min<double>(grid.frame().columns, east + 2 * margin) - left;
    const double down = std::min<double>(grid.frame().rows, south + margin) - top;
    const double scale = width / std::max(across, down);
    const int height = std::max(60, static_cast<int>(down * scale));
    return {left + (across - width / scale) / 2, top + (down - height / scale) / 2, scale, height};
}

MapPicture::MapPicture(const Bay& bay, const MapContent& content, const std::string& title, int width)
    : bay_(&bay),
      view_(view_of(bay.grid, width)),
      image_(width, title_height + view_.height + legend_height, paper) {
    draw_cells(content);
    draw_ports();
    draw_scale_bar();
    int size = 19;
    while (size > 10 && Image::width_of(title, size) > width - 16) --size;
    image_.text(8, 25, size, title, label_colour);
    const int legend_width = std::min(320, content.beneath ? width / 2 - 32 : width - 32);
    draw_legend(content.main.layer, 12, legend_width);
    if (content.beneath) draw_legend(content.beneath->layer, width / 2 + 12, legend_width);
}

Point MapPicture::pixel(Cell cell) const {
    return {(bay_->grid.column(cell) + 0.5 - view_.left) * view_.pixels_per_cell,
            title_height + (bay_->grid.row(cell) + 0.5 - view_.top) * view_.pixels_per_cell};
}

void MapPicture::draw_cells(const MapContent& content) {
    const Grid& grid = bay_->grid;
    // Where cells are smaller than pixels, several are averaged.
    const int samples = std::clamp(static_cast<int>(std::ceil(1 / view_.pixels_per_cell)), 1, 4);
    for (int y = 0; y < view_.height; ++y) {
        for (int x = 0; x < image_.width(); ++x) {
            for (int i = 0; i < samples * samples; ++i) {
                const std::div_t part = std::div(i, samples);
                const double column = view_.left + (x + (part.rem + 0.5) / samples) / view_.pixels_per_cell;
                const double row = view_.top + (y + (part.quot + 0.5) / samples) / view_.pixels_per_cell;
                if (column < 0 || row < 0 || column >= grid.frame().columns || row >= grid.frame().rows)
                    continue;
                image_.plot(x, title_height + y,
                            content.colour(grid, grid.cell(static_cast<int>(column), static_cast<int>(row))),
                            1.0 / (i + 1));
            }
        }
    }
}

void MapPicture::draw_ports() {
    const Grid& grid = bay_->grid;
    for (const Port& port : bay_->ports) {
        const Point at = pixel(port.quay());
        const double width = Image::width_of(port.name(), label_size);
        // The name goes where it hides least of the bay.
        Point best;
        int least = INT_MAX;
        for (const Point offset : {Point{9, 5}, Point{-9 - width, 5}, Point{6, 20}, Point{-6 - width, 20},
                                   Point{-width / 2, 22}, Point{-width / 2, -10}}) {
            const Point corner{
                std::clamp(at.x + offset.x, 3.0, std::max(3.0, image_.width() - width - 3)),
                std::clamp(at.y + offset.y, title_height + 16.0, title_height + view_.height - 5.0)};
            int hidden = 0;
            for (int i = 0; i < 20; ++i) {
                const Point probe{corner.x + width * i / 19, corner.y - (i % 2) * 12};
                const auto cell = grid.cell_at(
                    {grid.frame().north_west.x +
                         (view_.left + probe.x / view_.pixels_per_cell) * grid.cell_m(),
                     grid.frame().north_west.y -
                         (view_.top + (probe.y - title_height) / view_.pixels_per_cell) * grid.cell_m()});
                hidden += (cell && grid.in_bay(*cell) ? 1 : 0) +
                          (std::hypot(probe.x - at.x, probe.y - at.y) < 8 ? 20 : 0);
            }
            if (hidden < least) best = corner;
            least = std::min(least, hidden);
        }
        image_.rectangle(static_cast<int>(best.x) - 2, static_cast<int>(best.y) - 13,
                         static_cast<int>(width) + 5, 17, land_colour, 0.75);
        image_.text(best.x, static_cast<int>(best.y), label_size, port.name(), label_colour);
        image_.disc(at.x, at.y, 5, paper);
        image_.disc(at.x, at.y, 3.5, label_colour);
    }
}

void MapPicture::draw_scale_bar() {
    const double metres_per_pixel = bay_->grid.cell_m() / view_.pixels_per_cell;
    const double most = metres_per_pixel * image_.width() / 5;
    const double power = std::pow(10, std::floor(std::log10(most)));
    const double metres = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
    const auto length = static_cast<int>(metres / metres_per_pixel);
    const int y = title_height + view_.height - 12;
    image_.rectangle(6, y - 21, length + 12, 29, land_colour, 0.75);
    image_.rectangle(12, y, length, 3, label_colour);
    image_.text(12, y - 6, label_size,
                metres >= 1000 ? readable(metres / 1000) + " km" : readable(metres) + " m", label_colour);
}

void MapPicture::draw_legend(const Layer& layer, int left, int width) {
    const int top = title_height + view_.height;
    const bool share = layer.unit == "share";
    image_.text(left, top + 21, label_size,
                layer.unit.empty() || share ? layer.label : layer.label + " (" + layer.unit + ")",
                label_colour);
    if (layer.theme == Layer::Theme::zones) {
        for (const auto& [value, name] :
             {std::pair{closed_zone, "Closed"}, std::pair{control_zone, "Control"}}) {
            image_.rectangle(left, top + 32, 22, 14, theme_colour(layer.theme, value));
            image_.text(left + 28, top + 44, label_size, name, label_colour);
            left += 110;
        }
        return;
    }
    image_.rectangle(left - 1, top + 28, width + 2, 14, coast_colour);
    for (int x = 0; x < width; ++x)
        image_.rectangle(left + x, top + 29, 1, 12, theme_colour(layer.theme, x / (width - 1.0)));
    for (const auto& [part, align] :
         {std::pair{0.0, Image::Align::left}, std::pair{0.5, Image::Align::centre},
          std::pair{1.0, Image::Align::right}}) {
        const double value = part * layer.top;
        image_.text(left + part * width, top + 58, 14,
                    share ? readable(100 * value, 3) + "%" : readable(value, 2), label_colour, align);
    }
}

}  // namespace baysim
