#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/files.hpp"
#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/base/result_folder.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/sim/cli/command.hpp"
#include "baysim/sim/cli/map_options.hpp"
#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/report/inspection/inspection.hpp"
#include "baysim/sim/scenario/bay_map.hpp"
#include "baysim/sim/scenario/derived.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/sim/scenario/layers.hpp"
#include "baysim/sim/scenario/port_file.hpp"
#include "baysim/sim/studies/new_bay.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

struct Shorthand {
    Option option;
    std::string key;
};

const std::vector<Shorthand>& shorthands() {
    static const std::vector<Shorthand> all{
        {{"map", "FILE", "The bay: a raster, polygons or a coastline."}, "bay.map"},
        {{"map-shows", "WHAT", "sea or land: what the map's polygons or positive cells are."},
         "bay.map_shows"},
        {{"sea-point", "LON,LAT", "A point at sea, which a coastline of lines needs."}, "bay.sea_point"},
        {{"extent", "W,S,E,N", "The part of the map to use."}, "bay.extent"},
        {{"cell", "METRES", "Side of a cell; by default, one that keeps runs quick."}, "bay.cell_m"},
        {{"depth", "FILE", "A raster of depths, with or in place of --map."}, "bay.depth"},
        {{"habitat", "FILE", "A map of habitat quality."}, "bay.habitat"},
        {{"ports", "FILE", "A table or points of ports."}, "bay.ports"},
        {{"survey", "FILE",
          "The invader's starting cover, or the stock in a model without one: a table of stations, points, "
          "polygons or a raster."},
         "invader.map"},
        {{"unit", "UNIT",
          "Of the survey, if its header does not say: fraction, percent, presence, t/ha and so on."},
         "invader.map_unit"},
        {{"name", "TEXT", "The scenario's title."}, "name"},
    };
    return all;
}

/// A shipped scenario as it is written, with its comments; nothing if it does not stand alone.
std::optional<std::map<std::string, std::string>> as_shipped(const Scenario& scenario) {
    const std::filesystem::path source = std::filesystem::weakly_canonical(scenario.source());
    const std::string text = read_bytes(source, 16 << 20);
    if (source.parent_path() != std::filesystem::weakly_canonical(shipped_folder()) ||
        text.find("\nextends") != std::string::npos)
        return std::nullopt;
    std::map<std::string, std::string> files{{"scenario.toml", text}};
    for (const auto& [name, setting] : scenario.settings()) {
        if (scenario.key(name)->type != Type::file) continue;
        for (const auto& part : gis::with_companions(scenario.file(name)))
            files[part.lexically_relative(source.parent_path()).string()] = read_bytes(part, 1 << 30);
    }
    return files;
}

std::map<std::string, std::string> without_defaults(const Scenario& scenario, const std::string& remark) {
    Scenario given = scenario;
    for (const auto& [name, setting] : scenario.settings()) {
        const bool replaced = (name == "invader.initial_share" || name.starts_with("invader.pat")) &&
                              scenario.holds("invader.map");
        if (replaced || (setting.place.empty() && name != "model")) given.unset(name);
    }
    std::map<std::string, std::string> files = resolved_files(given);
    files["scenario.toml"].insert(
        0, fmt::format("# Keys that are left out take their defaults. Paths start from this folder.\n{}",
                       remark));
    return files;
}

/// The options that describe the survey are endings of its key.
void describe_survey(Scenario& scenario, const std::string& key, const Arguments& arguments) {
    for (const Option& option : survey_options()) {
        if (!arguments.has(option.name)) continue;
        if (option.name != "decimal" && !arguments.has("survey"))
            throw InputError("--" + option.name, "this describes the file of --survey, which is not given");
        const std::string name = option.name == "decimal"
                                     ? "bay.decimal_mark"
                                     : key + (option.name == "sheet" ? "_layer" : "_" + option.name);
        const std::string text = fmt::format("{}", fmt::join(arguments.all(option.name), "; "));
        scenario.key(name)->type == Type::text
            ? scenario.set(name, text, "--" + option.name)
            : apply_change(scenario, fmt::format("{}={}", name, text), "--" + option.name);
    }
    if (!arguments.has("years")) return;
    const std::vector<std::string> ends =
        split(arguments.text("years"), arguments.text("years").find(':') != std::string::npos ? ':' : '-');
    if (ends.size() > 2) throw InputError("--years", "give a year, or FIRST:LAST");
    apply_change(scenario, key + "_year=" + ends.front(), "--years");
    if (ends.size() > 1) apply_change(scenario, key + "_last_year=" + ends.back(), "--years");
}

Scenario with_options(Scenario scenario, const std::string& surveyed, const Arguments& arguments) {
    for (const Shorthand& shorthand : shorthands()) {
        const std::string& option = shorthand.option.name;
        const std::string key =
            shorthand.key.starts_with("invader.map") ? surveyed + shorthand.key.substr(11) : shorthand.key;
        if (arguments.has(option)) apply_change(scenario, key + "=" + arguments.text(option), "--" + option);
    }
    describe_survey(scenario, surveyed, arguments);
    apply_changes(scenario, arguments.changes());
    return scenario;
}

Scenario elsewhere(const Scenario& base, const std::filesystem::path& folder) {
    Scenario scenario = without_its_place(base);
    scenario.set(
        "name",
        decode_text(std::filesystem::weakly_canonical(folder / "x").parent_path().filename().string(), "DIR")
            .text,
        "init");
    return scenario;
}

/// A reader's advice on a key of the survey, as the option of init that sets it.
std::string in_options(std::string advice, const std::string& surveyed) {
    for (const std::string ending : {"column", "where =", "where", "role =", "role", "kind", "full", "sites",
                                     "projection", "nodata", "encoding", "unit", "layer"}) {
        const std::string key = fmt::format("{}_{}", surveyed, ending);
        for (std::size_t at = advice.find(key); at != std::string::npos; at = advice.find(key, at))
            advice.replace(at, key.size(), "--" + split(ending, ' ').front());
    }
    return advice;
}

Findings start_scenario(const Arguments& arguments) {
    const std::filesystem::path folder = arguments.operands()[0];
    std::error_code missing;
    const bool is_also_out =
        arguments.folder != nullptr && std::filesystem::equivalent(folder, arguments.folder->path(), missing);
    std::optional<ResultFolder> own;
    if (!is_also_out) own.emplace(folder, arguments.has("force"), false);
    const Scenario base = load_scenario(arguments.text("from"));
    const std::string surveyed = base.key("invader.map") != nullptr ? "invader.map" : "native.map";
    bool own_bay = arguments.has("map") || arguments.has("depth");
    Scenario scenario = with_options(own_bay ? elsewhere(base, folder) : base, surveyed, arguments);

    Findings findings;
    std::string remark;
    std::unique_ptr<TemporaryFile> coast;
    try {
        if (!own_bay && arguments.has("survey") &&
            !lies_on_map(base, map_file(scenario, surveyed), surveyed)) {
            own_bay = true;
            scenario = with_options(elsewhere(base, folder), surveyed, arguments);
            coast = cut_coast(scenario, surveyed);
        }
        if (arguments.has("survey")) start_at_first_find(scenario, surveyed);
        if (Remarks unwanted; own_bay) {
            choose_cell(scenario);
            const double ratio =
                read_grid(scenario, unwanted).bay_km2() / read_grid(base, unwanted).bay_km2();
            scenario = scaled_to_area(scenario, ratio);
            fit_to_size(scenario);
            remark = fmt::format(
                "Rates, prices and costs are borrowed from another bay. Its stocks, fleet and programme "
                "are scaled by {}, the ratio of the two areas. Replace them with your own.",
                readable(ratio, 3));
        }
        if (arguments.has("invader-only")) {
            leave_only_the_invader(scenario);
            remark =
                "There is no fishery. The damage of a hectare, the cost of clearing it and the budget are "
                "guesses; replace them with your own. baysim forecast learns the rates of spread from the "
                "survey.";
        }
        finish_ports(scenario);
        if (has_own_anchors(base) && !has_own_anchors(scenario) &&
            scenario.fingerprint({"anchors."}) == base.fingerprint({"anchors."}))
            scenario = without_anchors(scenario);
        scenario.check();
        findings = inspect_scenario(scenario);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}\nNothing was written. Add --set KEY=VALUE to give a key.",
                                     in_options(error.what(), surveyed)));
    }
    std::string comment;
    for (const std::string& line : split(wrapped(remark, 100), '\n'))
        comment += line.empty() ? "" : "# " + line + "\n";
    const auto copy = scenario.fingerprint({""}) == base.fingerprint({""}) ? as_shipped(base) : std::nullopt;
    std::map<std::string, std::string> files = copy ? *copy : without_defaults(scenario, comment);
    for (const auto& block : findings.blocks) {
        const auto* picture = std::get_if<Picture>(&block);
        if (picture != nullptr && picture->name == "preview") files["preview.png"] = picture->png;
    }
    if (own) own->hand_over(files);
    if (!own) findings.files.merge(files);

    const std::string written = (folder / "scenario.toml").string();
    findings.summary["scenario"] = written;
    if (coast) findings.summary["values"]["bay.map"] = (folder / "inputs/coast.tif").string();
    if (!remark.empty()) findings.warn(remark);
    findings.heading("Next");
    findings.say(fmt::format(
        "{}Edit {}, and give it to baysim run.",
        files.contains("preview.png") ? fmt::format("Look at {}. ", (folder / "preview.png").string()) : "",
        written));
    return findings;
}

}  // namespace

Command init_command() {
    std::vector<Option> options{{"from", "NAME", "The scenario to start from.", "saint-brieuc"}};
    for (const Shorthand& shorthand : shorthands()) options.push_back(shorthand.option);
    options.push_back({"invader-only", "", "No fishery: the damage is a cost for each invaded hectare."});
    options.push_back({"years", "FIRST:LAST", "The survey's year or years that make the starting map."});
    options.insert(options.end(), survey_options().begin(), survey_options().end());
    return {"init",
            "DIR",
            "Write a scenario to start from, on your own map if you give one",
            "DIR gets scenario.toml, copies of the files that it names, and preview.png. Files may be in any "
            "projection. Without --map, a survey of another water gets its coast from the GSHHG shoreline. "
            "If the survey has dates, the scenario starts in the year of its first find.",
            "baysim init my-bay --map coast.geojson --survey survey.csv --ports ports.csv",
            options,
            start_scenario};
}

}  // namespace baysim
