#pragma once

#include <string>

#include "baysim/sim/report/drawing/map_canvas.hpp"

namespace baysim {

/// A strip with the colour scale of each layer of `content`.
Image legend_of(const MapContent& content, int width, double scale = 1);

/// A map of the bay with its ports, a scale bar, a title and a legend.
class MapPicture {
public:
    MapPicture(const Bay& bay, const MapContent& content, const std::string& title, int width = 760);
    /// For one of many pictures with the same view. `note` goes to the right of the title.
    MapPicture(const Bay& bay, MapCanvas& canvas, const MapContent& content, const std::string& title,
               const std::string& note, double scale);

    Image& image() { return image_; }
    /// Where a cell's centre is drawn.
    Point pixel(Cell cell) const;

private:
    void compose(MapCanvas& canvas, const MapContent& content, const std::string& title,
                 const std::string& note, double scale);

    const Bay* bay_;
    Viewport view_;
    int title_height_ = 0;
    Image image_{0, 0, paper_colour};
};

}  // namespace baysim
