#include <cmath>

#include <fmt/format.h>

#include "baysim/sim/base/files.hpp"
#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/base/words.hpp"
#include "baysim/sim/cli/command.hpp"
#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/input/features.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/report/inspection/inspection.hpp"
#include "baysim/sim/scenario/bay_map.hpp"
#include "baysim/sim/scenario/bay_source.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/sim/scenario/layers.hpp"
#include "baysim/sim/scenario/places.hpp"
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
          "The invader's starting cover: a table of stations, points, polygons or a raster."},
         "invader.map"},
        {{"unit", "UNIT",
          "Of the survey, if its header does not say: fraction, percent, presence, t/ha and so on."},
         "invader.map_unit"},
        {{"name", "TEXT", "The scenario's title."}, "name"},
    };
    return all;
}

/// Takes away all that belongs to the map of the scenario started from.
void forget_the_place(Scenario& scenario) {
    const Scenario defaults(scenario.model(), "");
    for (const Key& key : scenario.model().keys) {
        const auto belongs = [&](const char* start) { return key.name.starts_with(start); };
        if (key.name.find('[') != std::string::npos) continue;
        if (key.type == Type::list &&
            (belongs("ports") || belongs("zones") || belongs("events") || belongs("invader.spots"))) {
            scenario.clear(key.name);
        } else if (belongs("bay.") || belongs("invader.pattern") || belongs("invader.map") ||
                   belongs("native.map") || belongs("anchors.") || belongs("time.first_year") ||
                   key.type == Type::file) {
            scenario.unset(key.name);
            if (key.fallback) scenario.set(key.name, *key.fallback, "", key.basis);
        }
    }
}

/// So that each km² has the stocks, fishing and dredging that it has in the scenario started from.
void scale_to_area(Scenario& scenario, double ratio) {
    const auto scale = [&](const std::string& name, double power) {
        const Key* key = scenario.key(name);
        if (key == nullptr || !scenario.has(name) || scenario.find(name)->place == "--set") return;
        double value = std::stod(fmt::format("{:.3g}", scenario.number(name) * std::pow(ratio, power)));
        if (key->type == Type::integer) value = std::ceil(value);
        scenario.set(name, std::clamp(value, key->range.low, key->range.high), "scaled to the bay's area");
    };
    for (const char* key : {"native.capacity", "native.initial", "invader.capacity", "fleet.effort",
                            "fleet.vessels", "measures.effort_cap", "measures.catch_cap", "control.budget",
                            "viability.min_native_stock", "viability.min_margin"})
        scale(key, 1);
    for (const Section& stage : scenario.entries("control.stages")) {
        for (const char* key : {"tonnes", "hours", "money", "hectares"}) scale(stage.prefix() + key, 1);
    }
    scale("fleet.catchability", -1);
    scale("invader.spread_by_fishing", -1);
    scale("control.catchability", -scenario.number("control.elasticity"));
}

/// A round size of cell, if the map's own would make runs slow, or if shapes would get too few cells.
void choose_cell(Scenario& scenario) {
    constexpr double quick_cells = 600'000;
    const Frame frame = read_frame(scenario);
    const double wanted = frame.cell_m * std::sqrt(static_cast<double>(frame.size()) / quick_cells);
    if (scenario.has("bay.cell_m") || (wanted <= frame.cell_m && frame.size() >= 2500)) return;
    const bool coarser = wanted > frame.cell_m;
    if (!coarser && map_file(scenario, BaySource::key_in(scenario)).kind() == MapFile::Kind::raster) return;
    const double metres = coarser ? wanted : 5 * wanted;
    const double power = std::pow(10, std::floor(std::log10(metres)));
    scenario.set("bay.cell_m",
                 std::clamp(power * (metres > 5 * power   ? 10
                                     : metres > 2 * power ? 5
                                                          : 2),
                            1.0, 1e5),
                 "init");
}

void start_at_first_survey(Scenario& scenario) {
    const MapFile survey = map_file(scenario, "invader.map");
    if (survey.kind() == MapFile::Kind::raster) return;
    const std::vector<int> years = Features(survey).years();
    if (years.empty()) return;
    const std::int64_t first = survey.year.value_or(*std::min_element(years.begin(), years.end()));
    scenario.set("invader.map_year", first, "init");
    if (scenario.find("time.first_year")->place != "--set") scenario.set("time.first_year", first, "init");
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

Findings start_scenario(const Arguments& arguments) {
    const std::filesystem::path folder = arguments.operands()[0];
    check_output_folder(folder, arguments.has("force"));
    const Scenario base = load_scenario(arguments.text("from"));
    Scenario scenario = base;
    const bool own_bay = arguments.has("map") || arguments.has("depth");
    if (own_bay) {
        forget_the_place(scenario);
        scenario.set(
            "name",
            decode_text(std::filesystem::weakly_canonical(folder / "x").parent_path().filename().string(),
                        "DIR")
                .text,
            "init");
    }
    for (const Shorthand& shorthand : shorthands()) {
        const std::string& option = shorthand.option.name;
        if (arguments.has(option))
            apply_change(scenario, shorthand.key + "=" + arguments.text(option), "--" + option);
    }
    for (const std::string& change : arguments.changes()) apply_change(scenario, change);

    Findings findings;
    std::string remark;
    try {
        add_ports_of_file(scenario);
        if (arguments.has("survey")) start_at_first_survey(scenario);
        if (own_bay) choose_cell(scenario);
        if (Remarks unwanted; own_bay && scenario.model().name == "space-competition") {
            const double ratio =
                read_grid(scenario, unwanted).bay_km2() / read_grid(base, unwanted).bay_km2();
            scale_to_area(scenario, ratio);
            remark = fmt::format(
                "Rates, prices and costs are borrowed from another bay. Its stocks, fleet and programme "
                "are scaled by {}, the ratio of the two areas. Replace them with your own.",
                readable(ratio, 3));
        }
        if (has_own_anchors(base) && !has_own_anchors(scenario) &&
            scenario.fingerprint({"anchors."}) == base.fingerprint({"anchors."}))
            scenario = without_anchors(scenario);
        scenario.check();
        findings = inspect_scenario(scenario);
    } catch (const InputError& error) {
        throw InputError(
            fmt::format("{}\nNothing was written. Add --set KEY=VALUE to give a key.", error.what()));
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
    write_whole(folder, files);

    const std::string written = (folder / "scenario.toml").string();
    findings.summary["scenario"] = written;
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
    return {"init",
            "DIR",
            "Write a scenario to start from, on your own map if you give one",
            "DIR gets scenario.toml, copies of the files that it names, and preview.png. Files may be in any "
            "projection. If the survey has a column of years, the scenario starts in the first.",
            "baysim init my-bay --map coast.gpkg --survey survey.xlsx --ports ports.csv",
            options,
            start_scenario};
}

}  // namespace baysim
