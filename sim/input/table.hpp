#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "baysim/sim/input/table_cells.hpp"
#include "baysim/world/gis/local_file.hpp"

namespace baysim {

/// What settles a table that could be read in two ways.
struct TableOptions {
    char decimal = 0;     ///< '.' or ','; 0 finds it from the table
    std::string sheet{};  ///< of a workbook, by name or by number from 1
    // How the user gives the two above, for messages.
    std::string decimal_option = "--decimal";
    std::string sheet_option = "--sheet";

    std::string encoding{};  ///< of text that is not Unicode
    std::string encoding_option = "--encoding";
    bool is_yearly = false;  ///< whether years may run across the columns, and figures carry flags
    std::vector<std::string> headers_if_none{};
};

/// A user's table, as people save them; docs/tables.md lists the forms. Faults are InputErrors that name the
/// file, row and column.
class InputTable {
public:
    /// Delimited text, xlsx or ods, perhaps in an archive.
    static InputTable read(const std::filesystem::path& file, const TableOptions& options = {});
    static InputTable read(const gis::LocalFile& file, const TableOptions& options);
    /// Delimited text in any of the encodings, or a workbook. `name` stands for the file in messages.
    static InputTable parse(std::string_view bytes, const std::string& name,
                            const TableOptions& options = {});

    const std::string& name() const { return name_; }
    const std::vector<std::string>& headers() const { return headers_; }
    std::size_t rows() const { return rows_.size(); }

    /// The column under the first of `names` that any has, whatever its case, accents, spacing and unit.
    /// Refuses two columns under one name.
    std::optional<std::size_t> find(const std::vector<std::string>& names) const;
    /// The same, but refuses a table without it.
    std::size_t column(const std::vector<std::string>& names) const;
    /// The unit in a column's header, or "".
    std::string unit(std::size_t column) const;

    const std::string& text(std::size_t row, std::size_t column) const {
        return rows_.at(row).cells.at(column);
    }
    /// Whether a column holds a number, and nothing but numbers and missing values.
    bool is_numeric(std::size_t column) const;
    /// Empty where a value is missing.
    std::vector<std::optional<double>> numbers(std::size_t column) const;
    /// A cell that a workbook holds as a number.
    std::optional<double> stored_number(std::size_t row, std::size_t column) const;
    /// Refuses a missing value.
    std::vector<double> complete_numbers(std::size_t column) const;
    /// A season such as 1990–1991 counts as its first year.
    std::vector<int> years(std::size_t column) const;

    std::size_t line(std::size_t row) const { return rows_.at(row).line; }
    /// `file:line: column "name"`, to open a message with.
    std::string place(std::size_t row, std::size_t column) const;
    /// How the file was read: "UTF-8, separated by semicolons".
    const std::string& form() const { return form_; }
    /// Rows left out and conventions assumed, which the user should be shown.
    const std::vector<std::string>& notes() const { return notes_; }

private:
    InputTable(std::string name, std::string form, char separator, std::vector<cells::Row> rows,
               TableOptions options);
    void keep_data(std::vector<cells::Row> rows, std::size_t first);
    void mark_percentages();
    void find_decimal_marks();
    char decimal_mark(std::size_t column) const;

    std::string name_;
    std::string form_;
    char separator_;  ///< 0 in a workbook
    TableOptions options_;
    std::vector<std::string> headers_;
    std::vector<cells::Row> rows_;
    std::vector<char> marks_;  ///< each column's decimal mark; 0 where nothing settles it
    std::vector<std::string> notes_;
};

}  // namespace baysim
