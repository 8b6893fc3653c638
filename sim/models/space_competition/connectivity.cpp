#include "baysim/sim/models/space_competition/connectivity.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/input/flow_table.hpp"
#include "baysim/sim/input/site_file.hpp"
#include "baysim/sim/scenario/file_names.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/sim/scenario/layers.hpp"
#include "baysim/world/error.hpp"

namespace baysim::space_competition {
namespace {

constexpr std::size_t most_links_in_all = 100'000'000;

using Matrices = std::vector<Connectivity::Matrix>;

std::string text_or_none(const Scenario& scenario, const std::string& key) {
    return scenario.has(key) ? scenario.text(key) : "";
}

std::vector<FlowTable> read_tables(const Scenario& scenario, const std::string& key) {
    const MapFile described = map_file(scenario, key + "_file");
    const FlowOptions options{
        scenario.text(key + "_sources") == "rows",
        described.column,
        {described.decimal, described.layer, described.decimal_option, described.option("layer")},
        key};
    std::vector<FlowTable> tables;
    std::size_t links = 0;
    for (const std::filesystem::path& file : scenario.files(key + "_file")) {
        for (const FlowTable::Period& period : tables.emplace_back(read_flows(file, options)).periods)
            links += period.links.size();
        if (links > most_links_in_all)
            scenario.refuse(
                key + "_file",
                fmt::format("there are more than {} links in all, which is the limit", most_links_in_all));
    }
    return tables;
}

/// Refuses matrices that are not of the same sites.
std::vector<std::string> ids_of(const std::vector<FlowTable>& tables,
                                const std::vector<std::filesystem::path>& files) {
    std::set<std::string> all;
    for (const FlowTable& table : tables) all.insert(table.ids.begin(), table.ids.end());
    for (std::size_t i = 0; i < tables.size(); ++i) {
        if (!tables[i].is_square || tables[i].ids.size() == all.size()) continue;
        for (const std::string& id : tables[i].ids) all.erase(id);
        throw InputError(files[i].string(),
                         fmt::format("it lacks the id {}, which another of the matrices has",
                                     some_ids({all.begin(), all.end()})));
    }
    std::vector<std::string> ids(all.begin(), all.end());
    std::sort(ids.begin(), ids.end(), id_comes_before);
    return ids;
}

bool link_comes_before(const Link& a, const Link& b) {
    return a.from != b.from ? a.from < b.from : a.to < b.to;
}

/// By counting, first on the destinations and then on the sources.
void sort_links(Links& links, std::size_t sites) {
    if (std::is_sorted(links.begin(), links.end(), link_comes_before)) return;
    Links sorted(links.size());
    for (Site Link::*end : {&Link::to, &Link::from}) {
        std::vector<std::size_t> next(sites + 1);
        for (const Link& link : links) ++next[link.*end + 1U];
        std::partial_sum(next.begin(), next.end(), next.begin());
        for (const Link& link : links) sorted[next[link.*end]++] = link;
        links.swap(sorted);
    }
}

/// The one number of four figures in a name, if it could be a year.
std::optional<int> year_in_name(const std::string& name) {
    std::vector<int> years;
    for (std::size_t at = name.find_first_of("0123456789"); at != std::string::npos;) {
        const std::size_t end = std::min(name.find_first_not_of("0123456789", at), name.size());
        if (end - at == 4 && (name[at] == '1' || name[at] == '2'))
            years.push_back(std::stoi(name.substr(at, 4)));
        at = name.find_first_of("0123456789", end);
    }
    return years.size() == 1 ? std::optional(years.front()) : std::nullopt;
}

/// With their sites numbered as `ids` has them.
Matrices matrices_of(std::vector<FlowTable> tables, const std::vector<std::string>& ids,
                     const Scenario& scenario, const std::string& key) {
    const std::vector<std::filesystem::path> files = scenario.files(key + "_file");
    const std::vector<double> years =
        scenario.has(key + "_years") ? scenario.numbers(key + "_years") : std::vector<double>{};
    if (!years.empty() && years.size() != files.size())
        scenario.refuse(key + "_years",
                        fmt::format("there are {} years for {} files", years.size(), files.size()));
    Matrices matrices;
    for (std::size_t i = 0; i < tables.size(); ++i) {
        std::vector<Site> numbers;
        for (const std::string& id : tables[i].ids)
            numbers.push_back(static_cast<Site>(
                std::lower_bound(ids.begin(), ids.end(), id, id_comes_before) - ids.begin()));
        for (FlowTable::Period& period : tables[i].periods) {
            Links& links = period.links;
            for (Link& link : links) link = {numbers[link.from], numbers[link.to], link.share};
            sort_links(links, ids.size());
            const auto twice = std::adjacent_find(
                links.begin(), links.end(),
                [](const Link& a, const Link& b) { return a.from == b.from && a.to == b.to; });
            if (twice != links.end())
                throw InputError(files[i].string(),
                                 fmt::format("the link from \"{}\" to \"{}\" is given twice. Links of "
                                             "different times need a column called time",
                                             ids[twice->from], ids[twice->to]));
            std::erase_if(links, [](const Link& link) { return link.share == 0; });
            const std::string name = files[i].filename().string();
            const std::optional<int> year = !years.empty()        ? static_cast<int>(years[i])
                                            : period.time.empty() ? year_in_name(files[i].stem().string())
                                                                  : cells::year_of_date(period.time);
            matrices.push_back({period.time.empty() ? name : fmt::format("{} at {}", name, period.time), year,
                                std::move(links)});
        }
    }
    return matrices;
}

/// The site that has the most at one end of its links, in any of the matrices.
struct Busiest {
    double total = 0;
    Site site = 0;
    std::string matrix{};
};

Busiest busiest_of(const Matrices& matrices, std::size_t sites, Site Link::*end) {
    Busiest busiest;
    for (const Connectivity::Matrix& matrix : matrices) {
        std::vector<double> totals(sites);
        for (const Link& link : matrix.links) totals[link.*end] += link.share;
        const auto most = std::max_element(totals.begin(), totals.end());
        if (*most > busiest.total) busiest = {*most, static_cast<Site>(most - totals.begin()), matrix.name};
    }
    return busiest;
}

/// One factor serves every site and every matrix, so what one loses beside another stays lost.
void turn_into_shares(Connectivity& all, const Scenario& scenario, const std::string& key,
                      const std::string& name) {
    constexpr double rounding = 1.01;
    const Sites& sites = all.sites;
    const auto multiply = [&](auto factor) {
        for (Connectivity::Matrix& matrix : all.matrices) {
            for (Link& link : matrix.links) link.share = static_cast<float>(link.share * factor(link));
        }
    };
    const auto per_cell = [&](const Link& link) {
        return sites.size(link.from) > 0 ? 1 / sites.size(link.from) : 0;
    };
    const bool are_counts = scenario.has(key + "_released");
    if (are_counts)
        multiply([share = 1 / scenario.number(key + "_released")](const Link& /*link*/) { return share; });
    const std::string kind = scenario.has(key + "_values") ? scenario.text(key + "_values")
                             : are_counts                  ? "shares"
                                                           : "";
    if (kind == "flows") multiply(per_cell);
    const Busiest busiest =
        busiest_of(all.matrices, sites.count(), kind == "arrivals" ? &Link::to : &Link::from);
    if (busiest.total == 0) scenario.refuse(key + "_file", "every flow is 0");
    const std::string most = fmt::format("the site \"{}\" {} {} in all", all.ids[busiest.site],
                                         kind == "arrivals" ? "receives" : "sends", readable(busiest.total));
    if ((kind == "shares" || kind == "arrivals") && busiest.total > rounding)
        scenario.refuse(key + "_values", fmt::format("in {}, {}, and shares add up to 1 at most. Check "
                                                     "{}_sources, or take them as relative or flows",
                                                     busiest.matrix, most, key));
    if (kind == "arrivals") {
        multiply([&](const Link& link) { return sites.size(link.to) * per_cell(link); });
        all.remarks.notes.push_back(
            fmt::format("{}: its values were taken as shares of what each site receives.", name));
    } else if (kind == "shares" || (kind.empty() && busiest.total <= rounding)) {
        all.remarks.notes.push_back(
            fmt::format("{}: its values were taken as shares of each site's larvae.", name));
    } else {
        multiply([&](const Link& /*link*/) { return 1 / busiest.total; });
        all.remarks.notes.push_back(fmt::format(
            "{}: its values were taken as {}, and scaled by one factor so that the site \"{}\" loses no "
            "larvae.",
            name, kind == "flows" ? "amounts from whole sites, divided by their areas" : "relative shares",
            all.ids[busiest.site]));
        if (kind.empty())
            all.remarks.warnings.push_back(
                fmt::format("{}: {}, so its values are not shares of a site's larvae, and were taken as "
                            "relative. If they are amounts from whole sites, set {}_values = \"flows\".",
                            name, most, key));
    }
}

Links mean_of_links(std::span<const Connectivity::Matrix> matrices) {
    Links sum;
    for (const Connectivity::Matrix& matrix : matrices) {
        Links both;
        std::merge(sum.begin(), sum.end(), matrix.links.begin(), matrix.links.end(), std::back_inserter(both),
                   link_comes_before);
        sum.clear();
        for (const Link& link : both) {
            if (sum.empty() || link_comes_before(sum.back(), link)) sum.push_back({link.from, link.to, 0});
            sum.back().share += link.share;
        }
    }
    for (Link& link : sum) link.share /= static_cast<float>(matrices.size());
    return sum;
}

/// A year's spawnings add up, so its matrices become one.
void gather_years(Connectivity& all, const std::string& name) {
    Matrices& matrices = all.matrices;
    if (!std::all_of(matrices.begin(), matrices.end(),
                     [](const auto& matrix) { return matrix.year.has_value(); })) {
        for (Connectivity::Matrix& matrix : matrices) matrix.year.reset();
        return;
    }
    const std::size_t before = matrices.size();
    std::map<int, Matrices> by_year;
    for (Connectivity::Matrix& matrix : matrices)
        by_year[matrix.year.value_or(0)].push_back(std::move(matrix));
    matrices.clear();
    for (auto& [year, own] : by_year)
        matrices.push_back(own.size() == 1 ? std::move(own.front())
                                           : Connectivity::Matrix{fmt::format("the mean of {}", year), year,
                                                                  mean_of_links(own)});
    if (matrices.size() < before)
        all.remarks.notes.push_back(
            fmt::format("{}: matrices of the same year were averaged, which leaves {} of {}.", name,
                        matrices.size(), before));
}

void remark_on_cover(Connectivity& all, const Scenario& scenario, const std::string& key) {
    const std::string name = scenario.file(key + "_sites").filename().string();
    std::vector<std::string> outside;
    double cells = 0;
    for (std::size_t site = 0; site < all.sites.count(); ++site) {
        cells += all.sites.size(site);
        if (all.sites.size(site) == 0) outside.push_back(all.ids[site]);
    }
    if (cells == 0) scenario.refuse(key + "_sites", "none of the sites has a cell in the bay");
    if (!outside.empty())
        all.remarks.warnings.push_back(
            fmt::format("{}: {} of its {} sites have no cell in the bay: {}. They send nothing, and what "
                        "goes to them is lost. If they are too small for the grid, lower bay.cell_m.",
                        name, outside.size(), all.ids.size(), some_ids(outside)));
    const double share = cells / static_cast<double>(all.bay->grid.bay().size());
    if (share < 0.9995)
        (share < 0.9 ? all.remarks.warnings : all.remarks.notes)
            .push_back(fmt::format("{}: its sites cover {} of the bay. The matrix takes no larvae to the "
                                   "rest, and loses those from it.",
                                   name, percent(share)));
}

std::shared_ptr<Connectivity> read_connectivity(const Scenario& scenario, const std::string& key,
                                                const std::shared_ptr<const Bay>& bay) {
    const std::vector<std::filesystem::path> files = scenario.files(key + "_file");
    const std::string name = files_in_words(files);
    std::vector<FlowTable> tables = read_tables(scenario, key);
    Remarks remarks;
    for (std::size_t i = 0; i < tables.size(); ++i) {
        for (const std::string& note : tables[i].notes) {
            if (remarks.notes.size() < 10)
                remarks.notes.push_back(fmt::format("{}: {}", files[i].filename().string(), note));
        }
    }
    const SiteFile site_file(map_file(scenario, key + "_sites"), text_or_none(scenario, key + "_id"),
                             key + "_id");
    const std::vector<std::string> linked = ids_of(tables, files);
    const std::vector<std::string> own_ids = site_file.join(
        linked,
        std::any_of(tables.begin(), tables.end(), [](const FlowTable& table) { return table.is_square; }),
        remarks);
    if (linked.size() < own_ids.size())
        remarks.warnings.push_back(
            fmt::format("{} has no link for {} of the {} sites, which neither send nor receive.", name,
                        own_ids.size() - linked.size(), own_ids.size()));
    std::vector<std::vector<Cell>> own_cells = site_file.cells_on(
        bay->grid,
        scenario.has(key + "_reach_m") ? std::optional(scenario.number(key + "_reach_m")) : std::nullopt,
        remarks);

    std::vector<std::size_t> order(own_ids.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [&](std::size_t a, std::size_t b) { return id_comes_before(own_ids[a], own_ids[b]); });
    std::vector<std::string> ids;
    std::vector<std::vector<Cell>> cells;
    for (const std::size_t site : order) {
        ids.push_back(own_ids[site]);
        cells.push_back(std::move(own_cells[site]));
    }
    auto all = std::make_shared<Connectivity>(Connectivity{bay,
                                                           ids,
                                                           Sites(bay->grid, std::move(cells)),
                                                           matrices_of(std::move(tables), ids, scenario, key),
                                                           {},
                                                           std::move(remarks)});
    remark_on_cover(*all, scenario, key);
    turn_into_shares(*all, scenario, key, name);
    gather_years(*all, name);
    if (all->matrices.size() > 1) all->mean = mean_of_links(all->matrices);
    const Links& usual = all->matrices.size() > 1 ? all->mean : all->matrices.front().links;
    all->remarks.notes.push_back(
        fmt::format("{}: with its {} as the sources, its {} links keep {} of the larvae of an even bay. The "
                    "rest are lost.",
                    name, scenario.text(key + "_sources"), readable(static_cast<double>(usual.size())),
                    percent(all->share_kept(usual))));
    return all;
}

}  // namespace

const Links& Connectivity::chosen(const Scenario& scenario, const std::string& key) const {
    if (!scenario.has(key + "_number")) return matrices.size() == 1 ? matrices.front().links : mean;
    const auto number = static_cast<std::size_t>(scenario.integer(key + "_number"));
    if (number > matrices.size())
        scenario.refuse(key + "_number", fmt::format("there are only {} matrices", matrices.size()));
    return matrices[number - 1].links;
}

double Connectivity::share_kept(const Links& links) const {
    double kept = 0;
    for (const Link& link : links) kept += sites.size(link.to) > 0 ? link.share * sites.size(link.from) : 0;
    return kept / static_cast<double>(bay->grid.bay().size());
}

std::shared_ptr<const Connectivity> shared_connectivity(const Scenario& scenario, const std::string& key,
                                                        Cache& cache) {
    std::vector<std::string> read;
    for (const char* ending :
         {"_file", "_sources", "_values", "_released", "_sites", "_id", "_reach_m", "_years"})
        read.push_back(key + ending);
    // Each set of files is a kind of its own, so that those of many years do not push each other out of the
    // cache.
    return cache.get<Connectivity>(
        key + scenario.text(key + "_file"),
        scenario.fingerprint_of(trait::sets_bay) + scenario.fingerprint(read),
        [&] { return read_connectivity(scenario, key, shared_bay(scenario, cache)); });
}

}  // namespace baysim::space_competition
