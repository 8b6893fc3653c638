#include "baysim/world/gis/projection.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "baysim/world/gis/gdal.hpp"

namespace baysim::gis {
namespace {

std::string equal_area_around(Point degrees) {
    OGRSpatialReference reference = reference_of(wgs84());
    reference.SetProjCS(fmt::format("Lambert equal-area at {:.1f}, {:.1f}", degrees.x, degrees.y).c_str());
    reference.SetLAEA(degrees.y, degrees.x, 0, 0);
    return wkt_of(&reference);
}

}  // namespace

const std::string& wgs84() {
    static const std::string wkt = SRS_WKT_WGS84_LAT_LONG;
    return wkt;
}

std::optional<std::string> projection_of_code(const std::string& code) {
    start_gdal();
    const char* digits = code.c_str() + (STARTS_WITH_CI(code.c_str(), "EPSG:") ? 5 : 0);
    int number = 0;
    OGRSpatialReference reference;
    if (std::from_chars(digits, code.c_str() + code.size(), number).ptr != code.c_str() + code.size() ||
        reference.importFromEPSG(number) != OGRERR_NONE || wkt_of(&reference).empty())
        return std::nullopt;
    return wkt_of(&reference);
}

std::string projection_of_prj(const std::string& text) {
    start_gdal();
    CPLStringList lines(CSLTokenizeString2(text.c_str(), "\n", 0));
    OGRSpatialReference reference;
    return reference.importFromESRI(lines.List()) == OGRERR_NONE ? wkt_of(&reference) : "";
}

std::string projection_name(const std::string& projection) {
    if (projection.empty()) return "no projection";
    const OGRSpatialReference reference = reference_of(projection);
    return reference.GetName() != nullptr ? reference.GetName() : "an unnamed projection";
}

bool is_in_degrees(const std::string& projection) {
    return !projection.empty() && reference_of(projection).IsGeographic() != 0;
}

bool is_true_to_scale(const std::string& projection, const Box& box) {
    if (is_in_degrees(projection) || reference_of(projection).GetLinearUnits() != 1) return false;
    constexpr double step = 100;
    constexpr double metres_in_a_degree = 111'195;  // on the sphere, which is within 0.6% of the ellipsoid
    const Point middle = box.centre();
    std::vector<Point> points{middle, {middle.x + step, middle.y}, {middle.x, middle.y + step}};
    Projector(projection, wgs84()).carry(points);
    return std::none_of(points.begin() + 1, points.end(), [&](Point point) {
        const double across = longitude_near(point.x - points[0].x, 0) * std::cos(points[0].y * M_PI / 180);
        return std::abs(metres_in_a_degree * std::hypot(across, point.y - points[0].y) / step - 1) > 0.01;
    });
}

std::string metric_projection_for(const Box& degrees) {
    const Point middle{longitude_near(degrees.centre().x, 0), degrees.centre().y};
    if (degrees.width() > 6 || std::abs(middle.y) > 80) return equal_area_around(middle);
    const int zone = std::clamp(static_cast<int>((middle.x + 180) / 6) + 1, 1, 60);
    return projection_of_code(std::to_string((middle.y >= 0 ? 32600 : 32700) + zone))
        .value_or(equal_area_around(middle));
}

struct Projector::State {
    std::unique_ptr<OGRCoordinateTransformation> transform;  // null if there is no way between the two
};

Projector::Projector(const std::string& from, const std::string& to) {
    if (from.empty() || to.empty() || from == to) return;
    const OGRSpatialReference source = reference_of(from);
    const OGRSpatialReference target = reference_of(to);
    if (source.IsSame(&target) != 0) return;
    state_ = std::make_unique<State>();
    state_->transform.reset(OGRCreateCoordinateTransformation(&source, &target));
}

Projector::~Projector() = default;

void Projector::carry(std::vector<Point>& points) const {
    if (!state_) return;
    std::vector<double> x(points.size());
    std::vector<double> y(points.size());
    std::vector<int> done(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        x[i] = points[i].x;
        y[i] = points[i].y;
    }
    if (state_->transform)
        state_->transform->Transform(static_cast<int>(points.size()), x.data(), y.data(), nullptr,
                                     done.data());
    for (std::size_t i = 0; i < points.size(); ++i)
        points[i] = done[i] != 0 && std::isfinite(x[i] + y[i]) ? Point{x[i], y[i]} : Point{NAN, NAN};
}

Point Projector::carry(Point point) const {
    std::vector<Point> points{point};
    carry(points);
    return points[0];
}

Box Projector::carry(const Box& box) const {
    if (!state_) return box;
    constexpr int steps = 16;
    std::vector<Point> points;
    for (int i = 0; i <= steps; ++i) {
        for (int j = 0; j <= steps; ++j)
            points.push_back({box.west + box.width() * i / steps, box.south + box.height() * j / steps});
    }
    carry(points);
    if (state_->transform && state_->transform->GetTargetCS()->IsGeographic() != 0) {
        // So that a box across the 180th meridian does not go round the world.
        const double middle = points[points.size() / 2].x;
        for (Point& point : points) point.x = longitude_near(point.x, middle);
    }
    return Box::of(points);
}

Box frame_in(const Frame& frame, const std::string& projection, const Box& own) {
    Box box = Projector(frame.projection, projection).carry(Box::of(frame));
    if (box.empty() || !is_in_degrees(projection) || frame.projection.empty()) return box;
    const double turn = longitude_near(box.centre().x, own.centre().x) - box.centre().x;
    return {box.west + turn, box.south, box.east + turn, box.north};
}

}  // namespace baysim::gis
