#include "baysim/sim/cli/map_options.hpp"

#include <set>

#include <fmt/format.h>

#include "baysim/sim/input/features.hpp"
#include "baysim/sim/input/map_reading.hpp"
#include "baysim/sim/input/survey.hpp"
#include "baysim/sim/scenario/dates.hpp"
#include "baysim/sim/scenario/layers.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

std::optional<int> whole_number(const std::string& text) {
    if (text.empty() || text.size() > 5 || text.find_first_not_of("0123456789") != std::string::npos)
        return std::nullopt;
    return std::stoi(text);
}

/// One use of --observed, as a file for each year that it stands for.
std::map<int, MapFile> dated_files(std::string given, const Arguments& arguments, const Scenario& scenario) {
    const std::optional<int> year = whole_number(given.substr(0, given.find('=')));
    if (year) given.erase(0, given.find('=') + 1);
    std::error_code error;
    const std::size_t colon = std::filesystem::exists(given, error) ? std::string::npos : given.rfind(':');
    const std::optional<int> band =
        colon == std::string::npos ? std::nullopt : whole_number(given.substr(colon + 1));
    if (band == 0) throw InputError("--observed", "bands count from 1");
    MapFile file{band ? given.substr(0, colon) : given};
    // The starting map's file, or the original of a copy, is read as the scenario says.
    if (scenario.holds("invader.map") && file.path.filename() == scenario.file("invader.map").filename()) {
        MapFile start = map_file(scenario, "invader.map");
        start.path = file.path;
        start.option_prefix = "--";
        start.decimal_option = "--decimal";
        start.band = start.year = start.last_year = std::nullopt;
        file = start;
    }
    file = described(file, arguments);
    if (band) file.band = band;
    if (arguments.has("unit")) file.unit = arguments.choice("unit", cover_units());
    const std::vector<int> years = file.kind() == MapFile::Kind::raster
                                       ? std::vector<int>{}
                                       : read_survey(file, Surveyed::invader).years();
    if (!year && years.empty())
        throw InputError("--observed",
                         fmt::format("{0} has no column of years; give its year as YEAR={0}", given));
    if (year && !years.empty() && std::count(years.begin(), years.end(), *year) == 0)
        file.refuse(fmt::format("--observed asks for {}, but its years are {}", *year,
                                fmt::join(std::set(years.begin(), years.end()), ", ")));
    std::map<int, MapFile> files;
    for (const int each : year ? std::set{*year} : std::set(years.begin(), years.end())) {
        if (!years.empty()) file.year = each;
        if (year || calendar_year_of_observation(each, scenario) > scenario.integer("time.first_year"))
            files.emplace(each, file);
    }
    if (files.empty())
        file.refuse(fmt::format("it has no year after {}, which is time.first_year",
                                scenario.integer("time.first_year")));
    return files;
}

}  // namespace

const std::vector<Option>& survey_options() {
    static const std::vector<Option> options{
        {"layer", "NAME", "The NetCDF variable, GeoPackage layer, or file within an archive."},
        {"sheet", "NAME", "The sheet of a workbook, by name or number."},
        {"column", "NAME", "The column or attribute with the values; none for sightings."},
        {"where", "COLUMN=VALUE",
         "Use only these rows, such as one species'. Put | between values. May be repeated.", "", true},
        {"role", "ROLE=COLUMN",
         fmt::format("Say which column is which, or ROLE=none. The roles are {}. May be repeated.",
                     fmt::join(column_roles(), ", ")),
         "", true},
        {"kind", "KIND", fmt::format("What the records are: {}.", fmt::join(record_kinds(), ", "))},
        {"full", "VALUE", "The count or density that is full cover."},
        {"sites", "FILE", "A second table with the positions."},
        {"projection", "EPSG:N", "The file's projection, if it states none or a wrong one."},
        {"nodata", "VALUE", "A value that means no data, if the file does not say so."},
        {"encoding", "NAME", "The encoding of text that is not Unicode; by default Windows-1252."},
        {"decimal", "MARK", "point or comma, where a table does not show which."}};
    return options;
}

std::vector<Option> with_map_options(std::vector<Option> options) {
    options.push_back({"band", "N", "The band of a raster."});
    options.insert(options.end(), survey_options().begin(), survey_options().end());
    return options;
}

MapFile described(MapFile file, const Arguments& arguments) {
    if (arguments.has("band")) file.band = arguments.integer("band", {1, 100'000});
    for (const auto& [option, field] : {std::pair{"layer", &file.layer},
                                        {"sheet", &file.layer},
                                        {"column", &file.column},
                                        {"projection", &file.projection},
                                        {"where", &file.where},
                                        {"role", &file.roles},
                                        {"encoding", &file.encoding}}) {
        if (arguments.has(option)) *field = fmt::format("{}", fmt::join(arguments.all(option), "; "));
    }
    if (arguments.has("kind")) file.record_kind = arguments.choice("kind", record_kinds());
    if (arguments.has("full")) file.full = arguments.number("full", positive);
    if (arguments.has("sites")) file.sites = arguments.text("sites");
    if (arguments.has("nodata")) file.nodata = arguments.number("nodata", any_value);
    if (arguments.has("decimal"))
        file.decimal = arguments.choice("decimal", {"point", "comma"}) == "point" ? '.' : ',';
    return file;
}

std::vector<Option> with_observed_options(std::vector<Option> options) {
    options.insert(
        options.begin(),
        {"observed", "[YEAR=]FILE",
         "A map or survey of the invader at the start of a year, counted from time.first_year. FILE:2 is a "
         "raster's second band. Without YEAR, all later years in the file's column of years. May be "
         "repeated.",
         "", true});
    options.insert(
        options.end(),
        {{"unit", "UNIT", fmt::format("Of the observed maps: {}.", fmt::join(cover_units(), ", "))},
         {"cumulative", "",
          "The maps show new finds only; a cell keeps the highest cover seen in it so far."}});
    return with_map_options(std::move(options));
}

std::vector<ObservedMap> observed_maps(const Arguments& arguments, const Scenario& scenario,
                                       const System& start, Remarks& remarks) {
    if (scenario.text("control.strategy") != "none")
        remarks.warnings.push_back(
            fmt::format("The runs carry out the strategy {}. If there was no control in the years observed, "
                        "add --set control.strategy=none.",
                        scenario.text("control.strategy")));
    std::map<int, MapFile> files;
    for (const std::string& given : arguments.all("observed")) {
        for (const auto& [year, file] : dated_files(given, arguments, scenario)) {
            if (!files.emplace(year, file).second)
                throw InputError("--observed", fmt::format("there are two maps for {}", year));
        }
    }
    if (arguments.has("until"))
        files.erase(files.upper_bound(arguments.integer("until", {1, 20'000})), files.end());
    return read_observed_maps(files, scenario, start, arguments.has("cumulative"), remarks);
}

}  // namespace baysim
