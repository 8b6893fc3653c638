#include "baysim/sim/input/features.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/projection.hpp"

namespace baysim {
namespace {

using FieldNames = std::vector<std::string>;
const FieldNames longitude_names{"longitude",         "lon",    "long",      "lng",
                                 "decimal longitude", "lon dd", "lengdegrad"};
const FieldNames latitude_names{"latitude", "lat", "decimal latitude", "lat dd", "breddegrad"};
const FieldNames easting_names{"x", "easting", "east"};
const FieldNames northing_names{"y", "northing", "north"};

const FieldNames label_names{"id",     "fid", "station", "station id", "site",
                             "sample", "no",  "haul",    "month",      "day"};

std::optional<double> yes_or_no(const std::string& text) {
    static const FieldNames yes{"yes", "y", "true", "present", "presence", "oui", "vrai", "ja"};
    static const FieldNames no{"no", "n", "false", "absent", "absence", "non", "faux", "nei", "nej"};
    const std::string word = cells::header(text).key;
    if (std::count(yes.begin(), yes.end(), word) > 0) return 1;
    if (std::count(no.begin(), no.end(), word) > 0) return 0;
    return std::nullopt;
}

}  // namespace

const std::vector<std::string>& year_fields() {
    static const FieldNames names{"year", "année", "år", "season", "saison", "date"};
    return names;
}

const std::vector<std::string>& usual_cover_fields() {
    static const FieldNames names{"cover",      "percent cover", "coverage", "recouvrement",
                                  "couverture", "dekning",       "presence", "value"};
    return names;
}

std::optional<double> parse_degrees(std::string_view text) {
    std::string plain = cells::tidy(text);
    std::replace(plain.begin(), plain.end(), ',', '.');
    if (const std::optional<double> number = parse_number(plain)) return number;
    if (plain.starts_with("−")) plain.replace(0, std::string_view("−").size(), "-");
    for (const std::string_view mark : {"°", "º", "′", "″", "’", "'", "\"", ":"}) {
        for (std::size_t at = 0; (at = plain.find(mark, at)) != std::string::npos;)
            plain.replace(at, mark.size(), " ");
    }
    plain = trimmed(plain);
    if (plain.empty()) return std::nullopt;
    // O is ouest in French but ost in German, so it is not taken.
    const std::string_view hemispheres = "NESW-";
    char& end = hemispheres.find(plain.front()) != std::string_view::npos ? plain.front() : plain.back();
    const double sign = end == 'S' || end == 'W' || plain.front() == '-' ? -1 : 1;
    if (hemispheres.find(end) != std::string_view::npos && (end != '-' || &end == &plain.front())) end = ' ';
    double degrees = 0;
    double divisor = 1;
    for (const std::string& part : split(plain, ' ')) {
        if (part.empty()) continue;
        const std::optional<double> number = parse_number(part);
        if (!number || std::signbit(*number) || divisor > 3600 || (divisor > 1 && *number >= 60))
            return std::nullopt;
        degrees += *number / divisor;
        divisor *= 60;
    }
    return divisor > 1 ? std::optional(sign * degrees) : std::nullopt;
}

Features::Features(const MapFile& file) : file_(file) {
    if (file.kind() == MapFile::Kind::raster)
        file.refuse("this is a raster, where shapes or a table are needed");
    if (file.kind() == MapFile::Kind::table) {
        table_ = file.read_table();
        read_points();
    } else {
        content_ = file.read_shapes();
    }
    std::vector<bool> placed(content_.records.size());
    for (const gis::Shape& shape : content_.shapes) placed[shape.record] = true;
    if (const auto unplaced = std::count(placed.begin(), placed.end(), false); unplaced > 0)
        remarks_.warnings.push_back(
            fmt::format("{}: {} of its {} records have no position, and were left out.", file.name(),
                        unplaced, placed.size()));
}

bool Features::are_in(const InputTable& table) {
    return (table.find(longitude_names) && table.find(latitude_names)) ||
           (table.find(easting_names) && table.find(northing_names));
}

void Features::read_points() {
    const InputTable& table = table_.value();
    if (!are_in(table))
        file_.refuse(
            fmt::format("a table of places needs the columns longitude and latitude, or x and y. Its "
                        "columns are \"{:.400}\".",
                        fmt::format("{}", fmt::join(table.headers(), "\", \""))));
    const bool degrees = table.find(longitude_names) && table.find(latitude_names);
    content_ = {table.form(), degrees ? gis::wgs84() : "", table.headers(), {}, {}};
    coordinate_fields_ = {table.column(degrees ? longitude_names : easting_names),
                          table.column(degrees ? latitude_names : northing_names)};
    const auto coordinates = [&](std::size_t column) {
        if (!degrees) return table.numbers(column);
        std::vector<std::optional<double>> values(table.rows());
        for (std::size_t row = 0; row < table.rows(); ++row) {
            const std::string& text = table.text(row, column);
            if (cells::is_missing(text)) continue;
            values[row] = parse_degrees(text);
            if (!values[row])
                throw InputError(table.place(row, column),
                                 fmt::format("\"{:.40}\" is not degrees, such as -2.738 or 2°44.3'W", text));
        }
        return values;
    };
    const auto x = coordinates(coordinate_fields_[0]);
    const auto y = coordinates(coordinate_fields_[1]);
    for (std::size_t row = 0; row < table.rows(); ++row) {
        std::vector<std::string>& record = content_.records.emplace_back();
        for (std::size_t column = 0; column < table.headers().size(); ++column)
            record.push_back(table.text(row, column));
        if (x[row] && y[row])
            content_.shapes.push_back({gis::Shape::Kind::point, {{Point{*x[row], *y[row]}}}, row});
    }
    if (content_.shapes.empty()) file_.refuse("no row has both its coordinates");
    for (const std::string& note : table.notes()) remarks_.notes.push_back(file_.name() + ": " + note);
}

bool Features::all_are(gis::Shape::Kind kind) const {
    return std::all_of(content_.shapes.begin(), content_.shapes.end(),
                       [&](const gis::Shape& shape) { return shape.kind == kind; });
}

std::optional<std::size_t> Features::find(const std::vector<std::string>& names) const {
    if (table_) return table_->find(names);
    for (const std::string& name : names) {
        for (const bool exactly : {true, false}) {
            for (std::size_t field = 0; field < content_.fields.size(); ++field) {
                const std::string& own = content_.fields[field];
                if (exactly ? own == name : cells::header(own).key == cells::header(name).key) return field;
            }
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> Features::value_field(const std::vector<std::string>& usual) const {
    if (!file_.column.empty()) {
        if (const std::optional<std::size_t> named = find({file_.column})) return named;
        file_.refuse(fmt::format("{} is \"{}\", but the file has \"{}\"", file_.option("column"),
                                 file_.column, fmt::join(content_.fields, "\", \"")));
    }
    if (const std::optional<std::size_t> known = find(usual)) return known;
    std::vector<std::size_t> taken = coordinate_fields_;
    for (const FieldNames* names :
         {&year_fields(), &label_names, &longitude_names, &latitude_names, &easting_names, &northing_names}) {
        for (const std::string& name : *names) taken.push_back(find({name}).value_or(SIZE_MAX));
    }
    std::vector<std::size_t> candidates;
    std::vector<std::string> names;
    for (std::size_t field = 0; field < content_.fields.size(); ++field) {
        const bool figures =
            std::any_of(content_.records.begin(), content_.records.end(), [&](const auto& record) {
                return cells::number(record[field], '.') || cells::number(record[field], ',') ||
                       record[field].ends_with('%') || yes_or_no(record[field]);
            });
        if (!figures || std::count(taken.begin(), taken.end(), field) > 0) continue;
        candidates.push_back(field);
        names.push_back(content_.fields[field]);
    }
    // A polygon's figures are as often its area or perimeter, and the polygon itself is the observation.
    if (candidates.empty() || !all_are(gis::Shape::Kind::point)) return std::nullopt;
    if (candidates.size() > 1)
        file_.refuse(fmt::format("the values could be in \"{}\"; choose with {}",
                                 fmt::join(names, "\" or \""), file_.option("column")));
    return candidates[0];
}

std::vector<std::optional<double>> Features::numbers(std::size_t field) const {
    const auto coordinate = std::find(coordinate_fields_.begin(), coordinate_fields_.end(), field);
    if (coordinate != coordinate_fields_.end()) {
        std::vector<std::optional<double>> values(content_.records.size());
        for (const gis::Shape& shape : content_.shapes)
            values[shape.record] =
                coordinate == coordinate_fields_.begin() ? shape.rings[0][0].x : shape.rings[0][0].y;
        return values;
    }
    if (table_ && table_->is_numeric(field)) return table_->numbers(field);
    std::vector<std::optional<double>> values(content_.records.size());
    for (std::size_t record = 0; record < values.size(); ++record) values[record] = number(record, field);
    return values;
}

std::optional<double> Features::number(std::size_t record, std::size_t field) const {
    std::string text = cells::tidy(content_.records[record][field]);
    if (cells::is_missing(text)) return std::nullopt;
    const bool percentage = text.ends_with('%');
    if (percentage) text = trimmed(std::string_view(text).substr(0, text.size() - 1));
    if (const std::optional<double> plain = parse_number(text)) return plain;
    const std::optional<double> with_point = cells::number(text, '.');
    const std::optional<double> with_comma = cells::number(text, ',');
    if (!with_point && !with_comma) {
        if (const std::optional<double> answer = yes_or_no(text)) return answer;
        throw InputError(place(record, field),
                         fmt::format("\"{:.40}\" is not a number; write a figure, or NA",
                                     content_.records[record][field]));
    }
    if (!with_point || !with_comma || with_point == with_comma) return with_point ? with_point : with_comma;
    if (file_.decimal == 0 && !percentage)
        throw InputError(
            place(record, field),
            fmt::format("\"{0}\" could be {1} or {2}. Give the decimal mark with {3} point or {3} comma",
                        text, *with_point, *with_comma, file_.decimal_option));
    return file_.decimal == '.' ? with_point : with_comma;
}

std::string Features::unit(std::size_t field) const {
    const std::string& name = content_.fields[field];
    const bool signs = std::any_of(content_.records.begin(), content_.records.end(),
                                   [&](const auto& record) { return record[field].ends_with('%'); });
    return signs ? "%" : cells::unit_in(name);
}

std::vector<int> Features::years() const {
    const std::optional<std::size_t> field = find(year_fields());
    if (!field) return {};
    std::vector<int> years;
    for (std::size_t record = 0; record < content_.records.size(); ++record) {
        const std::string& text = content_.records[record][*field];
        const std::optional<int> year = cells::year_of_date(text);
        if (!year)
            throw InputError(
                place(record, *field),
                fmt::format("\"{:.40}\" is not a year, or a date with a four-figure year", text));
        years.push_back(*year);
    }
    return years;
}

std::string Features::place(std::size_t record) const {
    return table_ ? fmt::format("{}:{}", table_->name(), table_->line(record))
                  : fmt::format("{}: feature {}", file_.path.string(), record + 1);
}

std::string Features::place(std::size_t record, std::size_t field) const {
    return fmt::format("{}: column \"{}\"", place(record), content_.fields[field]);
}

}  // namespace baysim
