#include "baysim/sim/input/positions.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/degrees.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/shapes.hpp"

namespace baysim {
namespace {

struct Axis {
    const char* role;
    const char* plane_role;
    const char* words;
    const char* plane_words;
    std::string_view hemispheres;  // the positive one first
    const char* negative_words;
    double limit;
};

constexpr Axis east_axis{"longitude",
                         "x",
                         "lon long lng longi* londd londeg lengdegrad lange laenge shootlong shootlon "
                         "startlon startlong declon declong decimallongitude",
                         "x easting east xcoord utmx utme",
                         "EWO",
                         "w west ouest",
                         360};
constexpr Axis north_axis{
    "latitude",
    "y",
    "lat latit* latid* latdd latdeg breddegrad breite shootlat startlat declat decimallatitude",
    "y northing north ycoord utmy utmn",
    "NS",
    "s south sud",
    90};

constexpr const char* minute_words = "min mins minute minutes";
constexpr const char* second_words = "sec secs second seconds";
constexpr const char* hemisphere_words = "hem hemi hemisphere ns ew dir direction ref";

double middle_of(const std::vector<std::optional<double>>& values) {
    std::vector<double> known;
    for (const std::optional<double>& value : values) {
        if (value) known.push_back(*value);
    }
    if (known.empty()) return 0;
    std::nth_element(known.begin(), known.begin() + std::ssize(known) / 2, known.end());
    return known[known.size() / 2];
}

class PositionReader {
public:
    PositionReader(const InputTable& table, Columns& columns) : table_(table), columns_(columns) {}

    std::optional<Positions> from_two_axes() && {
        const bool is_plane = !columns_.given("x").empty() || !columns_.given("y").empty();
        std::optional<std::size_t> x = is_plane ? std::nullopt : main_column(east_axis);
        std::optional<std::size_t> y = is_plane ? std::nullopt : main_column(north_axis);
        found_.in_degrees = x && y && !holds_metres(*x) && !holds_metres(*y);
        if (!x || !y) {
            x = plane_column(east_axis);
            y = plane_column(north_axis);
        }
        if (!x || !y) return std::nullopt;

        const auto across = found_.in_degrees ? degrees_in(*x, east_axis) : metres_in(*x, "x");
        const auto up = found_.in_degrees ? degrees_in(*y, north_axis) : metres_in(*y, "y");
        for (std::size_t row = 0; row < table_.rows(); ++row) {
            if (across[row] && up[row]) add(row, {across[row].value_or(0), up[row].value_or(0)});
        }
        return std::move(found_);
    }

    /// Well-known text, or a latitude and a longitude together.
    std::optional<Positions> from_one_column() && {
        const std::optional<std::size_t> column =
            columns_.take("position", [&](const ColumnName& name, std::size_t own) {
                if (most_cells_of(own, [](const std::string& cell) {
                        return cell.find('(') != std::string::npos && !gis::parse_wkt(cell).empty();
                    }))
                    return 2;
                return name.has("position coordinates coords location latlon latlong lonlat lat gps") &&
                               most_cells_of(
                                   own, [](const std::string& cell) { return pair_in(cell).has_value(); })
                           ? 1
                           : 0;
            });
        if (!column) return std::nullopt;
        const ColumnName& name = columns_[*column];
        const bool is_east_first = name.key.starts_with("lon");
        for (std::size_t row = 0; row < table_.rows(); ++row) {
            const std::string& text = table_.text(row, *column);
            if (cells::is_missing(text)) continue;
            std::vector<gis::Shape> shapes = gis::parse_wkt(text);
            for (gis::Shape& shape : shapes) shape.record = row;
            found_.shapes.insert(found_.shapes.end(), shapes.begin(), shapes.end());
            if (!shapes.empty()) continue;

            const auto pair = pair_in(text);
            if (!pair) {
                fault(row, *column, "is not a position");
                continue;
            }
            const char first = parse_angle(pair->first).value_or(Degrees{}).hemisphere;
            const bool swaps = first == 0 ? !is_east_first : first == 'N' || first == 'S';
            if (first == 0 && !name.key.starts_with("l") && found_.warnings.empty())
                found_.warnings.push_back(fmt::format(
                    "\"{}\" does not say which comes first, and was read as latitude and then longitude",
                    name.text));
            const Point point{parse_degrees(pair->first).value_or(0),
                              parse_degrees(pair->second).value_or(0)};
            found_.in_degrees = true;
            add(row, swaps ? Point{point.y, point.x} : point);
        }
        return std::move(found_);
    }

private:
    static std::optional<std::pair<std::string, std::string>> pair_in(const std::string& text) {
        for (const char* separators : {";/", ",", "NS", " "}) {
            const std::size_t at = text.find_first_of(separators, 1);
            if (at == std::string::npos) continue;
            std::pair parts{text.substr(0, at + (separators[0] == 'N' ? 1 : 0)), text.substr(at + 1)};
            if (parse_angle(parts.first) && parse_angle(parts.second)) return parts;
        }
        return std::nullopt;
    }

    /// Of the first hundred that have a value.
    template <class Test>
    bool most_cells_of(std::size_t column, Test test) const {
        int balance = 0;
        for (std::size_t row = 0, seen = 0; row < table_.rows() && seen < 100; ++row) {
            if (cells::is_missing(table_.text(row, column))) continue;
            balance += test(table_.text(row, column)) ? 1 : -1;
            ++seen;
        }
        return balance > 0;
    }

    bool has_digits(std::size_t column) const {
        return most_cells_of(column,
                             [](const std::string& cell) { return cell.find_first_of("0123456789") < 4; });
    }

    std::optional<std::size_t> main_column(const Axis& axis) {
        return columns_.take(axis.role, [&](const ColumnName& name, std::size_t column) {
            const bool is_part = (name.has(minute_words) && !name.has("deg degrees")) ||
                                 name.has(second_words) || name.has(hemisphere_words);
            if (!name.has(axis.words) || (name.has(east_axis.words) && name.has(north_axis.words)) ||
                is_part || name.has("error uncertainty precision term") || !has_digits(column))
                return 0;
            if (name.has("verbatim original end haul stop hauled")) return 1;
            if (holds_metres(column)) return 2;
            return name.is(axis.role) || name.is(axis.words) || name.has("decimal") ? 5
                   : name.has("mid middle")                                         ? 4
                                                                                    : 3;
        });
    }

    std::optional<std::size_t> plane_column(const Axis& axis) {
        return columns_.take(axis.plane_role, [&](const ColumnName& name, std::size_t column) {
            const bool is_named = name.has(axis.plane_words) ||
                                  (name.has("utm") && name.has(axis.plane_role[0] == 'x' ? "e" : "n"));
            return !is_named || !has_digits(column) ? 0 : name.is(axis.plane_words) ? 2 : 1;
        });
    }

    /// Whatever its header calls it.
    bool holds_metres(std::size_t column) const {
        return most_cells_of(column, [](const std::string& cell) {
            return std::min(std::abs(cells::number(cell, '.').value_or(HUGE_VAL)),
                            std::abs(cells::number(cell, ',').value_or(HUGE_VAL))) > 18'000 &&
                   (cells::number(cell, '.') || cells::number(cell, ','));
        });
    }

    void fault(std::size_t row, std::size_t column, const std::string& cause) {
        found_.faults.emplace(row, fmt::format("\"{:.40}\" under \"{}\" {}", table_.text(row, column),
                                               columns_[column].text, cause));
    }

    void add(std::size_t row, Point point) {
        if (found_.in_degrees && point.x == 0 && point.y == 0) {
            found_.faults.emplace(row, "0, 0 stands for a position that is not known");
        } else {
            found_.shapes.push_back({gis::Shape::Kind::point, {{point}}, row});
        }
    }

    std::vector<std::optional<double>> metres_in(std::size_t column, const char* role) {
        columns_.use(column, role);
        std::vector<std::optional<double>> values = table_.numbers(column);
        const double middle = middle_of(values);
        for (std::size_t row = 0; row < values.size(); ++row) {
            if (std::abs(values[row].value_or(middle) - middle) < 3e6 &&
                std::abs(values[row].value_or(0)) < 1e8)
                continue;
            fault(row, column,
                  "is thousands of kilometres from the rest, and may have lost its decimal point");
            values[row].reset();
        }
        return values;
    }

    /// The column of minutes, seconds or hemispheres that belongs to a column of degrees.
    std::optional<std::size_t> part_of(std::size_t main, const Axis& axis, const char* part,
                                       const char* words) {
        return columns_.take(
            std::string(axis.role) + "_" + part, [&](const ColumnName& name, std::size_t column) {
                const bool is_hemisphere = words == hemisphere_words;
                const auto is_letter = [&](const std::string& cell) {
                    return cell.size() == 1 && axis.hemispheres.find(cell[0]) != std::string_view::npos;
                };
                if (is_hemisphere && !most_cells_of(column, is_letter)) return 0;
                const bool is_beside = column > main && column <= main + 3;
                if (name.has(axis.words) && (name.has(words) || is_hemisphere))
                    return name.words.front() == columns_[main].words.front() ? 3 : 2;
                return is_hemisphere ? (name.has(words) || is_beside ? 1 : 0)
                       : is_beside && name.is(words) && columns_[main].has("deg degrees") ? 1
                                                                                          : 0;
            });
    }

    /// Whether O is west, as in French and Spanish, and not east, as in German and Dutch.
    bool o_is_west(std::size_t column, const std::set<char>& letters) {
        if (letters.contains('W') || letters.contains('E')) return letters.contains('E');
        if (columns_[column].has("lange laenge lengte")) return false;
        found_.warnings.push_back(
            fmt::format("the O under \"{}\" was read as ouest, which is west; if it is Ost, write E",
                        columns_[column].text));
        return true;
    }

    std::vector<std::optional<double>> degrees_in(std::size_t column, const Axis& axis) {
        const std::array parts{part_of(column, axis, "minutes", minute_words),
                               part_of(column, axis, "seconds", second_words),
                               part_of(column, axis, "hemisphere", hemisphere_words)};
        std::vector<std::optional<Degrees>> angles(table_.rows());
        std::set<char> letters;
        std::set<bool> signs;
        for (std::size_t row = 0; row < table_.rows(); ++row) {
            std::string text = table_.text(row, column);
            if (cells::is_missing(text)) continue;
            for (const std::optional<std::size_t>& part : parts)
                text += part && !table_.text(row, *part).empty() ? " " + table_.text(row, *part) : "";
            const std::optional<Degrees> angle = parse_angle(text);
            if (!angle || (angle->hemisphere != 0 &&
                           axis.hemispheres.find(angle->hemisphere) == std::string_view::npos)) {
                fault(row, column,
                      fmt::format("is not a {}, such as {}", axis.role,
                                  axis.limit > 90 ? "-2.738 or 2°44.3'W" : "48.62 or 48°37.2'N"));
                continue;
            }
            angles[row] = angle;
            letters.insert(angle->hemisphere);
            signs.insert(std::signbit(angle->value));
        }

        const bool header_is_negative =
            columns_[column].has(axis.negative_words) && !columns_[column].has("e n");
        if (header_is_negative && signs.size() > 1)
            throw InputError(table_.name(), fmt::format("\"{}\" names a hemisphere, and yet has values of "
                                                        "both signs; rename it, with east and north positive",
                                                        columns_[column].text));
        if (header_is_negative)
            columns_.use(column, fmt::format("{}, {}", axis.role, axis.limit > 90 ? "west" : "south"));
        const char third = letters.contains('O') && o_is_west(column, letters) ? 'O' : 'W';
        std::vector<std::optional<double>> values(table_.rows());
        for (std::size_t row = 0; row < values.size(); ++row) {
            const Degrees angle = angles[row].value_or(Degrees{});
            const bool is_negative =
                angle.hemisphere == 0 ? header_is_negative
                                      : angle.hemisphere == axis.hemispheres[1] || angle.hemisphere == third;
            if (angles[row]) values[row] = is_negative ? -std::abs(angle.value) : angle.value;
        }

        // If most are out of range, the columns are swapped or in other units, which is told of the file as a
        // whole.
        const bool are_sound = std::abs(middle_of(values)) <= axis.limit;
        for (std::size_t row = 0; row < values.size() && are_sound; ++row) {
            if (std::abs(values[row].value_or(0)) <= axis.limit) continue;
            fault(row, column, fmt::format("is no {}, and may have lost its decimal point", axis.role));
            values[row].reset();
        }
        return values;
    }

    const InputTable& table_;
    Columns& columns_;
    Positions found_;
};

}  // namespace

std::optional<Positions> read_positions(const InputTable& table, Columns& columns) {
    Columns tried = columns;
    std::optional<Positions> positions =
        columns.given("position").empty() ? PositionReader(table, tried).from_two_axes() : std::nullopt;
    if (positions) columns = tried;
    if (!positions) positions = PositionReader(table, columns).from_one_column();
    if (positions && positions->in_degrees && gis::box_of(positions->shapes).fits_degrees())
        positions->shapes = gis::gathered_on_the_globe(std::move(positions->shapes));
    return positions;
}

}  // namespace baysim
