#include "baysim/sim/report/lumped/reporting.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "baysim/sim/base/words.hpp"

namespace baysim::lumped {
namespace {

Table turned(const Table& table) {
    Table result{"", table.title, {{"quantity", " "}, {"unit", "Unit"}}};
    for (const auto& row : table.rows) result.columns.push_back({"", shown(row[0], table.columns[0])});
    for (std::size_t c = 1; c < table.columns.size(); ++c) {
        const Column& column = table.columns[c];
        if (column.label.empty()) continue;
        std::vector<Entry>& line = result.rows.emplace_back(std::vector<Entry>{column.label, column.unit});
        for (const auto& row : table.rows) {
            const auto* number = std::get_if<double>(&row[c]);
            line.push_back(number != nullptr ? Entry(*number * column.scale) : row[c]);
        }
    }
    return result;
}

}  // namespace

Column money_column(std::string name, std::string label, const std::string& unit, double typical) {
    if (std::abs(typical) >= 1e8) return {std::move(name), std::move(label), "M " + unit, 4, 1e-6};
    if (std::abs(typical) >= 1e6) return {std::move(name), std::move(label), "thousand " + unit, 4, 1e-3};
    return {std::move(name), std::move(label), unit};
}

Column percent_column(std::string name, std::string label) {
    return {std::move(name), std::move(label), "%", 4, 100};
}

Curve yearly_curve(std::string label, const Series& series, const std::string& column,
                   std::size_t last_year) {
    Curve curve{std::move(label), series["year"], series[column]};
    curve.x.resize(std::min(series.years(), last_year));
    curve.y.resize(curve.x.size());
    return curve;
}

Curve table_curve(std::string label, const Table& table, const std::string& x, const std::string& y) {
    const auto values = [&](const std::string& name) {
        const auto column = std::find_if(table.columns.begin(), table.columns.end(),
                                         [&](const Column& c) { return c.name == name; });
        std::vector<double> numbers;
        for (const auto& row : table.rows) {
            const auto* number =
                std::get_if<double>(&row.at(static_cast<std::size_t>(column - table.columns.begin())));
            numbers.push_back(number != nullptr ? *number : NAN);
        }
        return numbers;
    };
    return {std::move(label), values(x), values(y)};
}

Curve styled(Curve curve, Mark mark, int colour) {
    curve.mark = mark;
    curve.colour = colour;
    return curve;
}

Curve spot(std::string label, double x, double y, int colour) {
    return {std::move(label), {x}, {y}, Mark::points, colour};
}

void add_turned(Findings& findings, Table table) {
    findings.add(turned(table));
    table.title.clear();
    findings.add(std::move(table));
}

void add_thinned(Findings& findings, Table table, std::size_t stride) {
    Table thinned{"", std::exchange(table.title, ""), table.columns};
    for (std::size_t i = 0; i < table.rows.size(); i += stride) thinned.rows.push_back(table.rows[i]);
    findings.add(std::move(thinned));
    findings.add(std::move(table));
}

}  // namespace baysim::lumped
