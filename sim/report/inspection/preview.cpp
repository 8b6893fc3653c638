#include "baysim/sim/report/inspection/preview.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/report/drawing/palette.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/projection.hpp"
#include "baysim/world/gis/rasters.hpp"
#include "baysim/world/gis/shapes.hpp"

namespace baysim {
namespace {

constexpr int preview_side = 720;

/// A map in its own coordinates, north up, with a colour scale under it.
class Preview {
public:
    Preview(const gis::Box& box, bool degrees, const ValueRange& range)
        : range_(range),
          centre_(box.centre()),
          squeeze_(degrees ? std::max(0.05, std::cos(centre_.y * M_PI / 180)) : 1) {
        const double longest = std::max({box.width() * squeeze_, box.height(), 1e-9});
        scale_ = (preview_side - 24) / longest;
        height_ = static_cast<int>(box.height() * scale_) + 24;
        image_ = Image(preview_side, height_ + 46, Colour::of(0xffffff));
        image_.rectangle(0, 0, preview_side, height_, Colour::of(0xdddddd));
    }

    /// Pixels, with y negative so that north stays up.
    Frame frame() const { return {preview_side, height_, 1, {0, 0}, ""}; }
    Point place(Point point) const {
        return {(point.x - centre_.x) * squeeze_ * scale_ + preview_side / 2.0,
                (point.y - centre_.y) * scale_ - height_ / 2.0};
    }

    void paint(std::size_t pixel, double value) {
        image_.plot(static_cast<int>(pixel % preview_side), static_cast<int>(pixel / preview_side),
                    colour(value));
    }
    void dot(Point at, double value) {
        image_.disc(at.x, -at.y, 5, label_colour);
        image_.disc(at.x, -at.y, 4, std::isnan(value) ? Colour::of(0xffffff) : colour(value));
    }

    Picture finish(const std::string& label, const std::string& caption) {
        image_.text(348, height_ + 23, 15, label, label_colour);
        if (range_.greatest > range_.least) {
            for (int x = 0; x < 320; ++x)
                image_.rectangle(12 + x, height_ + 11, 1, 13, theme_colour(Layer::Theme::value, x / 319.0));
            image_.text(12, height_ + 40, 14, readable(range_.least), label_colour);
            image_.text(332, height_ + 40, 14, readable(range_.greatest), label_colour, Image::Align::right);
        }
        return {"preview", caption, image_.png()};
    }

private:
    Colour colour(double value) const {
        const double span = range_.greatest - range_.least;
        return theme_colour(Layer::Theme::value, span > 0 ? (value - range_.least) / span : 0.65);
    }

    ValueRange range_;
    Point centre_;
    double squeeze_;
    double scale_ = 1;
    int height_ = 0;
    Image image_{0, 0, {}};
};

}  // namespace

Picture raster_preview(gis::RasterSource& source, int band, const ValueRange& range) {
    Preview preview(source.box(), gis::is_in_degrees(source.projection), range);
    const auto original = std::pair{source.transform, std::exchange(source.projection, "")};
    const Point origin = preview.place(source.at(0, 0));
    const Point across = preview.place(source.at(1, 0));
    const Point down = preview.place(source.at(0, 1));
    source.transform = {origin.x, across.x - origin.x, down.x - origin.x,
                        origin.y, across.y - origin.y, down.y - origin.y};
    gis::visit_overlaps(source, band, preview.frame(), [&](std::size_t pixel, auto overlaps, double) {
        float largest = NAN;
        for (const gis::Overlap& part : overlaps) largest = std::fmax(largest, part.value);
        preview.paint(pixel, largest);
    });
    std::tie(source.transform, source.projection) = original;
    return preview.finish(fmt::format("Band {}{}", band, source.unit.empty() ? "" : " (" + source.unit + ")"),
                          "Grey is no data. Each pixel shows the largest value under it.");
}

Picture shapes_preview(const Features& features, const std::optional<Survey>& survey, bool degrees) {
    std::vector<Record> records = survey ? survey->records : std::vector<Record>{};
    for (std::size_t i = 0; i < features.content().shapes.size() && !survey; ++i)
        records.push_back({features.content().shapes[i]});
    // Finds are drawn over absences.
    std::stable_partition(records.begin(), records.end(),
                          [](const Record& record) { return record.value == 0; });
    const std::string label = survey && survey->column ? features.content().fields[*survey->column] : "";
    ValueRange range;
    for (const Record& record : records) range.add(record.value);

    Preview preview(gis::box_of(features.content().shapes), degrees, range);
    std::vector<gis::Shape> shapes;
    std::vector<double> values;
    for (Record& record : records) {
        for (gis::Ring& ring : record.shape.rings) {
            for (Point& point : ring) point = preview.place(point);
        }
        shapes.push_back(std::move(record.shape));
        values.push_back(record.value);
    }
    const Raster burnt = gis::burn(shapes, preview.frame(), values);
    for (std::size_t pixel = 0; pixel < burnt.values.size(); ++pixel) {
        if (!std::isnan(burnt.values[pixel])) preview.paint(pixel, burnt.values[pixel]);
    }
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        if (shapes[i].kind == gis::Shape::Kind::point) preview.dot(shapes[i].rings[0][0], values[i]);
    }
    return preview.finish(label, "In the file's own coordinates, north up.");
}

}  // namespace baysim
