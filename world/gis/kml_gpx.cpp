#include <algorithm>

#include <cpl_string.h>
#include <fmt/format.h>

#include "baysim/world/error.hpp"
#include "baysim/world/gis/files.hpp"
#include "baysim/world/gis/projection.hpp"
#include "baysim/world/gis/xml.hpp"

namespace baysim::gis {
namespace {

class PlaceReader {
public:
    explicit PlaceReader(std::string name) : name_(std::move(name)) {}

    ShapeFile read(Xml root) && {
        if (root.name() != "kml" && root.name() != "gpx")
            throw InputError(name_, fmt::format("this is XML of the kind \"{:.40}\", and baysim reads only "
                                                "KML and GPX. Export it as a GeoTIFF or a GeoPackage",
                                                root.name()));
        file_ = {root.name() == "kml" ? "KML" : "GPX", wgs84(), {}, {}, {}};
        root.name() == "kml" ? read_folder(root, "") : read_gpx(root);
        if (file_.shapes.empty())
            throw InputError(name_, "it holds no shapes of its own; links and overlays are not followed");
        for (std::vector<std::string>& record : file_.records) record.resize(file_.fields.size());
        return std::move(file_);
    }

private:
    [[noreturn]] void refuse(const std::string& cause) const {
        throw InputError(fmt::format("{}: feature {}", name_, file_.records.size()), cause);
    }

    void set(const std::string& field, const std::string& value) {
        if (value.empty()) return;
        const auto at = static_cast<std::size_t>(std::find(file_.fields.begin(), file_.fields.end(), field) -
                                                 file_.fields.begin());
        if (at == file_.fields.size()) file_.fields.push_back(field);
        if (file_.fields.size() > 1000 || file_.fields.size() * file_.records.size() > 50'000'000)
            refuse("the file has over 1,000 attributes or 50 million values, which is the limit");
        file_.records.back().resize(std::max(file_.records.back().size(), at + 1));
        file_.records.back()[at] = value;
    }

    Point point_at(const std::string& longitude, const std::string& latitude) const {
        const auto degrees = [&](const std::string& text, double most) {
            char* end = nullptr;
            const double value = CPLStrtod(text.c_str(), &end);
            if (text.empty() || *end != 0 || !(std::abs(value) <= most))
                refuse(fmt::format("\"{:.40}\" is not a longitude or latitude", text));
            return value;
        };
        return {degrees(longitude, 360), degrees(latitude, 90)};
    }

    Point point_of(const std::string& tuple, const char* separators) const {
        const CPLStringList parts(CSLTokenizeString2(tuple.c_str(), separators, 0));
        if (parts.size() < 2 || parts.size() > 3) refuse(fmt::format("\"{:.40}\" is not a position", tuple));
        return point_at(parts[0], parts[1]);
    }

    Ring ring_in(Xml holder) const {
        const CPLStringList tuples(CSLTokenizeString2(
            CPLString(holder.child("coordinates").text()).replaceAll(", ", ",").c_str(), " \t\r\n", 0));
        Ring ring;
        for (int i = 0; i < tuples.size(); ++i) ring.push_back(point_of(tuples[i], ","));
        for (const Xml& step : holder.children("coord")) ring.push_back(point_of(step.text(), " "));
        return ring;
    }

    void add(Shape::Kind kind, std::vector<Ring> rings) {
        if (!rings.empty() && !rings.front().empty())
            file_.shapes.push_back({kind, std::move(rings), file_.records.size() - 1});
    }

    void read_geometry(Xml holder) {
        for (const Xml& part : holder.children()) {
            if (part.name() == "Point") add(Shape::Kind::point, {ring_in(part)});
            if (part.name() == "LineString" || part.name() == "Track")
                add(Shape::Kind::line, {ring_in(part)});
            if (part.name() == "LinearRing") add(Shape::Kind::polygon, {ring_in(part)});
            if (part.name() == "MultiGeometry" || part.name() == "MultiTrack") read_geometry(part);
            if (part.name() != "Polygon") continue;
            std::vector<Ring> rings{ring_in(part.child("outerBoundaryIs").child("LinearRing"))};
            for (const Xml& inner : part.children("innerBoundaryIs")) {
                for (const Xml& hole : inner.children("LinearRing")) rings.push_back(ring_in(hole));
            }
            add(Shape::Kind::polygon, std::move(rings));
        }
    }

    void read_folder(Xml folder, const std::string& title) {
        for (const Xml& part : folder.children()) {
            if (part.name() == "Document" || part.name() == "Folder")
                read_folder(part, part.child("name").text());
            if (part.name() != "Placemark") continue;
            file_.records.emplace_back();
            for (const char* field : {"name", "description"}) set(field, part.child(field).text());
            set("folder", title);
            set("date", part.child("TimeStamp").child("when").text());
            for (const Xml& data : part.child("ExtendedData").children()) {
                set(data.attribute("name"), data.child("value").text());
                for (const Xml& simple : data.children("SimpleData"))
                    set(simple.attribute("name"), simple.text());
            }
            read_geometry(part);
        }
    }

    void read_gpx(Xml root) {
        const auto place_of = [&](const Xml& point) {
            return point_at(point.attribute("lon"), point.attribute("lat"));
        };
        // A plotter has no polygons, so a closed track stands for one.
        const auto add_path = [&](const std::vector<Xml>& points) {
            Ring ring;
            for (const Xml& point : points) ring.push_back(place_of(point));
            const bool is_closed =
                ring.size() > 3 && ring.front().x == ring.back().x && ring.front().y == ring.back().y;
            add(is_closed ? Shape::Kind::polygon : Shape::Kind::line, {ring});
        };
        for (const Xml& part : root.children()) {
            if (part.name() != "wpt" && part.name() != "rte" && part.name() != "trk") continue;
            file_.records.emplace_back();
            for (const char* field : {"name", "desc", "type"}) set(field, part.child(field).text());
            set("date", part.child("time").text());
            if (part.name() == "wpt") add(Shape::Kind::point, {{place_of(part)}});
            add_path(part.children("rtept"));
            for (const Xml& segment : part.children("trkseg")) add_path(segment.children("trkpt"));
        }
    }

    std::string name_;
    ShapeFile file_;
};

}  // namespace

ShapeFile parse_kml_or_gpx(const std::string& text, const std::string& name) {
    const XmlDocument document(text, name);
    return PlaceReader(name).read(document.root());
}

}  // namespace baysim::gis
