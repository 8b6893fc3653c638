#include "baysim/sim/studies/forecast/hindcast.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "baysim/sim/studies/forecast/baselines.hpp"
#include "baysim/world/error.hpp"

namespace baysim::forecasting {
namespace {

/// Those within the lead, or else the next that has a survey.
std::vector<int> years_after(const Evidence& evidence, int origin, int lead) {
    std::vector<int> years;
    for (const int year : evidence.years()) {
        if (year > origin && (years.empty() || year <= origin + lead)) years.push_back(year);
    }
    return years;
}

/// The records that could have been a miss.
std::vector<Look> stations_in(const Evidence& evidence) {
    std::vector<Look> looks = evidence.looks;
    if (!evidence.has_only_sightings())
        std::erase_if(looks, [](const Look& look) { return look.kind == RecordKind::sightings; });
    return looks;
}

std::vector<int> origins_for(const Evidence& evidence, const HindcastRequest& request) {
    constexpr std::size_t most_origins = 8;
    std::vector<int> possible;
    for (const int year : evidence.years()) {
        const Evidence known = evidence.until(year);
        if (year < evidence.looks.back().year &&
            known.has_only_sightings() == evidence.has_only_sightings() &&
            can_fit_baselines(stations_in(known)))
            possible.push_back(year);
    }
    if (possible.empty())
        throw InputError(
            fmt::format("a hindcast needs surveys of three years from the first find: two to fit the "
                        "baselines on, and one to score. These are of {}, so the forecast cannot be tested",
                        fmt::join(evidence.years(), ", ")));
    for (const int origin : request.origins) {
        if (std::count(possible.begin(), possible.end(), origin) == 0)
            throw InputError(
                "--origins",
                fmt::format("{} cannot be one; the years with a find before and a survey after are {}",
                            origin, fmt::join(possible, ", ")));
    }
    if (!request.origins.empty() || possible.size() <= most_origins)
        return request.origins.empty() ? possible : request.origins;
    std::vector<int> spread;
    for (std::size_t i = 0; i < most_origins; ++i)
        spread.push_back(possible[i * (possible.size() - 1) / (most_origins - 1)]);
    return spread;
}

void score_stations(Split& split, const Prospect& prospect, const Evidence& evidence) {
    const std::vector<Look> known = stations_in(prospect.lattice().evidence);
    std::vector<Look> targets = stations_in(evidence);
    std::erase_if(targets, [&](const Look& look) { return look.year != split.year; });
    const bool knows_cover = prospect.lattice().evidence.has(RecordKind::cover);
    const double by_curve = knows_cover ? cover_by_one_curve(known, split.year) : 0;
    for (const Look& look : targets) {
        const bool is_cover = look.kind == RecordKind::cover && knows_cover;
        split.stations[0].chances.push_back(
            prospect.chances_at({look.spot}, is_cover ? RecordKind::cover : prospect.kind()).front());
        for (Trial& trial : split.stations) trial.found.push_back(look.value > 0);
        if (!is_cover) continue;
        ++split.covers;
        split.cover_errors[0] += std::pow(prospect.cover_at(look.spot) - look.value, 2);
        split.cover_errors[1] += std::pow(by_curve - look.value, 2);
    }
    for (double& error : split.cover_errors) error = std::sqrt(error / static_cast<double>(split.covers));
    const std::array baselines = baseline_chances(known, targets);
    for (std::size_t i = 0; i < baselines.size(); ++i) split.stations[i + 1].chances = baselines[i];
}

void score_cells(Split& split, const Prospect& prospect, const Evidence& evidence) {
    const Grid& grid = evidence.bay->grid;
    std::set<Cell> earlier;
    std::set<Cell> reported;
    for (const Look& look : evidence.looks) {
        if (look.year <= split.origin) earlier.insert(look.spot.cell);
        if (look.year == split.year) reported.insert(look.spot.cell);
    }
    const Field chances = prospect.chances();
    for (const Cell cell : grid.bay()) {
        if (earlier.contains(cell)) continue;
        const std::array scores{double{chances[cell]},
                                1 / (1 + km_to_a_find(prospect.lattice().evidence.looks, grid.centre(cell)))};
        for (std::size_t i = 0; i < scores.size(); ++i) {
            const Trial one{{scores[i]}, {reported.contains(cell)}};
            split.cells[i].add(one);
            if (prospect.lattice().habitat.offshore()[cell] < grid.cell_m()) split.coastal_cells[i].add(one);
        }
    }
}

}  // namespace

void Trial::add(const Trial& more) {
    chances.insert(chances.end(), more.chances.begin(), more.chances.end());
    found.insert(found.end(), more.found.begin(), more.found.end());
}

void Trial::serialize(Archive& archive) {
    std::vector<std::uint8_t> flags(found.begin(), found.end());
    archive(chances, flags);
    archive.expect(chances.size() == flags.size());
    found.assign(flags.begin(), flags.end());
}

void Split::serialize(Archive& archive) {
    archive(origin, year, covers, cover_errors[0], cover_errors[1]);
    for (Trial& trial : stations) archive(trial);
    archive(cells[0], cells[1], coastal_cells[0], coastal_cells[1]);
}

double Trial::brier() const {
    double sum = 0;
    for (std::size_t i = 0; i < chances.size(); ++i) sum += std::pow(chances[i] - (found[i] ? 1 : 0), 2);
    return sum / static_cast<double>(chances.size());
}

double Trial::log_score() const {
    double sum = 0;
    for (std::size_t i = 0; i < chances.size(); ++i)
        sum -= std::log(std::max(found[i] ? chances[i] : 1 - chances[i], 1e-9));
    return sum / static_cast<double>(chances.size());
}

double Trial::auc() const {
    std::vector<double> misses;
    for (std::size_t i = 0; i < chances.size(); ++i) {
        if (!found[i]) misses.push_back(chances[i]);
    }
    std::sort(misses.begin(), misses.end());
    double wins = 0;
    for (std::size_t i = 0; i < chances.size(); ++i) {
        const auto ties = std::equal_range(misses.begin(), misses.end(), chances[i]);
        wins += found[i]
                    ? static_cast<double>((ties.first - misses.begin()) + (ties.second - misses.begin())) / 2
                    : 0;
    }
    return wins / static_cast<double>(misses.size() * (chances.size() - misses.size()));
}

double Trial::excess_of_finds(std::size_t bin, std::size_t bins) const {
    double count = 0;
    double excess = 0;
    for (std::size_t i = 0; i < chances.size(); ++i) {
        if (std::min(bins - 1, static_cast<std::size_t>(chances[i] * static_cast<double>(bins))) != bin)
            continue;
        ++count;
        excess += (found[i] ? 1 : 0) - chances[i];
    }
    return excess / count;
}

Split scored(const Prospect& prospect, const Evidence& evidence) {
    Split split{prospect.lattice().last_year, prospect.year()};
    prospect.kind() == RecordKind::sightings ? score_cells(split, prospect, evidence)
                                             : score_stations(split, prospect, evidence);
    return split;
}

Hindcast hindcast(const Scenario& scenario, const HindcastRequest& request, Stages& stages) {
    Cache cache;
    Hindcast result{scenario, Evidence::of(scenario, cache)};
    const Evidence& evidence = result.evidence;
    std::set<int> years;
    const std::vector<int> origins = origins_for(evidence, request);
    auto to_foresee =
        static_cast<std::size_t>(std::ceil(stages.share() * static_cast<double>(origins.size())));
    for (const int origin : origins) {
        const std::vector<Split> splits = stages.step([&] {
            Prospect prospect(scenario, evidence.until(origin), request.draws, fmt::format("From {}", origin),
                              stages, std::exchange(to_foresee, 0));
            std::vector<Split> own;
            for (const int year : years_after(evidence, origin, request.lead)) {
                prospect.advance_to(year);
                own.push_back(scored(prospect, evidence));
            }
            return own;
        });
        for (const Split& split : splits) years.insert(split.year);
        result.splits.insert(result.splits.end(), splits.begin(), splits.end());
    }
    result.scored_records =
        static_cast<std::size_t>(std::count_if(evidence.looks.begin(), evidence.looks.end(),
                                               [&](const Look& look) { return years.contains(look.year); }));
    return result;
}

}  // namespace baysim::forecasting
