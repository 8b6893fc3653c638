#include "baysim/sim/input/flow_table.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>
#include <set>
#include <unordered_map>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/row_stream.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

constexpr std::size_t most_links_in_a_file = 50'000'000;
constexpr std::size_t most_periods = 10'000;
constexpr std::size_t widest_edge_list = 8;

bool is_named(std::string_view cell, std::initializer_list<std::string_view> names) {
    return std::count(names.begin(), names.end(), cells::header(cell).key) > 0;
}

bool names_a_source(std::string_view cell) {
    return is_named(cell, {"from", "source", "sources", "origin", "src", "fromid", "sourceid", "release"});
}
bool names_a_destination(std::string_view cell) {
    return is_named(cell, {"to", "target", "sink", "destination", "dest", "dst", "toid", "targetid", "sinkid",
                           "destinationid", "settlement"});
}
bool names_an_end(std::string_view cell) {
    return names_a_source(cell) || names_a_destination(cell) || is_named(cell, {"id1", "id2", "pu1", "pu2"});
}

/// Digits around a decimal point, as nearly every flow is written; NaN for anything else. It rounds as a full
/// parser does.
double plain_decimal(std::string_view cell) {
    static constexpr std::array<double, 16> powers{1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    if (cell.size() < 3 || cell.size() > powers.size() || cell[1] != '.') return NAN;
    std::int64_t digits = 0;
    for (std::size_t i = 0; i < cell.size(); i += i == 0 ? 2 : 1) {
        if (cell[i] < '0' || cell[i] > '9') return NAN;
        digits = 10 * digits + (cell[i] - '0');
    }
    return static_cast<double>(digits) / powers[cell.size() - 2];
}

/// Numbers a file's sites in the order in which it names them.
class SiteNumbers {
public:
    std::vector<std::string> ids;

    /// Nothing if there are too many.
    std::optional<Site> of(std::string_view cell) {
        // Most ids are small whole numbers, and a million links cannot wait for more than a look-up.
        const std::optional<std::size_t> whole = small_number(cell);
        if (whole && *whole < by_whole_.size() && by_whole_[*whole] != 0)
            return static_cast<Site>(by_whole_[*whole] - 1);
        return by_name(cell, whole);
    }

private:
    static std::optional<std::size_t> small_number(std::string_view cell) {
        if (cell.size() > 6) return std::nullopt;
        std::size_t number = 0;
        for (const char digit : cell) {
            if (digit < '0' || digit > '9') return std::nullopt;
            number = 10 * number + static_cast<std::size_t>(digit - '0');
        }
        return number;
    }

    std::optional<Site> by_name(std::string_view cell, std::optional<std::size_t> whole) {
        spelling_.assign(cell);
        auto found = by_spelling_.find(spelling_);
        if (found == by_spelling_.end()) {
            const std::string plain = plain_id(cell);
            if (!by_spelling_.contains(plain)) {
                if (ids.size() == most_sites) return std::nullopt;
                by_spelling_[plain] = static_cast<Site>(ids.size());
                ids.push_back(plain);
            }
            found = by_spelling_.emplace(spelling_, Site{by_spelling_[plain]}).first;
        }
        if (whole) {
            by_whole_.resize(std::max(by_whole_.size(), *whole + 1));
            by_whole_[*whole] = static_cast<Site>(found->second + 1);
        }
        return found->second;
    }

    std::vector<Site> by_whole_;  // one more than the site, or 0
    std::unordered_map<std::string, Site> by_spelling_;
    std::string spelling_;
};

/// Holds back the opening rows until they show whether the file is a matrix or an edge list.
class FlowReader {
public:
    FlowReader(std::string name, const FlowOptions& options) : name_(std::move(name)), options_(options) {}

    void take(const StreamedRow& row) {
        separator_ = row.separator;
        if (form_ == Form::edges) return take_edge(row);
        if (form_ == Form::matrix) return take_matrix_row(row);
        held_.push_back({row.line, {row.cells.begin(), row.cells.end()}});
        if (held_.size() > 2 * widest_edge_list) release();
    }

    FlowTable finish() {
        if (form_ == Form::unknown) release();
        table_.is_square = form_ == Form::matrix;
        table_.ids = sites_.ids;
        if (table_.is_square) join_columns_to_rows();
        if (table_.periods.empty()) throw InputError(name_, "the table has a header, and no links under it");
        if (blanks_ > 0)
            table_.notes.push_back(
                fmt::format("{} of its values are missing, and were taken as 0.", blanks_));
        if (!options_.rows_are_sources) {
            for (FlowTable::Period& period : table_.periods) {
                for (Link& link : period.links) std::swap(link.from, link.to);
            }
        }
        return std::move(table_);
    }

private:
    enum class Form { unknown, matrix, edges };

    [[noreturn]] void refuse(std::size_t line, const std::string& cause) const {
        throw InputError(fmt::format("{}:{}", name_, line), cause);
    }

    void release() {
        std::vector<cells::Row> rows = std::move(held_);
        while (rows.size() > 1 && rows.front().cells.size() == 1 && rows[1].cells.size() != 2) {
            table_.notes.push_back(fmt::format("Line {} is not data, and was left out.", rows.front().line));
            rows.erase(rows.begin());
        }
        if (rows.empty()) throw InputError(name_, "the table is empty");
        const bool has_header = is_matrix(rows) ? open_matrix(rows) : open_edges(rows.front());
        for (std::size_t i = has_header ? 1 : 0; i < rows.size(); ++i) {
            const std::vector<std::string_view> views(rows[i].cells.begin(), rows[i].cells.end());
            take({rows[i].line, views, separator_});
        }
    }

    /// A narrow table is a matrix if it names no end of a link, and has an empty corner or a row's id in its
    /// header.
    static bool is_matrix(const std::vector<cells::Row>& rows) {
        const std::vector<std::string>& header = rows.front().cells;
        if (std::count_if(header.begin(), header.end(), names_an_end) >= 2) return false;
        if (header.size() > widest_edge_list || header.front().empty()) return true;
        if (rows.size() > header.size() + 1) return false;
        return rows.size() > 1 &&
               std::all_of(rows.begin() + 1, rows.end(),
                           [&](const cells::Row& row) {
                               const auto is_its_id = [&](const std::string& cell) {
                                   return plain_id(without_r_prefix(cell)) ==
                                          plain_id(without_r_prefix(row.cells.front()));
                               };
                               return std::any_of(header.begin() + (row.cells.size() > header.size() ? 0 : 1),
                                                  header.end(), is_its_id);
                           }) &&
               (rows[1].cells.size() > header.size() ? rows.size() == header.size() + 1
                                                     : rows.size() == header.size());
    }

    /// R writes X1 for a column called 1.
    static std::string without_r_prefix(const std::string& id) {
        return id.size() > 1 && (id[0] == 'X' || id[0] == 'V') && parse_number(id.substr(1)) ? id.substr(1)
                                                                                             : id;
    }

    bool open_matrix(const std::vector<cells::Row>& rows) {
        form_ = Form::matrix;
        header_ = rows.front().cells;
        header_line_ = rows.front().line;
        // R leaves the corner out.
        const bool lacks_corner =
            rows.size() > 1 && !header_.front().empty() && rows[1].cells.size() == header_.size() + 1;
        if (!lacks_corner) header_.erase(header_.begin());
        if (header_.size() > most_sites)
            refuse(header_line_, fmt::format("there are more than {} sites, which is the limit", most_sites));
        return true;
    }

    void take_matrix_row(const StreamedRow& row) {
        if (row.cells.size() > header_.size() + 1)
            refuse(row.line, fmt::format("this row has {} values, and the header has {} ids",
                                         row.cells.size() - 1, header_.size()));
        const std::size_t before = sites_.ids.size();
        const Site from = site_in(row, 0);
        if (sites_.ids.size() == before)
            refuse(row.line, fmt::format("the id \"{:.40}\" has a row already. {}", row.cells[0], needs_ids));
        Links& links = links_at("");
        blanks_ += header_.size() + 1 - row.cells.size();
        for (std::size_t column = 1; column < row.cells.size(); ++column) {
            const float value = row.cells[column] == "0" ? 0 : value_in(row, column, header_[column - 1]);
            if (value > 0) add(links, {from, static_cast<Site>(column - 1), value}, row.line);
        }
    }

    void join_columns_to_rows() {
        std::map<std::string, Site> rows;
        for (const std::string& id : table_.ids) rows.emplace(id, static_cast<Site>(rows.size()));
        std::vector<Site> sites;
        std::vector<std::string> unmatched;
        std::set<std::string> seen;
        for (const std::string& cell : header_) {
            const std::string id =
                rows.contains(plain_id(cell)) ? plain_id(cell) : plain_id(without_r_prefix(cell));
            if (!seen.insert(id).second)
                refuse(header_line_,
                       fmt::format("the id \"{:.40}\" is over two columns. {}", cell, needs_ids));
            if (!rows.contains(id)) unmatched.push_back(cell);
            sites.push_back(rows.contains(id) ? rows[id] : 0);
        }
        if (!unmatched.empty())
            refuse(header_line_,
                   fmt::format("the columns {} have no row. {}", some_ids(unmatched), needs_ids));
        std::copy_if(table_.ids.begin(), table_.ids.end(), std::back_inserter(unmatched),
                     [&](const std::string& id) { return !seen.contains(id); });
        if (!unmatched.empty())
            refuse(header_line_,
                   fmt::format("the rows {} have no column. {}", some_ids(unmatched), needs_ids));
        for (FlowTable::Period& period : table_.periods) {
            for (Link& link : period.links) link.to = sites[link.to];
        }
    }

    /// Returns whether the row is a header.
    bool open_edges(const cells::Row& first) {
        form_ = Form::edges;
        header_ = first.cells;
        if (header_.size() < 3)
            refuse(first.line,
                   "this is neither a matrix nor an edge list, which has the columns id1, id2 and value");
        if (cells::number(header_.back(), '.') || cells::number(header_.back(), ',')) {
            if (header_.size() > 3)
                refuse(first.line, fmt::format("an edge list of more than three columns needs a header, such "
                                               "as time, id1, id2, value. {}",
                                               needs_ids));
            header_ = {"id1", "id2", "value"};
            table_.notes.emplace_back(
                "It has no header, and was read as an edge list of two ids and a value.");
            return false;
        }
        std::vector<std::size_t> ends;
        std::vector<std::size_t> others;
        for (std::size_t column = 0; column < header_.size(); ++column) {
            if (is_named(header_[column], {"time", "year", "date", "season", "period"}) && !time_) {
                time_ = column;
            } else if (!header_[column].empty()) {
                (names_an_end(header_[column]) ? ends : others).push_back(column);
            }
        }
        while (ends.size() < 2 && ends.size() + others.size() == 3) {
            ends.push_back(others.front());
            others.erase(others.begin());
        }
        if (ends.size() != 2)
            refuse(first.line, fmt::format("the two columns of ids cannot be told; call them id1 and id2. {}",
                                           needs_ids));
        std::sort(ends.begin(), ends.end());
        if (is_named(header_[ends[0]], {"id2", "pu2"})) std::swap(ends[0], ends[1]);
        first_ = ends[0];
        second_ = ends[1];
        const auto [source, destination] =
            options_.rows_are_sources ? std::pair{first_, second_} : std::pair{second_, first_};
        if (names_a_destination(header_[source]) || names_a_source(header_[destination]))
            refuse(first.line, fmt::format("{}_sources makes \"{}\" the source and \"{}\" the destination, "
                                           "against their names. In an edge list, rows means the first id",
                                           options_.key, header_[source], header_[destination]));
        choose_values(others, first.line);
        return true;
    }

    void choose_values(std::vector<std::size_t> columns, std::size_t line) {
        if (!options_.column.empty() || columns.size() > 1)
            std::erase_if(columns, [&](std::size_t column) {
                return cells::header(header_[column]).key !=
                       cells::header(options_.column.empty() ? "value" : options_.column).key;
            });
        if (columns.size() != 1)
            refuse(line,
                   fmt::format("the column of values cannot be told among \"{}\"; choose with {}_file_column",
                               fmt::join(header_, "\", \""), options_.key));
        value_ = columns.front();
        table_.notes.push_back(
            fmt::format("It is an edge list from \"{}\" to \"{}\", with the values in \"{}\".",
                        header_[options_.rows_are_sources ? first_ : second_],
                        header_[options_.rows_are_sources ? second_ : first_], header_[value_]));
    }

    void take_edge(const StreamedRow& row) {
        if (row.cells.size() > header_.size() ||
            row.cells.size() <= std::max({first_, second_, time_.value_or(0)}))
            refuse(row.line, fmt::format("this row has {} cells, and the header has {}", row.cells.size(),
                                         header_.size()));
        const Link link{site_in(row, first_), site_in(row, second_), value_in(row, value_, header_[value_])};
        add(links_at(time_ ? row.cells[*time_] : ""), link, row.line);
    }

    Links& links_at(std::string_view time) {
        std::vector<FlowTable::Period>& periods = table_.periods;
        if (period_ < periods.size() && (!time_ || periods[period_].time == time))
            return periods[period_].links;
        period_ = period_of_time_.try_emplace(std::string(time), periods.size()).first->second;
        if (period_ == most_periods)
            throw InputError(name_,
                             fmt::format("it has more than {} times, which is the limit", most_periods));
        if (period_ == periods.size()) periods.push_back({std::string(time)});
        return periods[period_].links;
    }

    void add(Links& links, Link link, std::size_t line) {
        if (++count_ > most_links_in_a_file)
            refuse(line,
                   fmt::format("there are more than {} links, which is the limit", most_links_in_a_file));
        links.push_back(link);
    }

    Site site_in(const StreamedRow& row, std::size_t column) {
        if (row.cells[column].empty()) refuse(row.line, "an id is missing");
        const std::optional<Site> site = sites_.of(row.cells[column]);
        if (!site)
            refuse(row.line, fmt::format("there are more than {} sites, which is the limit", most_sites));
        return *site;
    }

    float value_in(const StreamedRow& row, std::size_t column, const std::string& heading) {
        const std::string_view cell = column < row.cells.size() ? row.cells[column] : "";
        const auto refuse_cell = [&](const char* cause) {
            refuse(row.line, fmt::format("column \"{:.40}\": \"{:.40}\" {}", heading, cell, cause));
        };
        double value = plain_decimal(cell);
        if (mark_ == '.' && value >= 0) return static_cast<float>(value);
        value = NAN;
        const bool is_plain = (mark_ != ',' || cell.find('.') == std::string_view::npos) &&
                              std::from_chars(cell.begin(), cell.end(), value).ptr == cell.end() &&
                              std::isfinite(value);
        if (is_plain && mark_ == 0 && cell.find('.') != std::string_view::npos) mark_ = '.';
        if (!is_plain) {
            if (cells::is_missing(cell)) {
                ++blanks_;
                return 0;
            }
            const std::optional<double> with_point = cells::number(cell, '.');
            const std::optional<double> with_comma = cells::number(cell, ',');
            if (!with_point && !with_comma) refuse_cell("is not a number");
            if (mark_ == 0 && with_point != with_comma) {
                if (with_point && with_comma && separator_ != ';')
                    refuse_cell("could have either decimal mark; give bay.decimal_mark");
                mark_ = with_comma ? ',' : '.';
            }
            value = (mark_ == ',' ? with_comma : with_point).value_or(NAN);
            if (std::isnan(value))
                refuse_cell(
                    "has a different decimal mark from the values before it, or from bay.decimal_mark");
        }
        if (value < 0) refuse_cell("is a negative flow");
        if (value > 1e30) refuse_cell("is too large for a flow");
        return static_cast<float>(value);
    }

    static constexpr const char* needs_ids =
        "A matrix needs the same ids over its columns and before its rows, each once";

    std::string name_;
    const FlowOptions& options_;
    Form form_ = Form::unknown;
    char separator_ = 0;
    char mark_ = options_.table.decimal;  // 0 until a value shows it
    std::vector<cells::Row> held_;
    std::vector<std::string> header_;
    std::size_t header_line_ = 0;
    std::size_t first_ = 0;
    std::size_t second_ = 1;
    std::size_t value_ = 2;
    std::optional<std::size_t> time_;
    SiteNumbers sites_;
    std::map<std::string, std::size_t> period_of_time_;
    std::size_t period_ = 0;
    std::size_t count_ = 0;
    std::size_t blanks_ = 0;
    FlowTable table_;
};

}  // namespace

std::string plain_id(std::string_view id) {
    const std::optional<double> number = parse_number(id);
    return number && *number == std::floor(*number) && std::abs(*number) < 1e15
               ? fmt::format("{:.0f}", *number)
               : std::string(id);
}

bool id_comes_before(const std::string& a, const std::string& b) {
    const auto is_whole = [](const std::string& id) {
        return id.find_first_not_of("0123456789") == std::string::npos;
    };
    const auto rank = [&](const std::string& id) { return is_whole(id) ? id.size() : SIZE_MAX; };
    return rank(a) != rank(b) ? rank(a) < rank(b) : a < b;
}

std::string some_ids(const std::vector<std::string>& ids) {
    const std::size_t shown = std::min<std::size_t>(ids.size(), 5);
    const std::string first = fmt::format(
        "\"{:.40}\"", fmt::join(ids.begin(), ids.begin() + static_cast<std::ptrdiff_t>(shown), "\", \""));
    return shown == ids.size() ? first : fmt::format("{} and {} more", first, ids.size() - shown);
}

FlowTable read_flows(const std::filesystem::path& file, const FlowOptions& options) {
    FlowReader reader(file.string(), options);
    stream_rows(file, options.table, [&](const StreamedRow& row) { reader.take(row); });
    return reader.finish();
}

}  // namespace baysim
