#include "baysim/sim/report/drawing/map_picture.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace baysim {
namespace {

int size_that_fits(const std::string& text, int size, double width) {
    while (size > 8 && Image::width_of(text, size) > width) --size;
    return size;
}

void draw_colour_scale(Image& image, const Layer& layer, int left, int width, double scale,
                       const std::function<Colour(double)>& colour) {
    const auto px = [&](double length) { return static_cast<int>(std::lround(length * scale)); };
    const std::string title = legend_title(layer);
    image.text(left, px(19), size_that_fits(title, px(14), width), title, label_colour);
    if (layer.theme == Layer::Theme::zones) {
        for (const float zone : {closed_zone, control_zone}) {
            image.rectangle(left, px(30), px(22), px(14), colour(zone));
            image.text(left + px(28), px(42), px(14), legend_value(layer, zone), label_colour);
            left += px(110);
        }
        return;
    }
    image.rectangle(left - 1, px(26) - 1, width + 2, px(10) + 2, blend(paper_colour, label_colour, 0.35));
    for (int x = 0; x < width; ++x) image.rectangle(left + x, px(26), 1, px(10), colour(x / (width - 1.0)));
    for (const auto& [part, align] :
         {std::pair{0.0, Image::Align::left}, std::pair{0.5, Image::Align::centre},
          std::pair{1.0, Image::Align::right}})
        image.text(left + part * width, px(52), px(13), legend_value(layer, part * layer.top), label_colour,
                   align);
}

}  // namespace

Image legend_of(const MapContent& content, int width, double scale) {
    Image image(width, static_cast<int>(60 * scale), paper_colour);
    const auto margin = static_cast<int>(14 * scale);
    const int each =
        std::min(static_cast<int>(320 * scale), (content.beneath ? width / 2 : width) - 2 * margin);
    constexpr double usual_native = 0.3;
    draw_colour_scale(image, content.main.layer, margin, each, scale,
                      [&](double strength) { return content.colour(strength, usual_native); });
    if (content.beneath)
        draw_colour_scale(image, content.beneath->layer, each + 3 * margin, each, scale,
                          [&](double strength) { return content.colour(0, strength); });
    return image;
}

MapPicture::MapPicture(const Bay& bay, const MapContent& content, const std::string& title, int width)
    : bay_(&bay), view_(Viewport::over(bay.grid, width)) {
    MapCanvas canvas(bay, Coast(bay.grid), view_);
    compose(canvas, content, title, "", 1);
}

MapPicture::MapPicture(const Bay& bay, MapCanvas& canvas, const MapContent& content, const std::string& title,
                       const std::string& note, double scale)
    : bay_(&bay), view_(canvas.view()) {
    compose(canvas, content, title, note, scale);
}

void MapPicture::compose(MapCanvas& canvas, const MapContent& content, const std::string& title,
                         const std::string& note, double scale) {
    const Image legend = legend_of(content, view_.width, scale);
    title_height_ = static_cast<int>(40 * scale);
    image_ = Image(view_.width, title_height_ + view_.height + legend.height(), paper_colour);
    image_.paste(canvas.paint(content), 0, title_height_);
    image_.paste(legend, 0, title_height_ + view_.height);

    const double margin = 14 * scale;
    const double room = view_.width - 2 * margin;
    const auto base = static_cast<int>(27 * scale);
    const int note_size = size_that_fits(note, static_cast<int>(15 * scale), 0.62 * room);
    image_.text(margin, base,
                size_that_fits(title, static_cast<int>(19 * scale), note.empty() ? room : 0.36 * room), title,
                label_colour);
    image_.text(view_.width - margin, base, note_size, note, label_colour, Image::Align::right);
}

Point MapPicture::pixel(Cell cell) const {
    const Point at = view_.pixel(place_of(bay_->grid, cell));
    return {at.x, at.y + title_height_};
}

}  // namespace baysim
