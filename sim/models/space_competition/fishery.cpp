#include "baysim/sim/models/space_competition/fishery.hpp"

#include <utility>

namespace baysim::space_competition {
namespace {

Seabed starting_seabed(const Scenario& scenario, const Bay& bay, Cache& cache) {
    const std::shared_ptr<const StartingState> start = shared_start(scenario, cache);
    return {bay, seabed_rules(scenario, bay.grid), start->invaded,
            start->native_stock.value_or(scenario.number("native.initial")), start->native_pattern};
}

SeriesWords words_of(const Scenario& scenario) {
    const std::string& currency = scenario.text("currency");
    return {scenario.text("native.name"),
            scenario.text("invader.name"),
            "t",
            "h",
            currency,
            {{"cleared_hectares", "Ground cleared", "ha"},
             {"control_spending", "Spent on the programme", currency}}};
}

}  // namespace

Fishery::Fishery(const Scenario& scenario, Anchors anchors, Cache& cache)
    : anchors_(std::move(anchors)),
      anchored_(scenario.flag("grid.anchored")),
      seed_(scenario.seed()),
      words_(words_of(scenario)),
      spreading_(shared_spreading(scenario, cache)),
      seabed_(starting_seabed(scenario, *spreading_->bay, cache)),
      invasion_(seed_),
      fleet_(*spreading_->bay, fleet_rules(scenario, anchors_), seed_),
      campaign_(seabed_, control_rules(scenario, anchors_, cache), seed_),
      opening_native_(seabed_.native_stock()),
      opening_share_(seabed_.invaded_share()) {
    read_own_rules(scenario);
    enforce_closures();
}

void Fishery::read_own_rules(const Scenario& scenario) {
    native_ = native_rules(scenario);
    invader_ = invasion_rules(scenario, seabed_.bay().grid, anchors_);
    close_above_ = scenario.has("measures.close_above")
                       ? std::optional(scenario.number("measures.close_above"))
                       : std::nullopt;
}

void Fishery::open_year(int year) {
    year_ = year;
    quality_.advance(native_.noise, native_.noise_autocorrelation, seed_, year);
    campaign_.open_year(year, close_above_.has_value(), ledger_);
    choose_closures();
    fleet_.open_year(year, last_year_);
}

void Fishery::tick(Tick tick) {
    // Growth comes in two halves around the rest, which makes the error of taking them in turn second order.
    grow_natives(tick.years() / 2);
    ledger_.spread +=
        invasion_.spread(seabed_, spreading_->invader, invader_, tick) * seabed_.tonnes_per_site();
    fleet_.fish(seabed_, tick, ledger_);
    campaign_.knowledge().hear(fleet_.logbook().hauls, tick);
    campaign_.dredge(spreading_->invader, tick, ledger_);
    grow_natives(tick.years() / 2);
    part_of_year_ = (tick.of_year() + 1) * tick.years();
}

void Fishery::grow_natives(double years) {
    ledger_.growth += seabed_.grow(native_.growth * quality_.factor() * years, spreading_->native.get());
}

YearTotals Fishery::totals() const {
    return {.native_stock = seabed_.native_stock(),
            .invader_stock = seabed_.invaded_share() * seabed_.rules().invader_capacity,
            .invaded_share = seabed_.invaded_share(),
            .native_catch = ledger_.landings,
            .invader_removed = ledger_.dredged + ledger_.bycatch,
            .fishing_effort = ledger_.fishing_hours,
            .control_effort = ledger_.dredging_hours,
            .fishery_margin = ledger_.margin(),
            .control_cost = ledger_.control_cost(),
            .own = {ledger_.cleared_hectares, ledger_.spending}};
}

YearTotals Fishery::close_year() {
    YearTotals year = totals();
    std::swap(year.native_stock, opening_native_);
    std::swap(year.invaded_share, opening_share_);
    year.invader_stock = year.invaded_share * seabed_.rules().invader_capacity;
    last_year_ = std::exchange(ledger_, {});
    return year;
}

void Fishery::choose_closures() {
    closed_grounds_.clear();
    if (close_above_) {
        const Grounds& grounds = bay().grounds;
        const std::vector<double> sites = grounds.totals(campaign_.knowledge().invaded());
        for (Ground ground = 0; ground < grounds.count(); ++ground) {
            if (sites[ground] > *close_above_ * grounds.size(ground) * seabed_.rules().sites)
                closed_grounds_.push_back(ground);
        }
    }
    enforce_closures();
}

void Fishery::enforce_closures() {
    const Grounds& grounds = seabed_.bay().grounds;
    std::vector<Cell> closed = painted_closures_;
    for (const Ground ground : closed_grounds_)
        closed.insert(closed.end(), grounds.cells(ground).begin(), grounds.cells(ground).end());
    for (const Zone& zone : *campaign_.rules().zones) {
        if (zone.use == "close" && zone.in_force(year_))
            closed.insert(closed.end(), zone.cells.begin(), zone.cells.end());
    }
    fleet_.waters().close_only(closed);
}

void Fishery::change(const Scenario& scenario, Cache& cache) {
    read_own_rules(scenario);
    fleet_.change(fleet_rules(scenario, anchors_));
    campaign_.change(control_rules(scenario, anchors_, cache));
}

void Fishery::paint(const std::string& brush, const std::vector<Cell>& cells) {
    if (brush == "outbreak") {
        for (const Cell cell : cells)
            ledger_.introduced += seabed_.invade(cell, seabed_.rules().sites) * seabed_.tonnes_per_site();
        campaign_.reconsider();
    } else if (brush == "dredging") {
        campaign_.add_urgent(cells);
    } else {
        painted_closures_.insert(painted_closures_.end(), cells.begin(), cells.end());
        enforce_closures();
    }
}

void Fishery::serialize(Archive& archive) {
    archive(seabed_, quality_, fleet_, campaign_, year_, part_of_year_, opening_native_, opening_share_,
            ledger_, last_year_, closed_grounds_, painted_closures_);
    if (!archive.loading()) return;
    shown_priority_ = {};
    archive.expect(year_ >= 1);
    for (const Ground ground : closed_grounds_) archive.expect(ground < bay().grounds.count());
    for (const Cell cell : painted_closures_) archive.expect(bay().grid.in_bay(cell));
    enforce_closures();
}

}  // namespace baysim::space_competition
