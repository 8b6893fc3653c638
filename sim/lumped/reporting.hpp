#pragma once

#include <string>
#include <vector>

#include "baysim/sim/output/findings.hpp"
#include "baysim/sim/output/series.hpp"

// What the models' reports share.
namespace baysim::lumped {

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

/// The table with a column for each of its rows, headed by the row's first entry: for few rows of many
/// figures. The result is for readers only.
Table turned(const Table& table);

/// Shows a table turned, and writes it as it is.
void add_turned(Findings& findings, Table table);

}  // namespace baysim::lumped
