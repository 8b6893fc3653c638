#include "baysim/sim/input/features.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/positions.hpp"
#include "baysim/sim/input/table_cells.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/projection.hpp"

namespace baysim {
namespace {

/// So that "Round goby" is "round_goby", and 2 is 2.0.
std::string comparable(const std::string& cell) {
    if (const std::optional<double> number = parse_number(cell)) return fmt::format("{}", *number);
    std::string plain = cells::tidy(cell);
    for (char& letter : plain)
        letter = letter == '_' ? ' ' : static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    return plain;
}

}  // namespace

bool Features::Condition::holds(const std::vector<std::string>& record) const {
    return std::count(values.begin(), values.end(), comparable(record[column])) > 0;
}

Features::Features(const MapFile& file, bool keeps_all) : file_(file) {
    if (file.kind() == MapFile::Kind::raster)
        file.refuse("this is a raster, where shapes or a table are needed");
    if (file.kind() == MapFile::Kind::table) {
        read_table();
    } else {
        content_ = file.read_shapes();
        columns_ = Columns(file, content_.fields);
    }
    name_unplaced();
    read_conditions();
    if (keeps_all) return;
    std::erase_if(content_.shapes, [&](const gis::Shape& shape) {
        return std::any_of(conditions_.begin(), conditions_.end(),
                           [&](const Condition& one) { return !one.holds(content_.records[shape.record]); });
    });
    if (content_.shapes.empty())
        file.refuse(fmt::format("no record with a position meets all of {}", file.option("where")));
}

bool Features::are_in(const MapFile& table) {
    const InputTable rows = table.read_table();
    Columns columns(table, rows.headers());
    return table.table_of_sites() || read_positions(rows, columns);
}

Remarks Features::remarks() const {
    Remarks all{remarks_.notes, remarks_.warnings, columns_.uses()};
    for (const Condition& condition : conditions_) {
        std::string& role = all.columns[condition.column].role;
        role += fmt::format("{}only {}", role.empty() ? "" : ": ", fmt::join(condition.values, " or "));
    }
    all.add(remarks_);
    return all;
}

void Features::read_table() {
    const InputTable& table = table_.emplace(file_.read_table());
    content_ = {table.form(), "", table.headers(), {}, {}};
    for (std::size_t row = 0; row < table.rows(); ++row) {
        std::vector<std::string>& record = content_.records.emplace_back();
        for (std::size_t column = 0; column < table.headers().size(); ++column)
            record.push_back(table.text(row, column));
    }
    for (const std::string& note : table.notes()) remarks_.notes.push_back(file_.name() + ": " + note);

    columns_ = Columns(file_, content_.fields);
    std::optional<Positions> positions = file_.sites.empty() ? read_positions(table, columns_) : std::nullopt;
    if (const std::optional<MapFile> sites = file_.table_of_sites();
        sites && (!positions || positions->shapes.empty()))
        return join_sites(*sites);
    if (!positions)
        file_.refuse(
            fmt::format("a table of places needs the columns longitude and latitude, or x and y. Its columns "
                        "are \"{:.400}\". Name them with {}, or give a table of sites with {}",
                        fmt::format("{}", fmt::join(table.headers(), "\", \"")),
                        columns_.how_to_name("longitude", "A; latitude=B"), file_.option("sites")));
    content_.projection = positions->in_degrees ? gis::wgs84() : "";
    content_.shapes = std::move(positions->shapes);
    faults_ = std::move(positions->faults);
    for (const std::string& warning : positions->warnings)
        remarks_.warnings.push_back(fmt::format("{}: {}.", file_.name(), warning));
}

/// The sites' other columns, such as their dates and depths, become columns of the records.
void Features::join_sites(const MapFile& sites) {
    MapFile described = sites;
    for (const auto& [role, header] : assignments_in(file_.roles, file_.option("role"))) {
        if (header != "none" && !columns_.find(header))
            described.roles += fmt::format("{}={};", role, header);
    }
    Features known(described);
    const std::optional<std::size_t> own =
        columns_.take("site", [&](const ColumnName& name, std::size_t /*column*/) {
            return !known.find({name.text})                     ? 0
                   : name.is("eventid")                         ? 4
                   : name.has("id code")                        ? 3
                   : name.has("site station location haul tow") ? 2
                                                                : 1;
        });
    const std::optional<std::size_t> theirs = own ? known.find({content_.fields[*own]}) : std::nullopt;
    if (!own || !theirs)
        file_.refuse(fmt::format("it shares no column with {}; give the column of sites one header in both",
                                 sites.name()));
    known.columns_.use(*theirs, "site");

    std::map<std::string, const gis::Shape*> by_name;
    for (const gis::Shape& shape : known.content_.shapes) {
        const std::string& site = known.content_.records[shape.record][*theirs];
        const Point first = by_name.emplace(comparable(site), &shape).first->second->rings[0][0];
        if (first.x != shape.rings[0][0].x || first.y != shape.rings[0][0].y)
            throw InputError(known.place(shape.record),
                             fmt::format("the site \"{}\" has two positions", site));
    }
    std::vector<std::size_t> carried;
    for (std::size_t field = 0; field < known.content_.fields.size(); ++field) {
        if (known.columns_.is_free(field) && !find({known.content_.fields[field]})) carried.push_back(field);
    }
    for (std::size_t row = 0; row < content_.records.size(); ++row) {
        std::vector<std::string>& record = content_.records[row];
        const auto site = by_name.find(comparable(record[*own]));
        if (site == by_name.end())
            faults_[row] =
                fmt::format("the site \"{:.40}\" has no position in {}", record[*own], sites.name());
        if (site != by_name.end()) content_.shapes.push_back({site->second->kind, site->second->rings, row});
        for (const std::size_t field : carried)
            record.push_back(site == by_name.end() ? ""
                                                   : known.content_.records[site->second->record][field]);
    }
    for (const std::size_t field : carried) content_.fields.push_back(known.content_.fields[field]);

    content_.projection = known.content_.projection;
    columns_ = Columns(file_, content_.fields);
    columns_.use(*own, "site");
    Remarks of_sites = known.remarks();
    std::erase_if(of_sites.columns, [](const ColumnUse& use) { return use.role.empty(); });
    remarks_.add(of_sites);
}

void Features::name_unplaced() {
    std::vector<bool> placed(content_.records.size());
    for (const gis::Shape& shape : content_.shapes) placed[shape.record] = true;
    std::vector<std::size_t> blank;
    std::vector<std::size_t> faulty;
    for (std::size_t record = 0; record < placed.size(); ++record) {
        if (!placed[record]) (faults_.contains(record) ? faulty : blank).push_back(record);
    }
    if (faulty.size() > content_.shapes.size())
        throw InputError(place(faulty.front()), faults_.at(faulty.front()));
    if (content_.shapes.empty()) file_.refuse("no row has both its coordinates");
    if (!blank.empty())
        remarks_.warnings.push_back(
            fmt::format("{}: {} of its {} records have no position, and were left out: {}.", file_.name(),
                        blank.size(), placed.size(), places(blank)));
    if (!faulty.empty())
        remarks_.warnings.push_back(fmt::format(
            "{}: {} of its {} records have a position that cannot be used, and were left out: {}. In the "
            "first, {}.",
            file_.name(), faulty.size(), placed.size(), places(faulty), faults_.at(faulty.front())));
}

void Features::read_conditions() {
    for (const auto& [header, wanted] : assignments_in(file_.where, file_.option("where"))) {
        const std::size_t column = columns_.named(header, file_.option("where"));
        std::set<std::string> present;
        for (const std::vector<std::string>& record : content_.records) present.insert(record[column]);
        Condition& condition = conditions_.emplace_back(Condition{column, {}});
        for (const std::string& value : split(wanted, '|')) {
            condition.values.push_back(comparable(value));
            const auto is_it = [&](const std::string& other) {
                return comparable(other) == condition.values.back();
            };
            if (std::any_of(present.begin(), present.end(), is_it)) continue;
            file_.refuse(fmt::format("no record has \"{}\" under \"{}\".{} It has \"{:.400}\".", value,
                                     header, did_you_mean(value, {present.begin(), present.end()}),
                                     fmt::format("{}", fmt::join(present, "\", \""))));
        }
    }
}

bool Features::all_are(gis::Shape::Kind kind) const {
    return std::all_of(content_.shapes.begin(), content_.shapes.end(),
                       [&](const gis::Shape& shape) { return shape.kind == kind; });
}

std::optional<std::size_t> Features::find(const std::vector<std::string>& names) const {
    for (const std::string& name : names) {
        if (const std::optional<std::size_t> found = columns_.find(name)) return found;
    }
    return std::nullopt;
}

std::vector<std::optional<double>> Features::numbers_among_words(std::size_t field) const {
    if (table_ && field < table_->headers().size() && table_->is_numeric(field))
        return table_->numbers(field);
    std::vector<std::optional<double>> values(content_.records.size());
    for (std::size_t record = 0; record < values.size(); ++record) values[record] = number(record, field);
    return values;
}

std::vector<std::optional<double>> Features::numbers(std::size_t field) const {
    std::vector<std::optional<double>> values = numbers_among_words(field);
    for (std::size_t record = 0; record < values.size(); ++record) {
        const std::string& text = content_.records[record][field];
        if (!values[record] && !cells::is_missing(cells::tidy(text)))
            throw InputError(place(record, field),
                             fmt::format("\"{:.40}\" is not a number; write a figure, or NA", text));
    }
    return values;
}

std::optional<double> Features::number(std::size_t record, std::size_t field) const {
    std::string text = cells::tidy(content_.records[record][field]);
    if (cells::is_missing(text)) return std::nullopt;
    const bool percentage = text.ends_with('%');
    if (percentage) text = trimmed(std::string_view(text).substr(0, text.size() - 1));
    const bool is_typed = table_ && field < table_->headers().size() && !table_->stored_number(record, field);
    if (is_typed && file_.decimal == ',')
        return cells::number(text, ',') ? cells::number(text, ',') : cells::yes_or_no(text);
    if (const std::optional<double> plain = parse_number(text)) return plain;
    const std::optional<double> with_point = cells::number(text, '.');
    const std::optional<double> with_comma = cells::number(text, ',');
    if (!with_point && !with_comma) {
        return cells::yes_or_no(text);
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

std::string Features::place(std::size_t record) const {
    return table_ ? fmt::format("{}:{}", table_->name(), table_->line(record))
                  : fmt::format("{}: feature {}", file_.path.string(), record + 1);
}

std::string Features::place(std::size_t record, std::size_t field) const {
    return fmt::format("{}: column \"{}\"", place(record), content_.fields[field]);
}

std::string Features::places(const std::vector<std::size_t>& records) const {
    std::vector<std::size_t> numbers;
    numbers.reserve(records.size());
    for (const std::size_t record : records) numbers.push_back(table_ ? table_->line(record) : record + 1);
    std::sort(numbers.begin(), numbers.end());
    numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    return fmt::format("{}{} {}", table_ ? "line" : "feature", numbers.size() > 1 ? "s" : "",
                       runs_of(numbers));
}

}  // namespace baysim
