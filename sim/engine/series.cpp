#include "baysim/sim/engine/series.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "baysim/sim/scenario/dates.hpp"
#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/archive.hpp"
#include "baysim/world/elementary.hpp"

namespace baysim {

std::vector<Column> management_columns() {
    return {{"surveyed_stock", "Surveyed stock", "t"},
            {"quota", "Quota", "t"},
            {"effort_quota", "Hours allowed", "h"},
            {"depletion", "Spawners, of the unfished", "", 3},
            {"stock_status", "Spawners, of those at MSY", "", 3},
            {"fishing_status", "Share landed, of that at MSY", "", 3},
            {"active_vessels", "Vessels fishing"}};
}

Series::Series(const SeriesWords& words)
    : columns_{{"year", "Year"},
               {"native_stock", words.native + " stock", words.stock_unit},
               {"invader_stock", words.invader + " stock", words.stock_unit},
               {"invaded_share", words.share, "", 3},
               {"native_catch", "Catch", words.stock_unit},
               {"invader_removed", "Removed", words.stock_unit},
               {"fishing_effort", "Fishing effort", words.effort_unit},
               {"control_effort", "Control effort", words.effort_unit},
               {"fishery_margin", words.margin, words.currency},
               {"control_cost", "Control cost", words.currency},
               {"net_benefit", "Net benefit", words.currency}} {
    columns_.insert(columns_.end(), words.own.begin(), words.own.end());
}

void Series::add(const YearTotals& year) {
    std::vector<double> row{static_cast<double>(rows_.size() + 1),
                            year.native_stock,
                            year.invader_stock,
                            year.invaded_share,
                            year.native_catch,
                            year.invader_removed,
                            year.fishing_effort,
                            year.control_effort,
                            year.fishery_margin,
                            year.control_cost,
                            year.net_benefit()};
    row.insert(row.end(), year.own.begin(), year.own.end());
    if (row.size() != columns_.size())
        throw std::logic_error("a year's totals do not match the series' columns");
    rows_.push_back(std::move(row));
}

bool Series::has(const std::string& name) const {
    return std::any_of(columns_.begin(), columns_.end(),
                       [&](const Column& column) { return column.name == name; });
}

std::size_t Series::index(const std::string& name) const {
    for (std::size_t c = 0; c < columns_.size(); ++c) {
        if (columns_[c].name == name) return c;
    }
    throw std::logic_error("the series has no column " + name);
}

std::vector<double> Series::operator[](const std::string& name) const {
    const std::size_t column = index(name);
    std::vector<double> values;
    values.reserve(rows_.size());
    for (const auto& row : rows_) values.push_back(row[column]);
    return values;
}

std::string Series::axis_label(const std::string& name) const {
    const Column& column = columns_[index(name)];
    return column.unit.empty() ? column.label : column.label + " (" + column.unit + ")";
}

Table Series::to_table() const {
    Table table{"series", "", columns_};
    for (const auto& row : rows_) table.rows.emplace_back(row.begin(), row.end());
    return table;
}

Table Series::digest(std::string title) const {
    Table table{"", std::move(title), columns_};
    const auto is_idle = [&](const char* name) {
        const std::vector<double> values = (*this)[name];
        return std::all_of(values.begin(), values.end(),
                           [](double value) { return value == 0 || std::isnan(value); });
    };
    const auto hide = [&](const char* name) { table.columns[index(name)].label.clear(); };
    if (is_idle("control_effort")) table.columns[index("invader_removed")].label = "Invader catch";
    for (const char* name : {"invader_stock", "invaded_share", "invader_removed", "control_cost"}) {
        if (is_idle(name)) hide(name);
    }
    hide("control_effort");
    hide("fishery_margin");
    // Without an invader there is room for the effort and the model's own columns.
    if (!is_idle("invader_stock")) {
        hide("fishing_effort");
        for (std::size_t c = index("net_benefit") + 1; c < columns_.size(); ++c)
            if (columns_[c].name != extent_column) table.columns[c].label.clear();
    }
    if (has("quota")) {
        for (const Column& column : management_columns()) {
            const bool is_shown = column.name.ends_with("quota") && !is_idle(column.name.c_str());
            table.columns[index(column.name)].label = is_shown ? column.label : "";
        }
    }
    std::size_t step = 1;
    for (int i = 0; years() > 12 * step; ++i) step *= i % 2 == 0 ? 5 : 2;
    for (std::size_t year = 1; year <= years(); ++year) {
        if (year != 1 && year % step != 0 && year != years()) continue;
        const std::vector<double>& values = rows_[year - 1];
        std::vector<Entry>& row = table.rows.emplace_back(values.begin(), values.end());
        // With no survey there was no rule, and 0 would read as a closed fishery.
        if (has("quota") && values[index("surveyed_stock")] == 0)
            row[index("quota")] = row[index("effort_quota")] = {};
    }
    return table;
}

std::size_t Series::columns_lacking_in(const Archive& archive) const {
    const std::size_t of_management = archive.format() < 4 && has("quota") ? management_columns().size() : 0;
    return of_management + (archive.is_format_1() && has(extent_column) ? 1 : 0);
}

void Series::serialize(Archive& archive) {
    archive(rows_);
    const std::size_t lacking = columns_lacking_in(archive);
    for (auto& row : rows_) {
        row.resize(row.size() + lacking, NAN);
        archive.expect(row.size() == columns_.size());
    }
}

Table with_calendar(Table table, const Scenario& scenario) {
    const auto is_year = [](const Column& column) { return column.name == "year"; };
    const auto year =
        std::find_if(table.columns.begin(), table.columns.end(), is_year) - table.columns.begin();
    // Readers see it beside the year. In a file it comes last, so that the other columns keep their places.
    const auto at = table.name.empty() ? year + 1 : std::ssize(table.columns);
    table.columns.insert(table.columns.begin() + at,
                         {"calendar_year", scenario.integer("time.first_year") == 1 ? "" : "Calendar"});
    for (std::vector<Entry>& row : table.rows) {
        const auto of_run = static_cast<int>(std::get<double>(*(row.begin() + year)));
        row.emplace(row.begin() + at, static_cast<double>(calendar_year(of_run, scenario)));
    }
    return table;
}

Discounting Discounting::of(const Scenario& scenario) {
    return {scenario.number("economy.discount_rate"), scenario.text("economy.discounting") == "continuous"};
}

double Discounting::weight(std::size_t year) const {
    const auto t = static_cast<double>(year);
    if (!continuous || rate == 0) return elementary::pow(1 + rate, -t);
    return elementary::exp(-rate * t) * std::expm1(rate) / rate;
}

double Discounting::present_value(const std::vector<double>& flows) const {
    double sum = 0;
    for (std::size_t i = 0; i < flows.size(); ++i) sum += weight(i + 1) * flows[i];
    return sum;
}

double npv(const Series& series, const Scenario& scenario) {
    return Discounting::of(scenario).present_value(series["net_benefit"]);
}

}  // namespace baysim
