#pragma once

#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/input/map_file.hpp"

namespace baysim {

/// Shapes with attributes, from a file of shapes or from a table with columns of coordinates.
class Features {
public:
    explicit Features(const MapFile& file);

    /// Whether a table has columns that give places.
    static bool are_in(const InputTable& table);

    const gis::ShapeFile& content() const { return content_; }
    const Remarks& remarks() const { return remarks_; }
    bool all_are(gis::Shape::Kind kind) const;

    /// The field under the first of `names` that any has, whatever its case, accents and unit.
    std::optional<std::size_t> find(const std::vector<std::string>& names) const;
    /// The field of values: the one that the user named, the first of `usual`, or a survey's only column of
    /// figures. Refuses a survey with several.
    std::optional<std::size_t> value_field(const std::vector<std::string>& usual) const;
    /// For each record. Yes and no, in their usual words, are 1 and 0.
    std::vector<std::optional<double>> numbers(std::size_t field) const;
    /// From the field's name, or "%" if its values carry that sign.
    std::string unit(std::size_t field) const;
    /// Each record's year; empty if there is no such field.
    std::vector<int> years() const;
    std::string place(std::size_t record) const;
    std::string place(std::size_t record, std::size_t field) const;

private:
    void read_points();
    std::optional<double> number(std::size_t record, std::size_t field) const;

    MapFile file_;
    std::optional<InputTable> table_;
    gis::ShapeFile content_;
    std::vector<std::size_t> coordinate_fields_;
    Remarks remarks_;
};

/// The names under which years are looked for.
const std::vector<std::string>& year_fields();

/// The names under which cover is looked for.
const std::vector<std::string>& usual_cover_fields();

/// Degrees from "-2.738", "2,738 W", "2°44.28'W" or "48 31 41 N".
std::optional<double> parse_degrees(std::string_view text);

}  // namespace baysim
