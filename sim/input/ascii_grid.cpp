#include "baysim/sim/input/ascii_grid.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/table_cells.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

constexpr double most_ascii_cells = 100e6;

/// The words of a text, one after another.
class GridWords {
public:
    explicit GridWords(std::string_view text) : rest_(text) {}

    /// Empty at the end.
    std::string_view next() {
        const auto is_gap = [](char c) {
            return c == ' ' || c == '\n' || c == '\t' || c == ';' || c == '\x1A';
        };
        for (; !rest_.empty() && is_gap(rest_[0]); rest_.remove_prefix(1)) line_ += rest_[0] == '\n' ? 1 : 0;
        const std::string_view word(rest_.begin(), std::find_if(rest_.begin(), rest_.end(), is_gap));
        rest_.remove_prefix(word.size());
        return word;
    }
    std::string_view peek() const { return GridWords(*this).next(); }
    std::size_t line() const { return line_; }

private:
    std::string_view rest_;
    std::size_t line_ = 1;
};

/// A word of the header in its usual spelling, or "" for any other word.
std::string grid_keyword(std::string_view word) {
    static const std::map<std::string, std::string> known{{"ncols", "ncols"},
                                                          {"nrows", "nrows"},
                                                          {"xllcorner", "xllcorner"},
                                                          {"yllcorner", "yllcorner"},
                                                          {"xllcenter", "xllcenter"},
                                                          {"yllcenter", "yllcenter"},
                                                          {"xllcentre", "xllcenter"},
                                                          {"yllcentre", "yllcenter"},
                                                          {"cellsize", "cellsize"},
                                                          {"dx", "dx"},
                                                          {"dy", "dy"},
                                                          {"nodata_value", "nodata_value"},
                                                          {"nodata", "nodata_value"}};
    std::string lower(word.substr(0, 16));
    for (char& letter : lower) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    return known.contains(lower) ? known.at(lower) : "";
}

/// NaN for a word that means no data, and nothing for any other word.
std::optional<double> grid_number(std::string_view word) {
    if (const std::optional<double> plain = parse_number(word)) return plain;
    std::string pointed(word);
    std::replace(pointed.begin(), pointed.end(), ',', '.');
    if (const std::optional<double> number = parse_number(pointed)) return number;
    if (word.size() > 1 && word[0] == '-') word.remove_prefix(1);
    if (!word.empty() &&
        (cells::is_missing(word) || word == "*" || word == "nan(ind)" || word.starts_with("1.#")))
        return NAN;
    return std::nullopt;
}

class AsciiGrid final : public gis::RasterSource {
public:
    AsciiGrid(std::string_view opening, std::function<std::string()> whole, const std::string& file)
        : whole_(std::move(whole)) {
        name = file;
        format = "ESRI ASCII";
        GridWords words(opening);
        const std::map<std::string, double> header = read_header(words);
        const auto given = [&](const std::string& key, const std::string& otherwise) {
            if (key != otherwise && header.contains(key) && header.contains(otherwise))
                throw InputError(name, fmt::format("the header has both {} and {}", key, otherwise));
            if (!header.contains(key) && !header.contains(otherwise))
                throw InputError(name, fmt::format("the header has no {}", key));
            return header.at(header.contains(key) ? key : otherwise);
        };
        const double across = given("ncols", "ncols");
        const double down = given("nrows", "nrows");
        if (across < 1 || down < 1 || across != std::floor(across) || down != std::floor(down))
            throw InputError(name, "ncols and nrows must be whole numbers above 0");
        if (across * down > most_ascii_cells)
            throw InputError(name, fmt::format("it has {} × {} cells, and the limit for an ASCII grid is 100 "
                                               "million; clip it, or save it as a GeoTIFF",
                                               across, down));
        const double dx = given("cellsize", "dx");
        const double dy = given("cellsize", "dy");
        if (dx < 1e-12 || dy < 1e-12) throw InputError(name, "cellsize must be above 0");
        columns = static_cast<int>(across);
        rows = static_cast<int>(down);
        const double west = given("xllcorner", "xllcenter") - (header.contains("xllcenter") ? dx / 2 : 0);
        const double south = given("yllcorner", "yllcenter") - (header.contains("yllcenter") ? dy / 2 : 0);
        transform = {west, dx, 0, south + rows * dy, 0, -dy};
        if (header.contains("nodata_value")) own_mark_ = header.at("nodata_value");
    }

private:
    void fetch(int /*band*/, int row, int first_column, std::span<double> values) override {
        if (values_.empty()) values_ = read_values();
        std::copy_n(values_.begin() + std::ptrdiff_t{row} * columns + first_column, values.size(),
                    values.begin());
    }

    [[noreturn]] void refuse(const GridWords& words, const std::string& cause) const {
        throw InputError(fmt::format("{}:{}", name, words.line()), cause);
    }

    std::map<std::string, double> read_header(GridWords& words) const {
        std::map<std::string, double> header;
        while (!grid_keyword(words.peek()).empty()) {
            const std::string key = grid_keyword(words.next());
            const std::optional<double> value = grid_number(words.next());
            if (!value || (key != "nodata_value" && !(std::abs(*value) < 1e12)))
                refuse(words, key + " must be followed by a number, below a million million");
            if (!header.emplace(key, *value).second) refuse(words, key + " is given twice");
        }
        return header;
    }

    std::vector<double> read_values() const {
        const std::string text = whole_();
        GridWords words(text);
        read_header(words);
        const std::size_t wanted = static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows);
        std::vector<double> values;
        values.reserve(std::min(wanted, text.size() / 2));
        std::map<std::size_t, std::size_t> lines_by_length;
        std::size_t line = 0;
        std::size_t in_line = 0;
        bool points = false;
        bool commas = false;
        for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
            const std::optional<double> value = grid_number(word);
            if (!value)
                refuse(words,
                       fmt::format("\"{:.40}\" is not a number; values are separated by spaces", word));
            if (values.size() == wanted)
                refuse(words, fmt::format("there are more values than the header's {} × {}", columns, rows));
            const bool missing = *value == own_mark_ || !(std::abs(*value) < 1e30);
            points = points || (!missing && word.find('.') != std::string_view::npos);
            commas = commas || (!missing && word.find(',') != std::string_view::npos);
            if (points && commas) refuse(words, "the values have both decimal points and commas; use one");
            values.push_back(missing ? NAN : *value);
            if (std::exchange(line, words.line()) != words.line() && in_line > 0)
                ++lines_by_length[std::exchange(in_line, 0)];
            ++in_line;
        }
        ++lines_by_length[in_line];
        if (values.size() < wanted)
            refuse(words, fmt::format("the file ends after {} values, and its header promises {} × {}",
                                      values.size(), columns, rows));
        if (rows != columns && rows > 1 && columns > 1 && lines_by_length.size() == 1 &&
            in_line == static_cast<std::size_t>(rows) && columns % rows != 0)
            throw InputError(name, fmt::format("it has {} lines of {} values, so ncols and nrows seem to be "
                                               "swapped",
                                               columns, rows));
        return values;
    }

    std::function<std::string()> whole_;
    double own_mark_ = NAN;
    std::vector<double> values_;
};

}  // namespace

std::unique_ptr<gis::RasterSource> open_ascii_grid(std::string_view opening,
                                                   std::function<std::string()> whole,
                                                   const std::string& name) {
    return std::make_unique<AsciiGrid>(opening, std::move(whole), name);
}

bool is_ascii_grid(std::string_view opening) {
    GridWords words(opening);
    return !grid_keyword(words.next()).empty() && grid_number(words.next());
}

}  // namespace baysim
