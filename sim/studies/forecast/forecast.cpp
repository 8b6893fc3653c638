#include "baysim/sim/studies/forecast/forecast.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/input/survey_roles.hpp"
#include "baysim/sim/scenario/limits.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/shapes.hpp"

namespace baysim::forecasting {
namespace {

struct Points {
    std::vector<std::string> headers;
    std::vector<std::vector<std::string>> rows;
    std::vector<Spot> spots{};
    std::vector<std::size_t> row_of_spot{};
};

/// Only their places and covariates are read, so a survey's own results may stand beside them.
Points read_points(const MapFile& file, const Evidence& evidence, Remarks& remarks) {
    Features features(file);
    if (!features.all_are(gis::Shape::Kind::point))
        file.refuse("this has lines or polygons, where points are needed");
    const gis::ShapeFile& content = features.content();
    const Frame& frame = evidence.bay->grid.frame();
    const std::string projection =
        file.projection_over(frame, content.projection, gis::box_of(content.shapes), remarks);

    std::vector<std::vector<std::optional<double>>> columns;
    for (const Covariate& covariate : evidence.covariates) {
        const std::optional<std::size_t> column = columns.empty() ? take_depth(features)
                                                  : covariate.column.empty()
                                                      ? std::nullopt
                                                      : features.find({covariate.column});
        if (column) features.columns().use(*column, covariate.name);
        columns.push_back(column ? features.numbers(*column)
                                 : std::vector<std::optional<double>>(content.records.size()));
    }

    Points points{content.fields, content.records};
    std::vector<std::size_t> astray;
    for (const gis::Shape& shape : gis::on_frame(content.shapes, projection, frame)) {
        std::optional<Spot> spot = evidence.spot_at(shape.rings[0][0]);
        if (!spot) {
            astray.push_back(shape.record);
            continue;
        }
        for (std::size_t i = 0; i < columns.size(); ++i)
            spot->covariates[i] = columns[i][shape.record].value_or(NAN);
        spot->covariates[0] = std::abs(spot->covariates[0]);
        points.spots.push_back(*spot);
        points.row_of_spot.push_back(shape.record);
    }
    remarks.add(features.remarks());
    if (!astray.empty())
        remarks.warnings.push_back(fmt::format("{}: {} points lie outside the map, and have no forecast: {}.",
                                               file.name(), astray.size(), features.places(astray)));
    return points;
}

}  // namespace

Field cover_of(const Field& suitability, Field held) {
    for (std::size_t cell = 0; cell < held.size(); ++cell)
        held[cell] = std::min(held[cell], 1.0F) * suitability[cell];
    return held;
}

Foretold forecast(const Scenario& scenario, const ForecastRequest& request, Stages& stages) {
    Cache cache;
    const Evidence all = Evidence::of(scenario, cache);
    const int until = request.until.value_or(request.year - 1);
    const int first = all.looks.front().year;
    if (until > request.year) throw InputError("--until", "this is after the year to forecast");
    if (until < first)
        throw InputError(
            "--year",
            fmt::format("the first survey is of {}, and a forecast learns only from the years before its own",
                        first));
    Evidence known = all.until(until);
    if (request.year > known.looks.back().year + 200)
        throw InputError("--year", fmt::format("this is over 200 years after the last survey, of {}",
                                               known.looks.back().year));

    // Before the work, so that a bad file is refused at once.
    Remarks remarks = all.remarks;
    const std::optional<Points> points =
        request.points ? std::optional(read_points(*request.points, all, remarks)) : std::nullopt;

    constexpr double for_a_draw_and_year = 8200;  // bytes, on the largest lattice
    refuse_past_memory(for_a_draw_and_year * static_cast<double>(request.draws) * (request.year - first + 10),
                       "so many draws over so many years", "lower --draws");

    const std::size_t later = all.looks.size() - known.looks.size();
    Foretold result{
        scenario, {scenario, std::move(known), request.draws, "Learning", stages}, later, std::move(remarks)};
    result.suitability = result.prospect.suitability();
    result.present_cover = cover_of(result.suitability, result.prospect.held());
    result.present_doubt = result.prospect.doubt();
    result.prospect.advance_to(request.year);
    if (!points) return result;

    result.headers = points->headers;
    for (const std::vector<std::string>& cells : points->rows) result.points.push_back({cells});
    const std::vector<double> chances = result.prospect.chances_at(points->spots, result.prospect.kind());
    for (std::size_t i = 0; i < chances.size(); ++i) {
        result.points[points->row_of_spot[i]].chance = chances[i];
        result.points[points->row_of_spot[i]].cover = result.prospect.cover_at(points->spots[i]);
    }
    return result;
}

}  // namespace baysim::forecasting
