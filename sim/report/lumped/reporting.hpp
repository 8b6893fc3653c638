#pragma once

#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/engine/series.hpp"
#include "baysim/sim/report/findings.hpp"

// What the models' reports share.
namespace baysim::lumped {

/// The number, or an empty entry.
inline Entry entry_of(const std::optional<double>& value) { return value ? Entry(*value) : Entry(); }

/// A column of money that readers see in millions or thousands, if `typical` is that large.
Column money_column(std::string name, std::string label, const std::string& unit, double typical);

/// A column that readers see as a percentage.
Column percent_column(std::string name, std::string label);

/// A column of a series against its years, up to `last_year`.
Curve yearly_curve(std::string label, const Series& series, const std::string& column,
                   std::size_t last_year = 100);

/// A column of a table against another. Text and empty entries leave gaps.
Curve table_curve(std::string label, const Table& table, const std::string& x, const std::string& y);

Curve styled(Curve curve, Mark mark, int colour);

/// One marked point.
Curve spot(std::string label, double x, double y, int colour = ink);

/// Shows a table with a column for each of its rows, headed by the row's first entry, and writes it as it is.
/// It suits few rows of many figures.
void add_turned(Findings& findings, Table table);
/// Shows one row in every `stride` of a long table, and writes them all.
void add_thinned(Findings& findings, Table table, std::size_t stride);

}  // namespace baysim::lumped
