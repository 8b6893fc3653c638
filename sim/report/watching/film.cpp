#include "baysim/sim/report/watching/film.hpp"

#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/result_folder.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/sim/report/drawing/map_picture.hpp"

namespace baysim {
namespace {

/// Those that later frames may bring, though the first has none of them.
std::vector<Colour> colours_to_come(const MapContent& content) {
    std::vector<Colour> colours;
    for (int level = 0; level <= 32; ++level) {
        for (int below = 0; below <= 32; ++below) {
            const Colour colour = content.colour(level / 32.0, below / 32.0);
            colours.push_back(colour);
            if (level % 16 != 0 || below != 8) continue;
            for (const Colour mark : {vessel_colour, control_colour, founding_colour}) {
                for (const double share : {0.3, 0.6, 1.0}) colours.push_back(blend(colour, mark, share));
            }
        }
    }
    colours.push_back(content.colour(control_zone, 0));
    return colours;
}

}  // namespace

Film::Film(const Scene& scene, FilmOptions options, ResultFolder* folder)
    : scene_(&scene),
      folder_(folder),
      options_(std::move(options)),
      scale_(std::max(0.8, options_.width / 800.0)),
      canvas_(*scene.bay, *scene.coast, Viewport::over(scene.bay->grid, options_.width), scale_) {}

Image Film::draw(const Moment& moment, const MapContent& content) {
    const std::string date = scene_->date(static_cast<double>(moment.tick));
    std::string note;
    for (std::size_t i = 0; i < std::min<std::size_t>(2, scene_->plots.size()); ++i) {
        const Plot& plot = scene_->plots[i];
        if (!std::isnan(moment.present[i]))
            note += (note.empty() ? "" : "  ·  ") + plot.label + " " + plot.words(moment.present[i]);
    }
    MapPicture picture(*scene_->bay, canvas_, content, date, note, scale_);
    Image& image = picture.image();
    for (const Actor& actor : moment.actors) {
        const bool is_site = actor.role == Actor::Role::site;
        if (!is_site && (!options_.boats || actor.hauls.empty())) continue;
        const Point at = picture.pixel(is_site ? actor.home : actor.hauls.back().to);
        if (actor.role == Actor::Role::harvester) {
            image.disc(at.x, at.y, 1.5 * scale_, vessel_colour);
        } else {
            image.disc(at.x, at.y, 5.5 * scale_, paper_colour);
            image.ring(at.x, at.y, 4.5 * scale_, (is_site ? 2 : 6) * scale_,
                       is_site ? label_colour : control_colour);
        }
    }
    for (const Cell cell : moment.foundings) {
        const Point at = picture.pixel(cell);
        image.ring(at.x, at.y, 7 * scale_, 1.3 * scale_, founding_colour);
    }
    return std::move(image);
}

void Film::add(const Moment& moment) {
    const MapContent content = moment.content(*scene_, options_.view);
    const Image image = draw(moment, content);
    const bool is_last = moment.tick == scene_->last_tick();
    ++frames_;
    height_ = image.height();
    if (options_.png && folder_ != nullptr)
        folder_->append(fmt::format("frames/{:05}.png", frames_), image.png());
    if (is_last) findings_.add(Picture{"", "The last frame.", image.png()});
    if (!options_.gif) return;
    if (!gif_) gif_.emplace(image, colours_to_come(content));
    constexpr double pause_at_the_end = 2;  // s
    gif_->add(image, (is_last ? pause_at_the_end : 0) + 1 / options_.frames_per_second);
    keep_gif(gif_->take());
}

void Film::keep_gif(const std::string& bytes) {
    gif_bytes_ += bytes.size();
    if (folder_ != nullptr) folder_->append("animation.gif", bytes);
}

Findings Film::finish() {
    findings_.title = scene_->name + ": " + scene_->label_of(options_.view);
    findings_.summary = {
        {"frames", frames_}, {"width", options_.width}, {"height", height_}, {"layer", options_.view}};
    std::string made = fmt::format("{} {} of {} × {} pixels.", frames_, frames_ == 1 ? "frame" : "frames",
                                   options_.width, height_);
    if (gif_) {
        keep_gif(gif_->finish());
        findings_.summary["gif_bytes"] = gif_bytes_;
        made += fmt::format(" animation.gif has {} MB.", readable(static_cast<double>(gif_bytes_) / 1e6, 2));
    }
    findings_.answer(made + (options_.png ? " The PNG files are in frames/." : ""));
    return std::move(findings_);
}

}  // namespace baysim
