#pragma once

#include <optional>

#include "baysim/sim/report/drawing/gif.hpp"
#include "baysim/sim/report/drawing/map_canvas.hpp"
#include "baysim/sim/report/findings.hpp"
#include "baysim/sim/report/watching/scene.hpp"

namespace baysim {

class ResultFolder;

struct FilmOptions {
    std::string view;
    int width = 800;
    double frames_per_second = 10;
    bool gif = true;
    bool png = true;
    bool boats = true;
};

/// Pictures of a run's moments, drawn without a display.
class Film {
public:
    /// The scene must outlive it. The folder, if there is one, gets animation.gif and frames/00001.png
    /// onwards as they are drawn.
    Film(const Scene& scene, FilmOptions options, ResultFolder* folder);

    void add(const Moment& moment);
    Findings finish();

private:
    Image draw(const Moment& moment, const MapContent& content);
    void keep_gif(const std::string& bytes);

    const Scene* scene_;
    ResultFolder* folder_;
    FilmOptions options_;
    double scale_;
    MapCanvas canvas_;
    std::optional<GifWriter> gif_;
    Findings findings_;
    std::size_t gif_bytes_ = 0;
    int frames_ = 0;
    int height_ = 0;
};

}  // namespace baysim
