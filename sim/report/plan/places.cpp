#include <numeric>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/report/phrases.hpp"
#include "baysim/sim/report/plan/parts.hpp"
#include "baysim/sim/report/reporting.hpp"
#include "baysim/sim/report/studies/areas.hpp"

namespace baysim::planning {
namespace {

Areas cells_of(const SeasonOfWork& season) {
    Areas areas;
    areas.reserve(season.areas.size());
    for (const WorkArea& area : season.areas) areas.push_back(area.cells);
    return areas;
}

Table table_of_season(const Plan& plan, const SeasonOfWork& season, const std::string& name) {
    const Grid& grid = plan.pilot->forecast.bay.grid;
    const std::string& currency = plan.scenario.text("currency");
    Table table = table_of_areas(name, grid, cells_of(season));
    table.columns.insert(table.columns.end(), {{"hectares", "Area", "ha", 4, 1, 0},
                                               {"tonnes", "To lift", "t", 4, 1, 0},
                                               {"hours", "Pumping", "h", 4, 1, 1},
                                               {"cost", "Cost", currency, 4, 1, 0},
                                               {"value_per_cost", "Value/cost", "", 4, 1, 1},
                                               {"description"}});
    for (std::size_t rank = 0; rank < season.areas.size(); ++rank) {
        const WorkArea& area = season.areas[rank];
        const double hectares = static_cast<double>(area.cells.size()) * grid.cell_hectares();
        table.rows[rank].insert(table.rows[rank].end(),
                                {hectares, area.tonnes, area.hours, area.cost, area.value / area.cost,
                                 fmt::format("{} ha; {} t; {} h of pumping; {} {}", readable(hectares, 3),
                                             readable(area.tonnes, 3), readable(area.hours, 3),
                                             readable(area.cost, 3), currency)});
    }
    return table;
}

void add_season_files(Findings& findings, const Plan& plan, const SeasonOfWork& season, const Table& table) {
    const Grid& grid = plan.pilot->forecast.bay.grid;
    const Json features = features_of(grid, cells_of(season), table, "Area");
    findings.files[table.name + ".geojson"] = features.dump() + "\n";
    findings.add(table);
    if (grid.frame().projection.empty()) return;
    const std::string title =
        fmt::format("{}: dredging in {}", plan.scenario.text("name"), year_named(plan.scenario, season.year));
    findings.files[table.name + ".kml"] = to_kml(features, title);
    findings.files[table.name + ".gpx"] = to_gpx(features, title);
}

Picture picture_of(const Plan& plan, const SeasonOfWork& season, const std::string& name,
                   const std::string& title, const std::string& caption) {
    const System& system = plan.pilot->run.system();
    const Grid& grid = system.bay().grid;
    Field cover = grid.field();
    for (std::size_t i = 0; i < grid.bay().size(); ++i) cover[grid.bay()[i]] = plan.solution.opening.cover[i];
    MapContent content{{system.layers().front(), std::move(cover)}};
    content.marks.resize(grid.field_size());
    for (const WorkArea& area : season.areas) {
        for (const Cell cell : area.cells) content.marks[cell].work = 255;
    }
    MapPicture picture(system.bay(), content, title);
    mark_areas(picture, grid, cells_of(season));
    return {name, caption, picture.image().png()};
}

}  // namespace

void add_map_of_season(Findings& findings, const Plan& plan) {
    const SeasonOfWork& season = plan.season;
    if (season.areas.empty()) return;
    const bool is_placed = !plan.pilot->forecast.bay.grid.frame().projection.empty();
    findings.add(picture_of(plan, season, "next-season",
                            "Where to dredge in " + year_named(plan.scenario, season.year),
                            fmt::format("The areas are purple, over the cover {}, and numbered as in the "
                                        "table. Drawn this compactly, they keep {} of "
                                        "the value of the best cells. {}",
                                        season.year > 1 ? "that is forecast for that year" : "at the start",
                                        percent(season.kept, 0),
                                        is_placed ? "A skipper can load next-season.gpx, .kml or .geojson."
                                                  : "The map has no projection, so next-season.geojson is in "
                                                    "its metres, and there is no KML or GPX.")));
}

void add_next_season(Findings& findings, const Plan& plan) {
    if (plan.request.is_mixed) return;
    const SeasonOfWork& season = plan.season;
    Table table = table_of_season(plan, season, "next-season");
    findings.summary["next_season"] = {
        {"year", season.year}, {"value_kept", season.kept}, {"areas", to_json(table)}};
    add_season_files(findings, plan, season, table);
    if (season.areas.empty()) return;
    table.name.clear();
    table.title = table.rows.size() > areas_shown ? "The first areas, by value less cost"
                                                  : "The areas, by value less cost";
    table.rows.resize(std::min(table.rows.size(), areas_shown));
    findings.add(table);
}

void add_other_choices(Findings& findings, const Plan& plan) {
    if (plan.request.is_mixed) return;
    findings.heading("Other good choices");
    if (plan.adopts_a_rival()) findings.say("These are of the searched plan, which was not adopted.");
    findings.summary["alternatives"] = Json::array();
    const Bay& bay = plan.pilot->forecast.bay;
    const std::string among = plan.worlds > 0 ? fmt::format("{} possible worlds", plan.worlds)
                                              : fmt::format("{} best plans", plan.alternatives.size() + 1);
    const bool map_is_drawn =
        std::ranges::any_of(Uncertainty(plan.scenario).unknowns(),
                            [](const Unknown& unknown) { return unknown.kind == Unknown::Kind::seed; });
    add_map(
        findings, bay, {{"chosen", "Share of plans", "", Layer::Theme::value, 1}, plan.chosen}, "chosen",
        "How often each place is chosen",
        plan.worlds == 0 && plan.alternatives.empty()
            ? fmt::format("The places that the searched plan dredges in its first {} years.", early_years)
            : fmt::format("The share of the {} in which a place is dredged in the first {} years of work.{}",
                          among, early_years,
                          map_is_drawn
                              ? " Each world has another starting map, so a survey would sharpen this most."
                              : ""));
    if (plan.season.areas.empty()) return;
    if (plan.alternatives.empty())
        findings.say(
            fmt::format("No plan that stays away from next season's areas for {} years keeps {} of the gain "
                        "from dredging.",
                        early_years, percent(nearly_as_good, 0)));
    for (std::size_t number = 1; number <= plan.alternatives.size(); ++number) {
        const Alternative& other = plan.alternatives[number - 1];
        const std::string name = fmt::format("alternative-{}", number);
        add_season_files(findings, plan, other.season, table_of_season(plan, other.season, name));
        findings.summary["alternatives"].push_back(
            {{"name", name}, {"share_of_gain", other.share}, {"areas", other.season.areas.size()}});
        const std::string words = fmt::format(
            "stays away from the first areas of the plan{} for {} years, and keeps {} of the gain from "
            "dredging, by the smooth model.",
            number > 1 ? " and of the alternatives before it" : "", early_years, percent(other.share));
        findings.say(fmt::format("Alternative {} {}", number, words));
        findings.add(picture_of(plan, other.season, name, fmt::format("Alternative {}", number),
                                "Its first season's areas."));
    }
}

void add_lookout(Findings& findings, const Plan& plan) {
    if (plan.request.is_mixed) return;
    const Lookout& lookout = plan.lookout;
    const double samples = std::accumulate(lookout.samples.begin(), lookout.samples.end(), 0.0);
    findings.summary["survey"] = {
        {"samples", samples},
        {"money", lookout.money},
        {"share_of_budget", plan.scope.even_money > 0 ? lookout.money / plan.scope.even_money : 0},
        {"expected_foundings", lookout.expected},
        {"found", lookout.found},
        {"saved", lookout.saved}};
    if (samples < 1) return;
    const Bay& bay = plan.pilot->forecast.bay;
    std::vector<double> density = lookout.samples;
    for (Ground ground = 0; ground < density.size(); ++ground)
        density[ground] /= bay.grounds.size(ground) * bay.grid.cell_hectares() / 100;
    findings.heading("Where to look");
    findings.say(
        fmt::format("Ground that is taken for clean should hold about {} new patches. These samples would "
                    "find {} of them, and save {}. "
                    "The last sample brings in as much as the same money would in clearing.",
                    roughly(lookout.expected, ""), percent(lookout.found / lookout.expected, 0),
                    roughly(lookout.saved, plan.scenario.text("currency"))));
    add_map(findings, bay,
            {{"survey", "Samples", "1/km²", Layer::Theme::value, 0}, bay.blend().spread(density)}, "survey",
            "Where to look for new patches",
            "Samples go where a patch is likely, and would do most harm if it were missed.");
}

}  // namespace baysim::planning
