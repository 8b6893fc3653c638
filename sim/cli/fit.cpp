#include "baysim/sim/report/studies/fit.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/cli/command.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

InputTable table_to_fit(const Arguments& arguments) {
    std::filesystem::path file = arguments.operands()[0];
    const std::filesystem::path example = shipped_folder() / "data" / (file.string() + ".csv");
    std::error_code ignored;
    if (!file.has_parent_path() && !std::filesystem::exists(file, ignored) &&
        std::filesystem::exists(example, ignored))
        file = example;
    TableOptions options{.is_yearly = true};
    if (arguments.has("encoding")) options.encoding = arguments.text("encoding");
    if (arguments.has("decimal"))
        options.decimal = arguments.choice("decimal", {"point", "comma"}) == "point" ? '.' : ',';
    if (arguments.has("sheet")) options.sheet = arguments.text("sheet");
    return InputTable::read(file, options);
}

std::map<std::string, std::string> columns_to_fit(const Arguments& arguments) {
    const std::vector<std::string> roles{"year", "catch", "effort", "index", "biomass"};
    std::map<std::string, std::string> columns;
    for (const std::string& given : arguments.all("column")) {
        const std::string role = split(given, '=')[0];
        if (given.find('=') == std::string::npos || std::count(roles.begin(), roles.end(), role) == 0)
            throw InputError("--column", fmt::format("\"{}\" is not ROLE=HEADER, with a role among {}", given,
                                                     fmt::join(roles, ", ")));
        columns[role] = trimmed(std::string_view(given).substr(given.find('=') + 1));
    }
    return columns;
}

Findings fit_stock(const Arguments& arguments) {
    using namespace fitting;
    const std::string& method = arguments.choice("method", {"observation-error", "equilibrium", "schaefer"});
    if (arguments.has("free-start") && method != "observation-error")
        throw InputError("--free-start", "this is an option of --method observation-error");
    if (arguments.has("set"))
        throw InputError("--set", "fit reads a table, and has no scenario keys to change");
    const std::string& correction = arguments.choice("cochrane-orcutt", {"auto", "always", "never"});
    const double invaded_share = arguments.number("invaded-share", {0, 0.99});
    const InputTable table = table_to_fit(arguments);
    const CatchSeries series = CatchSeries::from(table, columns_to_fit(arguments));

    Findings findings{
        fmt::format("{}: the {} fit", std::filesystem::path(table.name()).filename().string(), method)};
    findings.summary = {{"method", method}, {"years", series.years.size()}};
    const auto conclude = [&](const auto& fit) {
        report(series, fit, findings);
        findings.heading("From the table to a scenario");
        std::vector<std::string> columns;
        for (const auto& [role, header] : series.headers)
            columns.push_back(fmt::format("{} from \"{}\"", role, header));
        findings.say(fmt::format("Read {} to {} ({}): {}.", series.years.front(), series.years.back(),
                                 table.form(), fmt::join(columns, ", ")));
        std::vector<std::string> unused;
        for (const std::string& header : table.headers()) {
            const auto is_it = [&](const auto& role) { return role.second == header; };
            if (std::none_of(series.headers.begin(), series.headers.end(), is_it)) unused.push_back(header);
        }
        if (!unused.empty()) findings.say(fmt::format("Passed over \"{}\".", fmt::join(unused, "\", \"")));
        for (const std::string& note : table.notes()) findings.warn(note);
        for (const std::string& doubt : series.doubts) findings.warn(doubt);
        add_scenario(series, fit, arguments.text("extends"), invaded_share, findings);
    };
    if (method == "equilibrium") {
        conclude(fit_equilibrium(series));
    } else if (method == "schaefer") {
        conclude(fit_schaefer(series, correction == "auto"     ? Correction::if_significant
                                      : correction == "always" ? Correction::always
                                                               : Correction::never));
    } else {
        const double seed = arguments.has("seed") ? arguments.number("seed", non_negative) : 1;
        conclude(fit_observation_error(
            series, {arguments.has("free-start"), arguments.integer("bootstrap", {0, 100'000}),
                     static_cast<std::uint64_t>(seed)}));
    }
    return findings;
}

}  // namespace

Command fit_command() {
    return {"fit",
            "TABLE",
            "Estimate a stock's growth, capacity and catchability from its catches",
            "TABLE is a CSV, TSV, xlsx or ods file with a row a year: year, catch, and effort, index or "
            "biomass. The name saint-brieuc-scallops stands for the shipped example. --out also writes "
            "fitted.toml, a scenario with the fitted stock.",
            "baysim fit saint-brieuc-scallops --method equilibrium --invaded-share 0.25 --out fit",
            {{"method", "M", "observation-error, schaefer or equilibrium.", "observation-error"},
             {"free-start", "",
              "Estimate the first year's stock, for a series that begins after fishing did. Otherwise it is "
              "the capacity."},
             {"bootstrap", "N", "Replicates for the intervals of observation-error; 0 for none.", "500"},
             {"cochrane-orcutt", "WHEN",
              "Correct the schaefer regression for autocorrelation: always, never, or auto, when Durbin and "
              "Watson's test finds it.",
              "auto"},
             {"column", "ROLE=HEADER",
              "The column for year, catch, effort, index or biomass, if its header is unusual; none leaves "
              "it out. May be repeated.",
              "", true},
             {"decimal", "MARK", "point or comma, where the table does not show which."},
             {"sheet", "NAME", "The sheet of a workbook, by name or number."},
             {"encoding", "NAME", "The encoding of text that is not Unicode; by default Windows-1252."},
             {"extends", "SCENARIO", "The scenario into which fitted.toml puts the stock.", "saint-brieuc"},
             {"invaded-share", "SHARE",
              "Share of the ground that the invader held during the series. fitted.toml starts there, with "
              "the capacity scaled up to the uninvaded ground.",
              "0"}},
            fit_stock};
}

}  // namespace baysim
