#pragma once

#include <string>

#include "baysim/sim/output/palette.hpp"
#include "baysim/world/bay.hpp"

namespace baysim {

/// A map of the bay with its ports, a scale bar, a title and a legend.
class MapPicture {
public:
    MapPicture(const Bay& bay, const MapContent& content, const std::string& title, int width = 760);

    Image& image() { return image_; }
    /// Where a cell's centre is drawn.
    Point pixel(Cell cell) const;

private:
    /// The part of the grid that is shown, in cells.
    struct View {
        double left;
        double top;
        double pixels_per_cell;
        int height;  // pixels
    };

    static View view_of(const Grid& grid, int width);
    void draw_cells(const MapContent& content);
    void draw_ports();
    void draw_scale_bar();
    void draw_legend(const Layer& layer, int left, int width);

    const Bay* bay_;
    View view_;
    Image image_;
};

}  // namespace baysim
