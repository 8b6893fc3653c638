#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/input/map_file.hpp"

namespace baysim {

/// A header, in words.
struct ColumnName {
    std::string text;
    std::string key;  ///< as cells::header gives it
    std::vector<std::string> words;

    explicit ColumnName(const std::string& header);
    /// Whether it has any of some words, which are given with spaces between. "lati*" is any that starts so.
    bool has(std::string_view any) const;
    /// Whether its key is one of them.
    bool is(std::string_view any) const;
};

/// The roles that a user may give to columns.
const std::vector<std::string>& column_roles();

/// "A=b; C=d" as pairs. `option` names it in messages.
std::vector<std::pair<std::string, std::string>> assignments_in(const std::string& text,
                                                                const std::string& option);

/// Which column of a table or a file of shapes plays which role.
class Columns {
public:
    /// How well a column suits a role; 0 for not at all.
    using Fit = std::function<int(const ColumnName&, std::size_t column)>;

    Columns() = default;
    /// Refuses an unknown role in the file's `roles`.
    Columns(const MapFile& file, const std::vector<std::string>& headers);

    std::size_t size() const { return names_.size(); }
    const ColumnName& operator[](std::size_t column) const { return names_[column]; }
    bool is_free(std::size_t column) const { return uses_[column].empty(); }

    /// By its header, as it is or whatever its case, accents and unit.
    std::optional<std::size_t> find(const std::string& header) const;
    /// The same, but refuses a header that is not there, under `option`.
    std::size_t named(const std::string& header, const std::string& option) const;

    /// What the user has said of a role: a header, "none", or "".
    std::string given(const std::string& role) const;
    /// The column that the user named for a role, or else the free one that suits it best. Refuses a tie.
    std::optional<std::size_t> take(const std::string& role, const Fit& fit);
    /// Notes what a column was read as.
    void use(std::size_t column, const std::string& as);

    std::vector<ColumnUse> uses() const;
    /// "--role year=COLUMN", or the key that does the same.
    std::string how_to_name(const std::string& role, const std::string& column = "COLUMN") const;

private:
    MapFile file_;
    std::vector<ColumnName> names_;
    std::vector<std::string> uses_;
    std::multimap<std::string, std::string> given_;
};

}  // namespace baysim
