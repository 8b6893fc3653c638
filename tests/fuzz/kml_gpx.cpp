#include "baysim/world/gis/files.hpp"
#include "fuzz.hpp"

namespace baysim::fuzz {

std::vector<std::string> seeds() {
    return {R"(<kml><Placemark><name>a</name><Polygon><outerBoundaryIs><LinearRing><coordinates>
0,0 1,0 1,1,5 0,0</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>)",
            R"(<gpx><wpt lat="1" lon="2"><name>a</name></wpt><trk><trkseg><trkpt lat="1" lon="2"/>
<trkpt lat="2" lon="2"/></trkseg></trk></gpx>)"};
}

void consume(std::string_view bytes) {
    const gis::ShapeFile file = gis::parse_kml_or_gpx(std::string(bytes), "shapes");
    for (const gis::Shape& shape : file.shapes)
        require(file.records.at(shape.record).size() == file.fields.size() && !shape.rings.at(0).empty());
}

}  // namespace baysim::fuzz
