#include "baysim/sim/report/studies/connectivity.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/report/reporting.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/outlines.hpp"

namespace baysim {
namespace {

constexpr std::size_t most_sites_in_a_square = 3000;

/// Shares of what a site releases.
struct SiteFlows {
    double kept = 0;
    double sent = 0;
    double received = 0;  ///< if every site releases as much for its area
};

std::string square_csv(const std::vector<std::string>& ids, const Links& links) {
    std::string text = fmt::format(",{}\n", fmt::join(ids, ","));
    auto link = links.begin();
    for (std::size_t from = 0; from < ids.size(); ++from) {
        text += ids[from];
        for (std::size_t to = 0; to < ids.size(); ++to)
            text += link != links.end() && link->from == from && link->to == to
                        ? fmt::format(",{}", (link++)->share)
                        : ",0";
        text += '\n';
    }
    return text;
}

std::string outlines_as_geojson(const ImpliedMatrix& result) {
    Json features = Json::array();
    for (std::size_t site = 0; site < result.ids.size(); ++site)
        features.push_back(
            {{"type", "Feature"}, {"properties", {{"id", result.ids[site]}}}, {"geometry", nullptr}});
    std::vector<std::vector<Cell>> patches = result.sites.cells();
    std::erase_if(patches, [](const std::vector<Cell>& cells) { return cells.empty(); });
    const std::vector<std::string> outlines = gis::outlines_of(result.sites.grid(), patches);
    for (std::size_t site = 0, drawn = 0; site < result.ids.size(); ++site) {
        if (result.sites.size(site) > 0) features[site]["geometry"] = Json::parse(outlines[drawn++]);
    }
    return Json{{"type", "FeatureCollection"}, {"features", features}}.dump() + "\n";
}

void add_matrix_files(Findings& findings, const ImpliedMatrix& result) {
    std::vector<std::string> ids = result.ids;
    for (std::string& id : ids) id = escape_csv(id);
    std::string rows;
    for (const Link& link : result.links)
        rows += fmt::format("{},{},{}\n", ids[link.from], ids[link.to], link.share);
    findings.files["links.csv"] = "id1,id2,value\n" + rows;
    findings.files["boundary.csv"] = "id1,id2,boundary\n" + rows;
    findings.files["sites.geojson"] = outlines_as_geojson(result);
    if (ids.size() <= most_sites_in_a_square) {
        findings.files["matrix.csv"] = square_csv(ids, result.links);
    } else {
        findings.say(fmt::format("With more than {} sites there is no matrix.csv, and links.csv has it all.",
                                 most_sites_in_a_square));
    }
}

}  // namespace

Findings findings_of(const ImpliedMatrix& result, bool files) {
    const Scenario& scenario = result.start.scenario();
    const Bay& bay = result.start.system().bay();
    const Sites& sites = result.sites;
    std::vector<SiteFlows> flows(sites.count());
    for (const Link& link : result.links) {
        (link.from == link.to ? flows[link.from].kept : flows[link.from].sent) += link.share;
        flows[link.to].received += link.share * sites.size(link.from) / sites.size(link.to);
    }
    Table table{"sites",
                "",
                {{"id", "Site"},
                 {"km2", "Area", "km²"},
                 percent_column("kept", "Stay", 1),
                 percent_column("sent", "Go to other sites", 1),
                 percent_column("lost", "Go to none", 1),
                 {"received", "Received for each released", "", 3}}};
    Field sent = bay.grid.field(NAN);
    SiteFlows all;
    double cells = 0;
    for (std::size_t site = 0; site < sites.count(); ++site) {
        const SiteFlows& own = flows[site];
        table.rows.push_back({result.ids[site], sites.size(site) * bay.grid.cell_hectares() / 100, own.kept,
                              own.sent, std::max(0.0, 1 - own.kept - own.sent), own.received});
        for (const Cell cell : sites.cells()[site]) sent[cell] = static_cast<float>(own.sent);
        all.kept += own.kept * sites.size(site);
        all.sent += own.sent * sites.size(site);
        cells += sites.size(site);
    }
    if (cells == 0) throw InputError("--sites", "none of the sites has a cell in the bay");

    Findings findings = open_findings(scenario, "connectivity");
    findings.summary.update({{"sources", "rows"},
                             {"links", result.links.size()},
                             {"kept", all.kept / cells},
                             {"sent", all.sent / cells},
                             {"sites", to_json(table)}});
    findings.answer(
        fmt::format("Of the invader's offspring from {} sites, {} stay in their own, {} go to another by {} "
                    "links, and {} reach none.",
                    readable(static_cast<double>(sites.count())), percent(all.kept / cells),
                    percent(all.sent / cells), readable(static_cast<double>(result.links.size())),
                    percent(std::max(0.0, 1 - (all.kept + all.sent) / cells))));
    findings.say(
        "Rows are the sources. Each value is the share of the offspring, released evenly over a site, that "
        "all the channels together bring to another. Spread by fishing is not in it.");
    findings.add(table);
    table.name.clear();
    table.title = "The sites that send most to others";
    std::stable_sort(table.rows.begin(), table.rows.end(), [](const auto& a, const auto& b) {
        return std::get<double>(a[1]) * std::get<double>(a[3]) >
               std::get<double>(b[1]) * std::get<double>(b[3]);
    });
    table.rows.resize(std::min<std::size_t>(table.rows.size(), 10));
    findings.add(table);
    for (const std::string& warning : result.remarks.warnings) findings.warn(warning);
    for (const std::string& note : result.remarks.notes) findings.say(note);
    if (!files) {
        findings.say("With --out, it writes the matrix.");
    } else {
        add_map(findings, bay,
                {{"sent", "Offspring that go to other sites", "share", Layer::Theme::pressure, 0}, sent},
                "sent", "What each site sends to others",
                "The share of each site's offspring that settle in another.");
        add_matrix_files(findings, result);
    }
    add_assumptions(findings, scenario, result.start.system());
    return findings;
}

}  // namespace baysim
