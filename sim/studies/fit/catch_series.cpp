#include "baysim/sim/studies/fit/catch_series.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "baysim/sim/base/text.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/sim/scenario/key.hpp"
#include "baysim/world/error.hpp"

namespace baysim::fitting {
namespace {

const std::vector<std::string>& usual_headers(const std::string& role) {
    static const std::map<std::string, std::vector<std::string>> headers{
        {"year",
         {"year", "years", "yr", "season", "harvesting season", "fishing season", "fishing year", "annee",
          "an", "saison", "campagne", "aar", "ar", "sesong", "jahr", "ano", "time", "date"}},
        {"catch",
         {"catch", "catches", "total catch", "landings", "total landings", "landed", "yield", "harvest",
          "capture", "captures", "prises", "debarquements", "fangst", "fang"}},
        {"effort",
         {"effort", "fishing effort", "total effort", "effort de peche", "hours", "innsats", "indsats",
          "aufwand"}},
        {"index",
         {"index", "cpue", "lpue", "abundance index", "survey index", "biomass index", "cpue index",
          "catch per unit effort", "catch per unit of effort", "catch rate", "indice", "indeks", "pue"}},
        {"biomass",
         {"biomass", "harvestable biomass", "exploitable biomass", "stock biomass", "total biomass",
          "stock size", "biomasse", "biomassa", "bestand"}}};
    return headers.at(role);
}

std::optional<std::size_t> column_for(const InputTable& table, const std::string& role,
                                      const std::map<std::string, std::string>& columns) {
    const bool needed = role == "year" || role == "catch";
    const auto given = columns.find(role);
    if (given != columns.end())
        return given->second == "none" && !needed ? std::nullopt
                                                  : std::optional(table.column({given->second}));
    const std::optional<std::size_t> found = table.find(usual_headers(role));
    if (!found && needed) {
        throw InputError(table.name(), fmt::format("there is no column \"{0}\". The columns are \"{1}\"; "
                                                   "name the right one with --column {0}=HEADER.",
                                                   role, fmt::join(table.headers(), "\", \"")));
    }
    return found;
}

/// Refuses a value that no fishery would give, and notes one that only looks like a mark of no data.
void judge_largest(const InputTable& table, std::size_t column, const Observations& values,
                   const std::vector<int>& years, std::vector<std::string>& doubts) {
    std::vector<double> known;
    for (const std::optional<double>& value : values) {
        if (value > 0.0) known.push_back(value.value_or(0));
    }
    std::sort(known.begin(), known.end());
    const auto largest =
        known.empty() ? known.end() : std::lower_bound(known.begin(), known.end(), known.back());
    if (largest - known.begin() < 3) return;
    const double times = *largest / *(largest - 1);
    const bool is_nines =
        fmt::format("{}", *largest).find_first_not_of("9.") == std::string::npos && *largest >= 99;
    const auto row =
        static_cast<std::size_t>(std::find(values.begin(), values.end(), *largest) - values.begin());
    const std::string what = fmt::format(
        "the value of {} is {:g}, which is {:.0f} times any other; write NA if it stands for no data",
        years[row], *largest, times);
    if (times > (is_nines ? 10 : 100)) throw InputError(table.place(row, column), what);
    if (is_nines || times > 10) doubts.push_back(table.place(row, column) + ": " + what + ".");
}

}  // namespace

CatchSeries CatchSeries::from(const InputTable& table, const std::map<std::string, std::string>& columns) {
    CatchSeries series;
    series.name = table.name();
    const std::size_t year_column = column_for(table, "year", columns).value_or(0);
    const std::vector<int> years = table.years(year_column);
    series.headers["year"] = table.headers()[year_column];
    std::vector<std::size_t> order(years.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return years[a] < years[b]; });
    for (const std::size_t row : order) {
        if (!series.years.empty() && series.years.back() == years[row])
            throw InputError(
                table.place(row, year_column),
                fmt::format("the year {} is there twice; give one row for each year", years[row]));
        series.years.push_back(years[row]);
    }

    const auto read = [&](const std::string& role, std::string* unit) {
        Observations sorted;
        const std::optional<std::size_t> column = column_for(table, role, columns);
        if (!column) return sorted;
        const Observations values = table.numbers(*column);
        for (const std::size_t row : order) {
            const double value = values[row].value_or(1);
            const bool abundance = role == "index" || role == "biomass";
            if (value < 0 || value > largest_value || (abundance && value == 0)) {
                throw InputError(table.place(row, *column),
                                 fmt::format("the {} of {} is {}, which is {}; write NA if it is not known",
                                             role, years[row], readable(value),
                                             value < 0    ? "negative"
                                             : value == 0 ? "an empty sea"
                                                          : "too large"));
            }
            sorted.push_back(values[row]);
        }
        if (role != "catch" && std::count(sorted.begin(), sorted.end(), std::nullopt) == std::ssize(sorted))
            return Observations{};
        judge_largest(table, *column, values, years, series.doubts);
        series.headers[role] = table.headers()[*column];
        if (unit != nullptr) *unit = table.unit(*column);
        return sorted;
    };
    std::string biomass_unit;
    series.catches = read("catch", &series.catch_unit);
    series.effort = read("effort", &series.effort_unit);
    series.index = read("index", nullptr);
    series.biomass = read("biomass", &biomass_unit);
    if (series.effort.empty() && series.index.empty() && series.biomass.empty()) {
        throw InputError(
            table.name(),
            fmt::format("there is no column of effort, index or biomass, and catches alone say nothing of "
                        "the stock. The columns are \"{}\"; name one with, say, --column index=HEADER.",
                        fmt::join(table.headers(), "\", \"")));
    }
    const auto plain = [](const std::string& unit) { return unit.starts_with("ton") ? "t" : unit; };
    if (!biomass_unit.empty() && !series.catch_unit.empty() &&
        plain(biomass_unit) != plain(series.catch_unit))
        throw InputError(table.name(),
                         fmt::format("the catch is in {} and the biomass in {}; give both in one unit",
                                     series.catch_unit, biomass_unit));
    for (std::size_t i = 0; i < series.effort.size(); ++i) {
        if (series.effort[i] == 0.0 && series.catches[i] > 0.0)
            throw InputError(
                table.name(),
                fmt::format("{} has a catch and an effort of 0; write NA if the effort is not known",
                            series.years[i]));
    }
    if (std::none_of(series.catches.begin(), series.catches.end(),
                     [](const auto& value) { return value > 0.0; }))
        throw InputError(table.name(),
                         "no year has a catch, so nothing shows how the stock answers to fishing");
    return series;
}

Observations CatchSeries::catch_per_effort() const {
    Observations rates(effort.size());
    for (std::size_t i = 0; i < rates.size(); ++i) {
        if (effort[i] > 0.0 && catches[i] > 0.0) rates[i] = catches[i].value_or(0) / effort[i].value_or(1);
    }
    return rates;
}

void CatchSeries::require_unbroken(std::size_t first, std::size_t last) const {
    for (std::size_t i = first; i <= last; ++i) {
        if (i > first && years[i] != years[i - 1] + 1) {
            const std::string gap = years[i] == years[i - 1] + 2
                                        ? fmt::format("{} is", years[i] - 1)
                                        : fmt::format("{} to {} are", years[i - 1] + 1, years[i] - 1);
            throw InputError(name,
                             fmt::format("there is a gap in the years: {} missing. The stock is followed "
                                         "from year to year, so each needs a row with its catch",
                                         gap));
        }
        if (!catches[i])
            throw InputError(
                name,
                fmt::format(
                    "there is a gap in the catches: that of {} is missing. Write 0 if there was no fishing",
                    years[i]));
    }
}

void CatchSeries::require_years(std::size_t count, std::size_t least, const std::string& what) const {
    if (count < least)
        throw InputError(name, fmt::format("too few years: {} with {}, and this method needs at least {}",
                                           count, what, least));
}

}  // namespace baysim::fitting
