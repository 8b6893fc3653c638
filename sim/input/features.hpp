#pragma once

#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/input/columns.hpp"
#include "baysim/sim/input/map_file.hpp"

namespace baysim {

/// Shapes with attributes, from a file of shapes or from a table with columns of coordinates.
class Features {
public:
    /// Part of a file's `where`: a column must have one of some values, whatever their case.
    struct Condition {
        std::size_t column;
        std::vector<std::string> values;

        bool holds(const std::vector<std::string>& record) const;
    };

    /// It keeps the shapes that meet the file's `where`, unless `keeps_all`. Records that have no sound
    /// position are named in the remarks.
    explicit Features(const MapFile& file, bool keeps_all = false);

    /// Whether a table has columns that give places.
    static bool are_in(const MapFile& table);

    const gis::ShapeFile& content() const { return content_; }
    /// With the use of each column so far.
    Remarks remarks() const;
    Columns& columns() { return columns_; }
    const std::vector<Condition>& conditions() const { return conditions_; }
    bool all_are(gis::Shape::Kind kind) const;

    /// The field under the first of `names` that any has, whatever its case, accents and unit.
    std::optional<std::size_t> find(const std::vector<std::string>& names) const;
    /// For each record. Yes and no, in their usual words, are 1 and 0.
    std::vector<std::optional<double>> numbers(std::size_t field) const;
    /// The same, with nothing for a cell of other words.
    std::vector<std::optional<double>> numbers_among_words(std::size_t field) const;
    /// From the field's name, or "%" if its values carry that sign.
    std::string unit(std::size_t field) const;

    std::string place(std::size_t record) const;
    std::string place(std::size_t record, std::size_t field) const;
    /// "lines 5 and 9-12", or "features …".
    std::string places(const std::vector<std::size_t>& records) const;

private:
    void read_table();
    void join_sites(const MapFile& sites);
    void read_conditions();
    void name_unplaced();
    std::optional<double> number(std::size_t record, std::size_t field) const;

    MapFile file_;
    std::optional<InputTable> table_;
    gis::ShapeFile content_;
    Columns columns_;
    std::vector<Condition> conditions_;
    std::map<std::size_t, std::string> faults_;  // by record
    Remarks remarks_;
};

}  // namespace baysim
