#include "baysim/sim/input/survey_roles.hpp"

#include <algorithm>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/table_cells.hpp"

namespace baysim {
namespace {

constexpr const char* haul_words = "haul tow trait op operation event sample";
constexpr const char* label_words =
    "id fid objectid key code no nr index serial station site transect quadrat replicate rep plot core grab "
    "node month day week time hour season "
    "note notes comment comments remarks observer recorder recorded name locality place";
constexpr const char* covariate_words =
    "depth profondeur elevation temp temperature salinity oxygen ph speed duration distance length width "
    "size area effort uncertainty precision "
    "accuracy year yr date lat latitude lon long longitude x y min sec slope grain";
constexpr const char* geometry_words = "area surface perimeter perimetre length leng shape hectares ha2 km";
constexpr const char* status_words =
    "status presence present occurrence detected found seen observed pa absence binary";

/// What the cells of a column are like.
struct Content {
    const gis::ShapeFile& file;

    /// Of the cells that have a value; 0 if none has.
    template <class Test>
    double share_that(std::size_t column, Test test) const {
        double filled = 0;
        double passed = 0;
        for (const std::vector<std::string>& record : file.records) {
            if (cells::is_missing(record[column])) continue;
            ++filled;
            passed += test(record[column]) ? 1 : 0;
        }
        return filled > 0 ? passed / filled : 0;
    }

    bool has_figures(std::size_t column) const {
        return share_that(column, [](const std::string& cell) {
                   return parse_number(cell) || cells::number(cell, '.') || cells::number(cell, ',') ||
                          cell.ends_with('%') || cells::yes_or_no(cell);
               }) >= 0.5;
    }

    bool is_yes_or_no(std::size_t column) const {
        return share_that(column, [](const std::string& cell) {
                   return parse_number(cell) == 0.0 || parse_number(cell) == 1.0 || cells::yes_or_no(cell);
               }) == 1;
    }
};

std::optional<RecordKind> kind_in(const ColumnName& name) {
    if (name.has("uncertainty error sd se cv rock sand mud gravel cloud")) return std::nullopt;
    const std::string unit = cells::usual_unit(cells::unit_in(name.text));
    if (name.has("cover* recouvrement couverture dekning proportion share fraction"))
        return RecordKind::cover;
    if (name.has("biomass* densit* dens") || unit.ends_with("/ha") || unit.ends_with("m2")) {
        if (!name.has("area sampled swept")) return RecordKind::density;
    }
    if (name.has("count counts individual* abundance abondance effectif antall anzahl catch cpue quantity "
                 "weight") ||
        name.is("n number nombre num total"))
        return RecordKind::count;
    return unit == "percent" ? std::optional(RecordKind::cover) : std::nullopt;
}

int fit_as_species(const ColumnName& name, const Content& content, std::size_t column) {
    if (name.has("authorship rank status remarks infraspecific epithet count richness") ||
        content.share_that(column, [](const std::string&) { return true; }) == 0)
        return 0;
    // Of equals, which all tell the same species apart, the first will do.
    const auto rank = [&](int merit) { return merit * 1'000'000 - static_cast<int>(column); };
    if (name.is("species")) return rank(5);
    if (name.is("scientificname")) return rank(4);
    const bool has_figures = content.has_figures(column);
    if (name.has("species espece especie taxon taxa art soort sp spp latin scientific vernacular commonname "
                 "organism") &&
        !has_figures)
        return rank(3);
    if (name.has("speccode aphia aphiaid") || (name.has("species taxon spec") && name.has("code id key")))
        return rank(2);
    return 0;
}

std::vector<std::size_t> take_dates(Columns& columns, const Content& content) {
    const auto fit = [&](const ColumnName& name, std::size_t column) {
        const bool is_year = name.has("year yr annee ar aar jahr ano anno");
        const bool is_date = name.has("date datetime datum dato fecha timestamp observedon") ||
                             name.is("time season saison when");
        if ((!is_year && !is_date) || name.has("modified identified interpreted updated created parsed "
                                               "crawled georeferenced entered birth class of"))
            return 0;
        if (content.share_that(column,
                               [](const std::string& cell) {
                                   return cell.size() > 2 && cells::year_of_record(cell);
                               }) == 0 &&
            !name.is("year date"))
            return 0;
        return name.is("year annee")              ? 6
               : is_year && !name.has("end last") ? 5
               : name.is("date eventdate")        ? 4
               : name.has("end last verbatim")    ? 1
               : name.has("date on")              ? 3
                                                  : 2;
    };
    const std::optional<std::size_t> best = columns.take("year", fit);
    if (!best) return {};
    std::vector<std::size_t> dates{*best};
    for (std::size_t column = 0; column < columns.size() && dates.size() < 2; ++column) {
        if (!columns.is_free(column) || fit(columns[column], column) < 3 || columns[column].has("year yr"))
            continue;
        dates.push_back(column);
        columns.use(column, "date");
    }
    return dates;
}

}  // namespace

bool is_label(const ColumnName& name) { return name.has(label_words) || name.has(haul_words); }

SurveyRoles::SurveyRoles(Features& features, Surveyed subject) {
    Columns& columns = features.columns();
    const Content content{features.content()};
    is_darwin_core = features.find({"gbifID", "occurrenceID", "basisOfRecord"}).has_value();

    if (subject == Surveyed::depth) {
        value = columns.take("value", [&](const ColumnName& name, std::size_t column) {
            return !content.has_figures(column)                                                 ? 0
                   : name.has("depth elevation bathymetry profondeur sounding altitude topo z") ? 2
                   : is_label(name)                                                             ? 0
                                                                                                : 1;
        });
        if (value) columns.use(*value, "depth");
        return;
    }

    species = columns.take("species", [&](const ColumnName& name, std::size_t column) {
        return fit_as_species(name, content, column);
    });
    dates = take_dates(columns, content);
    status = columns.take("status", [&](const ColumnName& name, std::size_t column) {
        if (!name.has(status_words) || !content.is_yes_or_no(column)) return 0;
        return name.is("occurrencestatus presence present")                              ? 2
               : is_darwin_core || !columns.given("value").empty() || name.has("binary") ? 0
                                                                                         : 1;
    });
    haul = columns.take("haul", [](const ColumnName& name, std::size_t /*column*/) {
        const bool is_number = name.has("id no nr num number code") || name.words.size() == 1;
        return !name.has(haul_words) || !is_number || name.has("parent") ? 0
               : name.has("event op operation")                          ? 3
               : name.has("haul tow trait")                              ? 2
               : name.has("sample")                                      ? 1
                                                                         : 0;
    });

    const bool are_points = features.all_are(gis::Shape::Kind::point);
    value = columns.take("value", [&](const ColumnName& name, std::size_t column) {
        if (!content.has_figures(column) || (!are_points && name.has(geometry_words))) return 0;
        if (name.is("value") || (subject == Surveyed::invader &&
                                 name.is("cover percentcover coverage recouvrement couverture dekning")))
            return 9;
        if (subject == Surveyed::level) return is_label(name) ? 0 : 1;
        if (is_darwin_core && !name.is("individualcount organismquantity")) return 0;
        const std::optional<RecordKind> named = kind_in(name);
        if (named == RecordKind::count)
            return name.is("n count individualcount") ? 4 : name.has("weight") ? 2 : 3;
        if (named) return 5;
        // A status speaks for the record, so an unexplained figure beside it is not taken for one.
        return is_label(name) || name.has(covariate_words) || status ? 0 : 1;
    });
    if (value) kind = kind_in(columns[*value]);
    if (value && !kind && !columns[*value].is("value") && content.is_yes_or_no(*value))
        kind = RecordKind::presence;

    if (subject != Surveyed::invader) return;
    depth = take_depth(features);
}

std::optional<std::size_t> take_depth(Features& features) {
    return features.columns().take("depth", [&](const ColumnName& name, std::size_t column) {
        // The first of equals will do, since nothing but a forecast's habitat rests on it.
        const bool is_depth = name.has("depth profondeur dybde tiefe bathymetry") &&
                              !name.has("accuracy secchi") && Content{features.content()}.has_figures(column);
        return is_depth ? (name.is("depth") ? 2'000'000 : 1'000'000 - static_cast<int>(column)) : 0;
    });
}

}  // namespace baysim
