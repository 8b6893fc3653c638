#include "baysim/sim/studies/forecast/prospect.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "baysim/sim/studies/forecast/posterior.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/parallel.hpp"

namespace baysim::forecasting {
namespace {

Evidence with_a_find(Evidence evidence) {
    if (std::any_of(evidence.looks.begin(), evidence.looks.end(),
                    [](const Look& look) { return look.value > 0; }))
        return evidence;
    throw InputError(
        fmt::format("none of the {} records that can be used has a find. They show that the invader was rare "
                    "or absent at those stations, "
                    "and say nothing of where it will arrive or how fast it will spread, so no map is made",
                    evidence.looks.size()));
}

RecordKind plainest_kind(const Evidence& evidence) {
    if (evidence.has(RecordKind::presence) || evidence.has(RecordKind::count)) return RecordKind::presence;
    return evidence.has(RecordKind::cover) ? RecordKind::cover : RecordKind::sightings;
}

}  // namespace

Prospect::Prospect(const Scenario& scenario, Evidence evidence, std::size_t draws, const std::string& label,
                   Stages& stages, std::size_t times)
    : lattice_(std::make_unique<Lattice>(scenario, with_a_find(std::move(evidence)))),
      priors_(*lattice_),
      kind_(plainest_kind(lattice_->evidence)),
      scores_(draw_posterior(*lattice_, priors_, draws, scenario.seed(), label, stages, times)),
      mean_covers_(lattice_->years.size(), std::vector<double>(draws)),
      helds_(lattice_->years.size(), std::vector<std::vector<float>>(draws)) {
    for (const std::vector<double>& scores : scores_)
        filters_.emplace_back(*lattice_, priors_.at(scores),
                              stream_key(scenario.seed(), fmt::format("course {}", filters_.size())));
    parallel_for(draws, [&](std::size_t draw) { filters_[draw].hear_all([&] { note_year(draw); }); });
    if (kind_ != RecordKind::sightings) return;

    // People are taken to go on reporting as they did in the last year.
    std::set<Cell> reported;
    for (const Look& look : lattice_->evidence.looks) {
        if (look.year == year()) reported.insert(look.spot.cell);
    }
    const Field shares = habitat_shares();
    const Field invaded = held();
    sightings_per_weight_ = static_cast<double>(reported.size()) /
                            std::inner_product(shares.begin(), shares.end(), invaded.begin(), 0.0);
}

void Prospect::note_year(std::size_t draw) {
    const Filter& filter = filters_[draw];
    const auto year = static_cast<std::size_t>(filter.year() - lattice_->first_year);
    for (std::size_t node = 0; node < lattice_->size(); ++node)
        helds_[year][draw].push_back(static_cast<float>(filter.invasion_at(node).share()));
    mean_covers_[year][draw] = filter.drawn_cover();
}

void Prospect::advance_to(int last) {
    while (year() < last) {
        mean_covers_.emplace_back(filters_.size());
        helds_.emplace_back(filters_.size());
        parallel_for(filters_.size(), [&](std::size_t draw) {
            filters_[draw].advance();
            note_year(draw);
        });
    }
}

template <class Value>
std::vector<float> Prospect::mean_at_nodes(Value value) const {
    std::vector<float> means(lattice_->size());
    parallel_for(means.size(), [&](std::size_t node) {
        double sum = 0;
        for (const Filter& filter : filters_) sum += value(filter, node);
        means[node] = static_cast<float>(sum / static_cast<double>(filters_.size()));
    });
    return means;
}

std::vector<double> Prospect::chances_at(const std::vector<Spot>& spots, RecordKind kind) const {
    std::vector<double> chances(spots.size());
    const Field of_sightings = kind == RecordKind::sightings ? chances_of_sightings() : Field{};
    parallel_for(spots.size(), [&](std::size_t i) {
        if (!of_sightings.empty()) return void(chances[i] = of_sightings[spots[i].cell]);
        const Lattice::Place place = lattice_->place_of(spots[i]);
        for (const Filter& filter : filters_)
            chances[i] += filter.chance_of_find(place, kind) / static_cast<double>(filters_.size());
    });
    return chances;
}

double Prospect::cover_at(const Spot& spot) const {
    const Lattice::Place place = lattice_->place_of(spot);
    double sum = 0;
    for (const Filter& filter : filters_)
        sum += place.ceiling * filter.invasion_at(place.node).share() *
               (kind_ == RecordKind::sightings ? 1 : filter.habitat_at(place).share());
    return sum / static_cast<double>(filters_.size());
}

/// The mean of Φ(w), with the covariates and ceilings of the map's own cells.
Field Prospect::habitat_shares() const {
    const auto scale = [](const Filter& filter, std::size_t node) {
        return std::sqrt(1 + std::pow(filter.uneven_at(node).sd, 2) + std::pow(filter.guess().of_site, 2));
    };
    const Grid& grid = lattice_->evidence.bay->grid;
    std::vector<std::vector<float>> terms;
    for (const Cell cell : grid.bay()) terms.push_back(lattice_->habitat.at({{}, cell, {}}));
    // A few draws are enough for a mean, and each costs a pass over the whole map.
    const std::size_t count = std::min<std::size_t>(filters_.size(), 16);
    Field shares = grid.field();
    for (const Filter& filter : std::span(filters_).first(count)) {
        std::vector<float> means;
        std::vector<float> scales;
        for (std::size_t node = 0; node < lattice_->size(); ++node) {
            means.push_back(static_cast<float>(filter.uneven_at(node).mean));
            scales.push_back(static_cast<float>(scale(filter, node)));
        }
        const Field mean = lattice_->on_map(means);
        const Field spread = lattice_->on_map(scales);
        for (std::size_t i = 0; i < terms.size(); ++i) {
            const Cell cell = grid.bay()[i];
            const double score = std::inner_product(terms[i].begin(), terms[i].end(),
                                                    filter.guess().slopes.begin(), double{mean[cell]});
            shares[cell] +=
                static_cast<float>(Belief{score / spread[cell], 0}.share() / static_cast<double>(count));
        }
    }
    for (const Cell cell : grid.bay())
        shares[cell] = std::min(shares[cell], 1.0F) * lattice_->evidence.ceiling[cell];
    return shares;
}

Field Prospect::suitability() const {
    return kind_ == RecordKind::sightings ? lattice_->evidence.ceiling : habitat_shares();
}

Field Prospect::held() const {
    return lattice_->on_map(mean_at_nodes(
        [](const Filter& filter, std::size_t node) { return filter.invasion_at(node).share(); }));
}

Field Prospect::doubt() const {
    const std::vector<float> means =
        mean_at_nodes([](const Filter& filter, std::size_t node) { return filter.invasion_at(node).mean; });
    std::vector<float> variances = mean_at_nodes([&](const Filter& filter, std::size_t node) {
        return std::pow(filter.invasion_at(node).sd, 2) +
               std::pow(filter.invasion_at(node).mean - means[node], 2);
    });
    for (float& variance : variances) variance = std::min(std::sqrt(variance), 99.0F);
    return lattice_->on_map(variances);
}

Field Prospect::chances_of_sightings() const {
    Field chances = habitat_shares();
    const Field invaded = held();
    for (std::size_t cell = 0; cell < chances.size(); ++cell)
        chances[cell] =
            static_cast<float>(-std::expm1(-sightings_per_weight_ * chances[cell] * invaded[cell]));
    return chances;
}

Field Prospect::chances() const {
    if (kind_ == RecordKind::sightings) return chances_of_sightings();
    // The nodes' chances, moved by how the habitat within each differs from the node's.
    Field chances = lattice_->on_map(mean_at_nodes([&](const Filter& filter, std::size_t node) {
        return filter.chance_of_find(lattice_->nodes[node], kind_) /
               (kind_ == RecordKind::cover ? 1 : filter.suitability_at(node));
    }));
    const Field shares = kind_ == RecordKind::cover ? Field(chances.size(), 1) : habitat_shares();
    for (std::size_t cell = 0; cell < chances.size(); ++cell)
        chances[cell] = std::min(1.0F, chances[cell] * shares[cell]);
    return chances;
}

Field Prospect::arrival() const {
    Field years(lattice_->evidence.bay->grid.field_size(), NAN);
    for (std::size_t year = helds_.size(); year-- > 0;) {
        const Field share = lattice_->on_map(mean_at_nodes([&](const Filter& filter, std::size_t node) {
            return helds_[year][static_cast<std::size_t>(&filter - filters_.data())][node];
        }));
        for (std::size_t cell = 0; cell < years.size(); ++cell)
            years[cell] = share[cell] >= 0.5
                              ? static_cast<float>(lattice_->first_year) + static_cast<float>(year)
                              : years[cell];
    }
    return years;
}

}  // namespace baysim::forecasting
