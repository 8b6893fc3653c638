#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "baysim/world/gis/geometry.hpp"

// A projection is held as WKT, and is empty if unknown. Longitude always comes before latitude.
namespace baysim::gis {

const std::string& wgs84();

/// From "EPSG:2154". Nothing else is taken, since other forms can name files and URLs.
std::optional<std::string> projection_of_code(const std::string& code);

/// From the text of a .prj file; empty if it is not understood.
std::string projection_of_prj(const std::string& text);

/// "WGS 84 / UTM zone 30N".
std::string projection_name(const std::string& projection);

bool is_in_degrees(const std::string& projection);

/// Whether a projection's metres are true, to 1% in every direction, at the middle of a box. Web Mercator's
/// are not, away from the equator.
bool is_true_to_scale(const std::string& projection, const Box& box);

/// For a box of WGS 84 degrees: its UTM zone, or for a wide or polar box an equal-area projection centred on
/// it.
std::string metric_projection_for(const Box& degrees);

/// Carries points from one projection to another. It leaves them alone if either is unknown.
class Projector {
public:
    Projector(const std::string& from, const std::string& to);
    ~Projector();

    bool changes() const { return state_ != nullptr; }
    /// A point that cannot be shown becomes NaN.
    void carry(std::vector<Point>& points) const;
    Point carry(Point point) const;
    /// The box around a box's image.
    Box carry(const Box& box) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// `longitude`, give or take whole turns, nearest to `centre`: files count from -180° or from 0°.
inline double longitude_near(double longitude, double centre) {
    return longitude - 360 * std::round((longitude - centre) / 360);
}

/// A frame's box in a file's coordinates. `own` is the box of what the file holds.
Box frame_in(const Frame& frame, const std::string& projection, const Box& own);

}  // namespace baysim::gis
