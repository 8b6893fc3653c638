#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/input/features.hpp"
#include "baysim/sim/report/inspection/inspection.hpp"
#include "baysim/sim/report/inspection/preview.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/projection.hpp"

namespace baysim {
namespace {

void describe_place(Findings& findings, const gis::Box& box, const std::string& projection) {
    findings.summary["projection"] = projection.empty() ? Json() : Json(gis::projection_name(projection));
    findings.summary["extent"] = {box.west, box.south, box.east, box.north};
    std::string where = fmt::format("It covers {}, in {}", to_words(box), gis::projection_name(projection));
    const Point middle = gis::Projector(projection, gis::wgs84()).carry(box.centre());
    if (!projection.empty() && std::isfinite(middle.x)) {
        const double longitude = gis::longitude_near(middle.x, 0);
        where += fmt::format(". Its middle is at {:.3f}° {}, {:.3f}° {}", std::abs(middle.y),
                             middle.y < 0 ? 'S' : 'N', std::abs(longitude), longitude < 0 ? 'W' : 'E');
    }
    findings.say(where + ".");
}

void inspect_raster(const MapFile& file, Findings& findings, Remarks& remarks) {
    const std::unique_ptr<gis::RasterSource> source = file.open_placed_raster(remarks);
    if (std::exchange(source->is_picture, false))
        remarks.warnings.emplace_back(
            "This is a colour picture, and a scenario takes its colours for no measurements.");
    const int chosen = file.band_in(*source, remarks);
    if (1.0 * source->columns * source->rows > 400e6)
        file.refuse(
            fmt::format("it has {} × {} cells, and inspect reads 400 million at most. A scenario can still "
                        "use a part of it, with bay.extent",
                        source->columns, source->rows));
    Table bands{"bands",
                "Values",
                {{"band", "Band"},
                 {"valid_cells", "Cells with data"},
                 {"min", "Least"},
                 {"max", "Greatest"},
                 {"mean", "Mean"},
                 {"sum", "Sum", "", 7}}};
    const bool lists_all =
        source->bands <= 50 && 1.0 * source->columns * source->rows * source->bands <= 400e6;
    ValueRange shown_range;
    std::vector<double> values(static_cast<std::size_t>(source->columns));
    for (int band = lists_all ? 1 : chosen; band <= (lists_all ? source->bands : chosen); ++band) {
        ValueRange range;
        for (int row = 0; row < source->rows; ++row) {
            source->read(band, row, 0, values);
            for (const double value : values) range.add(value);
        }
        bands.rows.push_back(
            {1.0 * band, range.count, range.least, range.greatest, range.sum / range.count, range.sum});
        if (band == chosen) shown_range = range;
    }
    findings.summary = {{"kind", "raster"},
                        {"format", source->format},
                        {"columns", source->columns},
                        {"rows", source->rows},
                        {"band", chosen},
                        {"valid_cells", static_cast<std::int64_t>(shown_range.count)},
                        {"sum", shown_range.sum},
                        {"cell_size", {source->cell_width(), source->cell_height()}},
                        {"bands", to_json(bands)}};
    findings.answer(fmt::format("A raster ({}) of {} columns × {} rows, with cells of {} × {}{}{}{}.",
                                source->format, source->columns, source->rows,
                                readable(source->cell_width(), 6), readable(source->cell_height(), 6),
                                gis::is_in_degrees(source->projection) ? " degrees" : "",
                                source->is_rotated()       ? ", rotated"
                                : source->transform[5] > 0 ? ", stored south up"
                                                           : "",
                                source->bands > 1 ? fmt::format(", and {} bands", source->bands) : ""));
    describe_place(findings, source->box(), source->projection);
    findings.add(bands);
    if (shown_range.least == -9999 || shown_range.least == -99999 || shown_range.least == -32768)
        remarks.warnings.push_back(
            fmt::format("{} looks like a mark of no data, but the file does not say so; {} does.",
                        shown_range.least, file.option("nodata")));
    findings.add(raster_preview(*source, chosen, shown_range));
}

/// `numbers` gives a field's values, and refuses a field of words.
template <class Text, class Numbers>
void describe_fields(Findings& findings, Remarks& remarks, const std::vector<std::string>& names,
                     std::size_t records, Text text, Numbers numbers) {
    Table fields{"fields",
                 "Columns",
                 {{"name", "Column"},
                  {"type", "Holds"},
                  {"values", "Values"},
                  {"missing", "Missing"},
                  {"min"},
                  {"max"},
                  {"sum"},
                  {"content", "Content"}}};
    for (std::size_t field = 0; field < names.size(); ++field) {
        double filled = 0;
        double figures = 0;
        for (std::size_t record = 0; record < records; ++record) {
            const std::string& cell = text(record, field);
            filled += cells::is_missing(cell) ? 0 : 1;
            figures += cells::number(cell, '.') || cells::number(cell, ',') ? 1 : 0;
        }
        ValueRange range;
        try {
            for (const std::optional<double> value : numbers(field)) range.add(value.value_or(NAN));
        } catch (const InputError& error) {
            if (figures == filled) throw;
            if (figures > filled / 2) remarks.warnings.emplace_back(error.what());
        }
        fields.rows.push_back({names[field], range.count > 0 ? "numbers" : "text", filled,
                               static_cast<double>(records) - filled, range.least, range.greatest,
                               range.count > 0 ? range.sum : NAN,
                               range.count > 0 ? fmt::format("{:.8g} to {:.8g}", range.least, range.greatest)
                                               : fmt::format("{:.30}, …", text(0, field))});
    }
    findings.summary["rows"] = records;
    findings.summary["fields"] = to_json(fields);
    if (!names.empty()) findings.add(fields);
}

void describe_survey(Findings& findings, const Survey& survey) {
    const std::string& kind = record_kinds()[static_cast<std::size_t>(survey.kind)];
    std::map<int, std::array<double, 2>> by_year;
    for (const Record& record : survey.records) {
        ++by_year[record.year.value_or(0)][0];
        by_year[record.year.value_or(0)][1] += record.value > 0 ? 1 : 0;
    }
    Table years{"years",
                "As a survey, its records are of " + kind,
                {{"year", "Year", "", 4, 1, 0}, {"records", "Records"}, {"finds", "With a find"}}};
    for (const auto& [year, counts] : by_year)
        years.rows.push_back({year == 0 ? Entry() : Entry(std::to_string(year)), counts[0], counts[1]});
    findings.summary["survey"] = {
        {"kind", kind}, {"records", survey.records.size()}, {"years", to_json(years)}};
    findings.add(years);
}

void inspect_features(const MapFile& file, Findings& findings, Remarks& remarks) {
    const Features features(file);
    const gis::ShapeFile& content = features.content();
    std::optional<Survey> survey;
    try {
        survey = read_survey(file, Surveyed::invader);
    } catch (const InputError& error) {
        if (!file.column.empty()) throw;
        remarks.notes.push_back(fmt::format("As a survey it would be refused. {}", error.what()));
    }
    remarks.add(survey ? survey->remarks : features.remarks());
    findings.summary = {{"kind", file.kind() == MapFile::Kind::table ? "table" : "shapes"},
                        {"format", content.format}};
    std::vector<std::string> counts;
    for (const auto& kind : {std::pair{gis::Shape::Kind::point, "point"},
                             {gis::Shape::Kind::line, "line"},
                             {gis::Shape::Kind::polygon, "polygon"}}) {
        const auto count = std::count_if(content.shapes.begin(), content.shapes.end(),
                                         [&](const gis::Shape& shape) { return shape.kind == kind.first; });
        findings.summary[kind.second + std::string("s")] = count;
        if (count > 0) counts.push_back(fmt::format("{} {}{}", count, kind.second, count == 1 ? "" : "s"));
    }
    findings.answer(fmt::format("{} ({}).", fmt::join(counts, " and "), content.format));
    const gis::Box box = gis::box_of(content.shapes);
    const std::string projection = file.projection_for(content.projection, box, true, remarks);
    describe_place(findings, box, projection);
    describe_fields(
        findings, remarks, content.fields, content.records.size(),
        [&](std::size_t record, std::size_t field) -> const std::string& {
            return content.records[record][field];
        },
        [&](std::size_t field) { return features.numbers(field); });
    if (survey && features.all_are(gis::Shape::Kind::point)) describe_survey(findings, *survey);
    findings.add(shapes_preview(features, survey, gis::is_in_degrees(projection)));
}

void inspect_table(const InputTable& table, Findings& findings, Remarks& remarks) {
    findings.summary = {{"kind", "table"}, {"format", table.form()}};
    findings.answer(fmt::format("A table of {} rows and {} columns ({}).", table.rows(),
                                table.headers().size(), table.form()));
    remarks.notes = table.notes();
    const std::optional<std::size_t> year = table.find({"year", "année", "år", "season", "saison", "date"});
    const auto numbers = [&](std::size_t column) {
        if (column != year) return table.numbers(column);
        const std::vector<int> years = table.years(column);
        return std::vector<std::optional<double>>(years.begin(), years.end());
    };
    describe_fields(
        findings, remarks, table.headers(), table.rows(),
        [&](std::size_t row, std::size_t column) -> const std::string& { return table.text(row, column); },
        numbers);
    const auto plotted = [&](std::size_t column) {
        std::vector<double> values;
        for (const std::optional<double> value : numbers(column)) values.push_back(value.value_or(NAN));
        return values;
    };
    const auto holds_numbers = [&](std::size_t column) {
        return findings.summary["fields"][column]["type"] == "numbers";
    };
    const bool by_year = year && holds_numbers(*year);
    std::vector<double> x(table.rows());
    std::iota(x.begin(), x.end(), 1);
    int charts = 0;
    for (std::size_t column = 0; column < table.headers().size() && charts < 6 && table.rows() <= 5000;
         ++column) {
        if (column == year || !holds_numbers(column)) continue;
        findings.add(Chart{++charts == 1 ? "preview" : "",
                           table.headers()[column],
                           by_year ? "Year" : "Row",
                           table.headers()[column],
                           {{"", by_year ? plotted(*year) : x, plotted(column), Mark::points}}});
    }
}

}  // namespace

Findings inspect_file(const MapFile& file) {
    Findings findings{file.name()};
    Remarks remarks;
    const MapFile::Kind kind = file.kind();
    if (kind == MapFile::Kind::raster) {
        inspect_raster(file, findings, remarks);
    } else if (kind == MapFile::Kind::shapes || Features::are_in(file)) {
        inspect_features(file, findings, remarks);
    } else {
        inspect_table(file.read_table(), findings, remarks);
    }
    add_remarks(findings, remarks);
    return findings;
}

void add_remarks(Findings& findings, const Remarks& remarks) {
    for (const std::string& warning : remarks.warnings) findings.warn(warning);
    findings.summary["notes"] = remarks.notes;
    if (!remarks.columns.empty()) {
        findings.summary["columns_read"] = to_json(columns_table(remarks));
        findings.add(columns_table(remarks));
    }
    if (!remarks.notes.empty()) findings.heading("What was done");
    for (const std::string& note : remarks.notes) findings.say(note);
}

Table columns_table(const Remarks& remarks) {
    Table table{"columns",
                "What each column was read as",
                {{"file", "File"}, {"role", "Read as"}, {"column", "Column"}}};
    std::string passed;
    std::vector<ColumnUse> uses = remarks.columns;
    std::stable_sort(uses.begin(), uses.end(), [](const ColumnUse& a, const ColumnUse& b) {
        return std::pair(a.file, a.role.empty()) < std::pair(b.file, b.role.empty());
    });
    for (std::size_t i = 0; i < uses.size(); ++i) {
        const ColumnUse& use = uses[i];
        if (use.role.empty()) passed += (passed.empty() ? "" : ", ") + use.column;
        if (!use.role.empty()) table.rows.push_back({use.file, use.role, use.column});
        const bool is_last = i + 1 == uses.size() || uses[i + 1].file != use.file;
        if (!passed.empty() && (is_last || passed.size() > 45))
            table.rows.push_back({use.file, "passed over", std::exchange(passed, "")});
    }
    return table;
}

}  // namespace baysim
