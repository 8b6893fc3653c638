#pragma once

#include <optional>

#include "baysim/sim/report/drawing/gif.hpp"
#include "baysim/sim/report/drawing/map_canvas.hpp"
#include "baysim/sim/report/findings.hpp"
#include "baysim/sim/report/watching/scene.hpp"

namespace baysim {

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
    /// The scene must outlive it.
    Film(const Scene& scene, FilmOptions options);

    void add(const Moment& moment);
    /// Has animation.gif and frames/00001.png onwards among its files.
    Findings finish();

private:
    Image draw(const Moment& moment, const MapContent& content);

    const Scene* scene_;
    FilmOptions options_;
    double scale_;
    MapCanvas canvas_;
    std::optional<GifWriter> gif_;
    Findings findings_;
    int frames_ = 0;
    int height_ = 0;
};

}  // namespace baysim
