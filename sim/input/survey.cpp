#include "baysim/sim/input/survey.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/survey_roles.hpp"
#include "baysim/sim/input/table_cells.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

class SurveyReader {
public:
    SurveyReader(const MapFile& file, Surveyed subject)
        : file_(file),
          subject_(subject),
          features_(std::make_shared<Features>(file, true)),
          content_(features_->content()),
          roles_(*features_, subject) {}

    Survey read() && {
        choose_rows();
        refuse_mixtures();
        read_years();
        read_values();
        gather_hauls();
        settle_kind();
        if (survey_.kind == RecordKind::cover || survey_.kind == RecordKind::density ||
            survey_.kind == RecordKind::level)
            refuse_averaging();

        survey_.projection = content_.projection;
        survey_.column = roles_.value;
        survey_.features = features_;
        const Remarks own = std::exchange(survey_.remarks, features_->remarks());
        survey_.remarks.add(own);
        return std::move(survey_);
    }

private:
    /// A shape, and what its record says.
    struct Row {
        const gis::Shape* shape;
        bool is_sought = true;  // or of another species, which only shows that someone looked
        std::optional<int> year{};
        double value = 0;
    };

    const std::string& text(const Row& row, std::size_t column) const {
        return content_.records[row.shape->record][column];
    }
    const std::string& header(std::size_t column) const { return content_.fields[column]; }
    void note(const std::string& text) {
        survey_.remarks.notes.push_back(fmt::format("{}: {}.", file_.name(), text));
    }

    /// Leaves out the rows that fail a test, and names them. Refuses to leave out all.
    template <class Test>
    void leave_out(const std::string& why, bool matters, Test fails) {
        std::vector<std::size_t> records;
        std::erase_if(rows_, [&](const Row& row) {
            const bool goes = fails(row);
            if (goes && row.is_sought) records.push_back(row.shape->record);
            return goes;
        });
        if (records.empty()) return;
        if (rows_.empty()) file_.refuse(fmt::format("all its records {}", why));
        (matters ? survey_.remarks.warnings : survey_.remarks.notes)
            .push_back(fmt::format("{}: {} of its records {}, and were left out: {}.", file_.name(),
                                   records.size(), why, features_->places(records)));
    }

    void choose_rows() {
        for (const gis::Shape& shape : content_.shapes) {
            Row row{&shape};
            bool is_kept = true;
            for (const Features::Condition& condition : features_->conditions()) {
                if (condition.holds(content_.records[shape.record])) continue;
                const bool of_species = condition.column == roles_.species || names_species(condition.column);
                (of_species ? row.is_sought : is_kept) = false;
            }
            if (is_kept) rows_.push_back(row);
        }
        if (std::none_of(rows_.begin(), rows_.end(), [](const Row& row) { return row.is_sought; }))
            file_.refuse(fmt::format("no record with a position meets all of {}", file_.option("where")));
    }

    /// A table may name each species twice, in Latin and in English.
    bool names_species(std::size_t column) const {
        return features_->columns()[column].has(
            "species scientific vernacular common taxon latin speccode aphia");
    }

    /// Among the sought rows, with how many have each.
    std::map<std::string, std::size_t> values_in(std::size_t column) const {
        std::map<std::string, std::size_t> counts;
        for (const Row& row : rows_) {
            if (row.is_sought && !cells::is_missing(text(row, column))) ++counts[text(row, column)];
        }
        return counts;
    }

    [[noreturn]] void ask_to_choose(std::size_t column, const std::string& trouble,
                                    const std::string& role) const {
        std::vector<std::string> values;
        for (const auto& entry : values_in(column)) values.push_back(entry.first);
        const std::string option = file_.option("where") + (file_.option_prefix == "--" ? "" : " =");
        file_.refuse(fmt::format(
            "the column \"{0}\" {1}: \"{2:.300}\". Pick with {3} \"{0}={4:.60}\", or take all together with "
            "{5}",
            header(column), trouble, fmt::format("{}", fmt::join(values, "\", \"")), option, values.front(),
            features_->columns().how_to_name(role, role == "ignore" ? header(column) : "none")));
    }

    bool is_picked(std::size_t column) const {
        const auto& all = features_->conditions();
        return std::any_of(all.begin(), all.end(),
                           [&](const Features::Condition& one) { return one.column == column; });
    }

    void refuse_mixtures() const {
        if (roles_.species && !is_picked(*roles_.species) && values_in(*roles_.species).size() > 1)
            ask_to_choose(*roles_.species, "has several species", "species");
        const Columns& columns = features_->columns();
        for (std::size_t column = 0;
             column < columns.size() && !roles_.is_darwin_core && subject_ != Surveyed::depth; ++column) {
            if (columns.is_free(column) && columns[column].has("status statut") && !is_picked(column) &&
                values_in(column).size() > 1)
                ask_to_choose(column, "gives a status that is not just present or absent", "ignore");
        }
    }

    void read_years() {
        if (roles_.dates.empty()) return;
        for (Row& row : rows_) {
            for (const std::size_t column : roles_.dates)
                row.year = row.year ? row.year : cells::year_of_record(text(row, column));
        }
        const auto is_undated = [](const Row& row) { return !row.year; };
        const std::string& first = text(rows_.front(), roles_.dates.front());
        if (std::all_of(rows_.begin(), rows_.end(), is_undated)) {
            if (values_in(roles_.dates.front()).empty()) return;
            throw InputError(features_->place(rows_.front().shape->record, roles_.dates.front()),
                             fmt::format("\"{:.40}\" is not a year, or a date with a four-figure year. To do "
                                         "without dates, give {}",
                                         first, features_->columns().how_to_name("year", "none")));
        }
        if (parse_number(first) > 9999.0 && parse_number(first) < 80'000.0)
            note(fmt::format("the dates are a spreadsheet's day numbers, so {} is {}", first,
                             cells::date_of_day_number(parse_number(first).value_or(0))));
        leave_out("have no date within one year", true, is_undated);
    }

    void read_values() {
        const auto values = roles_.value ? features_->numbers_among_words(*roles_.value)
                                         : std::vector<std::optional<double>>{};
        const auto found =
            roles_.status ? features_->numbers(*roles_.status) : std::vector<std::optional<double>>{};
        if (roles_.value && roles_.kind != RecordKind::count)
            features_->numbers(*roles_.value);  // refuses words
        if (roles_.value) survey_.unit = features_->unit(*roles_.value);
        for (Row& row : rows_) {
            const std::size_t record = row.shape->record;
            const double status = found.empty() ? NAN : found[record].value_or(NAN);
            row.value = values.empty() ? (found.empty() ? 1 : status) : values[record].value_or(NAN);
            if (gis::is_mark(row.value, file_.nodata.value_or(NAN))) row.value = NAN;
            if (status == 0 || !row.is_sought) row.value = 0;
            // An animal that was seen and not counted is one at least.
            const bool was_seen =
                status == 1 ||
                (roles_.value && !cells::is_missing(text(row, *roles_.value)) && !values[record]) ||
                (found.empty() && roles_.is_darwin_core);
            if (std::isnan(row.value) && roles_.kind == RecordKind::count && was_seen) row.value = 1;
            if (std::isnan(row.value) && values.empty() && roles_.is_darwin_core) row.value = 1;
        }
        // Where no count is 0, each row is a find, counted or not.
        const auto is_zero = [](const Row& row) { return row.is_sought && row.value == 0; };
        if (roles_.kind == RecordKind::count && subject_ == Surveyed::invader && !file_.nodata &&
            std::none_of(rows_.begin(), rows_.end(), is_zero)) {
            for (Row& row : rows_) row.value = std::isnan(row.value) ? 1 : row.value;
        }
        leave_out("have no value", false, [](const Row& row) { return std::isnan(row.value); });
    }

    std::string place_and_year(const Row& row) const {
        const Point at = row.shape->rings[0][0];
        return fmt::format("{} {} {}", at.x, at.y, row.year.value_or(0));
    }

    /// Rows of one numbered haul may round its place differently.
    std::string haul_of(const Row& row) {
        std::string key = roles_.haul ? text(row, *roles_.haul) : "";
        const bool is_numbered = !cells::is_missing(key);
        for (const std::size_t column : roles_.dates) key += "\n" + text(row, column);
        const Row& first = is_numbered ? *first_of_haul_.emplace(key, &row).first->second : row;
        const Point here = row.shape->rings[0][0];
        const Point there = first.shape->rings[0][0];
        const double rounding = std::abs(here.x) <= 360 && std::abs(here.y) <= 90 ? 1e-3 : 100;
        return key + "\n" +
               place_and_year(std::hypot(here.x - there.x, here.y - there.y) < rounding ? first : row);
    }

    /// Other species' rows show where the sought one was absent only if they come from hauls, and are not
    /// just other people's sightings.
    void gather_hauls() {
        std::unordered_map<std::string, std::vector<const Row*>> by_key;
        std::vector<const std::vector<const Row*>*> hauls;
        for (const Row& row : rows_) {
            std::vector<const Row*>& own = by_key[haul_of(row)];
            if (own.empty()) hauls.push_back(&own);
            own.push_back(&row);
        }
        const auto is_mixed = [&](const std::vector<const Row*>* haul) {
            return roles_.species &&
                   text(*haul->front(), *roles_.species) != text(*haul->back(), *roles_.species);
        };
        const bool has_haul_ids = roles_.haul && !values_in(*roles_.haul).empty();
        const bool are_hauls =
            file_.record_kind != "sightings" && features_->all_are(gis::Shape::Kind::point) &&
            (roles_.is_darwin_core ? has_haul_ids && std::any_of(hauls.begin(), hauls.end(), is_mixed)
                                   : has_haul_ids || roles_.value || !file_.record_kind.empty() ||
                                         std::any_of(hauls.begin(), hauls.end(), is_mixed));
        const auto depths = roles_.depth ? features_->numbers_among_words(*roles_.depth)
                                         : std::vector<std::optional<double>>{};

        std::size_t absences = 0;
        std::size_t sums = 0;
        for (const std::vector<const Row*>* haul : hauls) {
            const auto add = [&](const Row& row) {
                survey_.records.push_back({*row.shape, row.year, row.value,
                                           depths.empty() ? std::nullopt : depths[row.shape->record]});
            };
            const std::size_t before = survey_.records.size();
            for (const Row* row : *haul) {
                if (!row->is_sought) continue;
                const bool adds_up =
                    has_haul_ids && roles_.kind == RecordKind::count && survey_.records.size() > before;
                adds_up ? void(survey_.records.back().value += row->value) : add(*row);
                sums += adds_up ? 1 : 0;
            }
            if (survey_.records.size() > before || !are_hauls) continue;
            add(*haul->front());
            ++absences;
        }
        if (absences > 0)
            note(fmt::format("{} of its {} hauls have only other species, and count as absences", absences,
                             hauls.size()));
        if (sums > 0)
            note(fmt::format(
                "{} further rows of a haul, such as other ages or sizes, were added to its count", sums));
    }

    void settle_kind() {
        if (subject_ != Surveyed::invader) {
            if (!roles_.value && features_->all_are(gis::Shape::Kind::point))
                file_.refuse("it has no column of figures to map");
            if (roles_.value && subject_ != Surveyed::depth)
                features_->columns().use(*roles_.value, "values");
            return;
        }
        const auto named = std::find(record_kinds().begin(), record_kinds().end(), file_.record_kind);
        const bool is_biomass = file_.unit.find('/') != std::string::npos;
        const bool has_absences = std::any_of(survey_.records.begin(), survey_.records.end(),
                                              [](const Record& record) { return record.value == 0; });
        RecordKind& kind = survey_.kind;
        kind = !roles_.value || file_.unit == "presence" ? RecordKind::presence
               : !file_.unit.empty() ? (is_biomass ? RecordKind::density : RecordKind::cover)
                                     : roles_.kind.value_or(RecordKind::cover);
        if ((kind == RecordKind::presence || (kind == RecordKind::count && !file_.full)) && !has_absences)
            kind = RecordKind::sightings;
        if (named != record_kinds().end()) kind = static_cast<RecordKind>(named - record_kinds().begin());
        if (!roles_.value && kind > RecordKind::presence)
            file_.refuse(fmt::format("records of {} need values; name their column with {}",
                                     file_.record_kind, file_.option("column")));

        const std::string& as = record_kinds()[static_cast<std::size_t>(kind)];
        if (roles_.value)
            features_->columns().use(*roles_.value,
                                     kind == RecordKind::sightings ? "sightings, each above 0 a find" : as);
        if (roles_.status) features_->columns().use(*roles_.status, "present or absent");
    }

    /// Rows at one place and year will be averaged, which is right only for replicates.
    void refuse_averaging() const {
        if (!features_->all_are(gis::Shape::Kind::point)) return;
        std::unordered_map<std::string, const Row*> firsts;
        std::vector<std::pair<const Row*, const Row*>> pairs;
        for (const Row& row : rows_) {
            const Row* first = row.is_sought ? firsts.emplace(place_and_year(row), &row).first->second : &row;
            if (first != &row) pairs.emplace_back(first, &row);
        }
        const Columns& columns = features_->columns();
        for (std::size_t column = 0; column < columns.size() && !pairs.empty(); ++column) {
            if ((!columns.is_free(column) && column != roles_.depth) || is_label(columns[column]) ||
                is_picked(column))
                continue;
            const auto differs = [&](const auto& pair) {
                return text(*pair.first, column) != text(*pair.second, column);
            };
            const auto count = static_cast<std::size_t>(std::count_if(pairs.begin(), pairs.end(), differs));
            // A class has a few values that come again. A measurement, such as the temperature, has many.
            const std::map<std::string, std::size_t> values = values_in(column);
            const bool are_words = std::any_of(values.begin(), values.end(), [](const auto& entry) {
                return !cells::number(entry.first, '.') && !cells::number(entry.first, ',');
            });
            const bool is_class = values.size() <= 30 && (2 * values.size() <= firsts.size() + pairs.size() ||
                                                          (are_words && firsts.size() == 1));
            if (is_class && values.size() > 1 && count > 0 && (are_words || 2 * count >= pairs.size()))
                ask_to_choose(column, "tells apart rows at one place, which would be averaged", "ignore");
        }
    }

    const MapFile& file_;
    Surveyed subject_;
    std::shared_ptr<Features> features_;
    const gis::ShapeFile& content_;
    SurveyRoles roles_;
    std::vector<Row> rows_;
    std::unordered_map<std::string, const Row*> first_of_haul_;
    Survey survey_;
};

}  // namespace

const std::vector<std::string>& record_kinds() {
    static const std::vector<std::string> kinds{"sightings", "presence", "count", "density", "cover"};
    return kinds;
}

std::vector<int> Survey::years() const {
    std::set<int> all;
    for (const Record& record : records) {
        if (record.year) all.insert(*record.year);
    }
    return {all.begin(), all.end()};
}

gis::Box Survey::box() const {
    gis::Box all;
    for (const Record& record : records) {
        for (const Point point : record.shape.rings.front()) all.add(point);
    }
    return all;
}

Survey read_survey(const MapFile& file, Surveyed subject) { return SurveyReader(file, subject).read(); }

}  // namespace baysim
