#include "baysim/sim/input/site_file.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/input/flow_table.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/shapes.hpp"

namespace baysim {
namespace {

std::vector<std::string> not_among(const std::vector<std::string>& ids, const std::set<std::string>& others) {
    std::vector<std::string> missing;
    std::copy_if(ids.begin(), ids.end(), std::back_inserter(missing),
                 [&](const std::string& id) { return !others.contains(id); });
    return missing;
}

/// For a small polygon: the cell at its middle, or failing that those at its corners.
std::vector<Cell> cells_touched(const Grid& grid, const gis::Shape& polygon) {
    const gis::Box box = gis::Box::of(polygon.rings.front());
    if (box.empty() || gis::area(polygon.rings.front()) > 4 * grid.cell_m() * grid.cell_m()) return {};
    std::vector<Cell> cells;
    for (const gis::Ring& points : {gis::Ring{box.centre()}, polygon.rings.front()}) {
        for (const Point point : points) {
            const std::optional<Cell> cell = std::isnan(point.x) ? std::nullopt : grid.cell_at(point);
            if (cell && grid.in_bay(*cell)) cells.push_back(*cell);
        }
        if (!cells.empty()) break;
    }
    return cells;
}

}  // namespace

SiteFile::SiteFile(MapFile file, std::string id_column, std::string id_option)
    : file_(std::move(file)),
      features_(file_),
      id_column_(std::move(id_column)),
      id_option_(std::move(id_option)) {
    if (!features_.all_are(gis::Shape::Kind::polygon) && !features_.all_are(gis::Shape::Kind::point))
        file_.refuse("sites must be all polygons or all points");
    if (features_.content().records.size() > most_sites)
        file_.refuse(fmt::format("there are more than {} sites, which is the limit", most_sites));
    if (features_.content().fields.empty())
        file_.refuse(
            "the sites have no attributes, and need one with their ids; they are never joined by their "
            "order");
}

std::vector<std::string> SiteFile::ids_in(std::size_t field) const {
    std::vector<std::string> ids;
    ids.reserve(features_.content().records.size());
    for (const std::vector<std::string>& record : features_.content().records)
        ids.push_back(plain_id(cells::tidy(record[field])));
    return ids;
}

std::size_t SiteFile::named_field() const {
    const std::optional<std::size_t> field = features_.find({id_column_});
    if (!field)
        file_.refuse(fmt::format("{} is \"{}\", but the file has \"{:.600}\"", id_option_, id_column_,
                                 fmt::format("{}", fmt::join(features_.content().fields, "\", \""))));
    return *field;
}

std::string SiteFile::fault_of(std::size_t field) const {
    std::set<std::string> seen;
    std::vector<std::string> repeated;
    for (const std::string& id : ids_in(field)) {
        if (id.empty()) return "a site has no id";
        if (!seen.insert(id).second) repeated.push_back(id);
    }
    return repeated.empty() ? "" : fmt::format("more than one site has the id {}", some_ids(repeated));
}

std::vector<std::string> SiteFile::join(const std::vector<std::string>& ids, bool whole,
                                        Remarks& remarks) const {
    const std::vector<std::string>& fields = features_.content().fields;
    const std::set<std::string> wanted(ids.begin(), ids.end());
    std::vector<std::size_t> joining;
    std::string nearest_miss;
    std::size_t fewest_lacking = SIZE_MAX;
    const std::optional<std::size_t> named = id_column_.empty() ? std::nullopt : std::optional(named_field());
    for (std::size_t field = named.value_or(0); field < (named ? *named + 1 : fields.size()); ++field) {
        const std::vector<std::string> own = ids_in(field);
        const std::vector<std::string> lacking = not_among(ids, {own.begin(), own.end()});
        const std::vector<std::string> unused = whole ? not_among(own, wanted) : std::vector<std::string>{};
        std::vector<std::string> faults;
        if (const std::string fault = fault_of(field); !fault.empty()) faults.push_back(fault);
        if (!lacking.empty())
            faults.push_back(fmt::format("no site has the matrix's id {}", some_ids(lacking)));
        if (!unused.empty()) faults.push_back(fmt::format("the matrix lacks the id {}", some_ids(unused)));
        if (faults.empty()) joining.push_back(field);
        if (lacking.size() >= fewest_lacking) continue;
        fewest_lacking = lacking.size();
        nearest_miss = fmt::format("in \"{}\"{}, {}", fields[field], named ? "" : ", which comes nearest",
                                   fmt::join(faults, "; "));
    }
    if (joining.empty())
        file_.refuse(
            fmt::format("the sites do not join the matrix one to one: {}. {} names the column of ids",
                        nearest_miss, id_option_));
    for (const std::size_t other : joining) {
        if (ids_in(other) != ids_in(joining.front()))
            file_.refuse(fmt::format(
                "both \"{}\" and \"{}\" hold the matrix's ids, for different sites; choose with {}",
                fields[joining.front()], fields[other], id_option_));
    }
    remarks.notes.push_back(fmt::format("{}: its {} sites were joined to the matrix by \"{}\".", file_.name(),
                                        readable(static_cast<double>(features_.content().records.size())),
                                        fields[joining.front()]));
    return ids_in(joining.front());
}

std::vector<std::string> SiteFile::own_ids(Remarks& remarks) const {
    const std::optional<std::size_t> field =
        id_column_.empty() ? features_.find({"pu_id", "id", "site", "name"}) : named_field();
    if (!field)
        file_.refuse(fmt::format(
            "no column is called pu_id, id, site or name; choose that of the ids with {}", id_option_));
    if (const std::string fault = fault_of(*field); !fault.empty())
        file_.refuse(fmt::format("in \"{}\", {}. {} names the column of ids",
                                 features_.content().fields[*field], fault, id_option_));
    remarks.notes.push_back(fmt::format("{}: the sites' ids are those in \"{}\".", file_.name(),
                                        features_.content().fields[*field]));
    return ids_in(*field);
}

std::vector<std::vector<Cell>> SiteFile::cells_on(const Grid& grid, std::optional<double> reach_m,
                                                  Remarks& remarks) const {
    const gis::ShapeFile& content = features_.content();
    remarks.add(features_.remarks());
    const std::string projection =
        file_.projection_over(grid.frame(), content.projection, gis::box_of(content.shapes), remarks);
    const std::vector<gis::Shape> shapes = gis::on_frame(content.shapes, projection, grid.frame());
    std::vector<std::vector<Cell>> cells(content.records.size());
    const auto add = [&](const gis::Shape& shape, const std::vector<Cell>& own) {
        cells[shape.record].insert(cells[shape.record].end(), own.begin(), own.end());
    };
    if (features_.all_are(gis::Shape::Kind::point)) {
        std::vector<Point> points;
        points.reserve(shapes.size());
        for (const gis::Shape& shape : shapes) points.push_back(shape.rings[0][0]);
        const double reach = reach_m ? *reach_m : usual_spacing(points);
        const std::vector<std::vector<Cell>> around = cells_around(grid, points, reach);
        for (std::size_t i = 0; i < shapes.size(); ++i) add(shapes[i], around[i]);
        remarks.notes.push_back(
            fmt::format("{}: each point stands for the water that is nearest to it{}.", file_.name(),
                        std::isfinite(reach) ? fmt::format(", within {} m", readable(reach, 3)) : ""));
        return cells;
    }
    for (const gis::Shape& shape : shapes) add(shape, cells_within(grid, shape));
    for (const gis::Shape& shape : shapes) {
        if (cells[shape.record].empty()) add(shape, cells_touched(grid, shape));
    }
    return cells;
}

}  // namespace baysim
