#include "baysim/sim/models/shared/stock_system.hpp"

#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "baysim/sim/scenario/places.hpp"

namespace baysim {

StockSystem::StockSystem(const Scenario& scenario, Cache& cache, SeriesWords words)
    : bay_(shared_bay(scenario, cache)),
      zones_(shared_zones(scenario, cache)),
      habitat_(*bay_, scenario.flag("grid.mixed")),
      words_(std::move(words)),
      tick_years_(1 / scenario.number("time.ticks_per_year")),
      scenario_(scenario),
      habitats_(shared_habitats(scenario, cache)),
      painted_(bay_->grid.field_size()) {
    if (habitat_.is_mixed() && !habitats_->from_year.empty())
        scenario.refuse("grid.mixed", "mixed water has no map of habitat to change by year");
    warnings_ = habitats_->remarks.warnings;
}

void StockSystem::take_up_habitat() {
    if (habitats_->in_year(year_) == yearly_habitat_) return;
    yearly_habitat_ = habitats_->in_year(year_);
    habitat_.change(*yearly_habitat_);
    resettle(scenario_);
}

void StockSystem::open_year(int year) {
    year_ = year;
    take_up_habitat();
    survey();
    const Funding funding = fund(1);
    if (funding != funding_) follow(funding);
    redraw();
    begin_year();
    opening_ = census();
}

bool StockSystem::needs_survey(const Scenario& scenario) const {
    return scenario.text("control.strategy") != "none" && year_ >= scenario.year("control.start_year");
}

void StockSystem::survey() {
    const auto rules = scenario_.filled<SurveyRules>();
    surveyed_.reset();
    if (!rules.on || !needs_survey(scenario_)) return;
    const int samples = rules.samples_for(scenario_.filled<Mandate>().budget);
    ledger_.spending += samples * rules.cost;
    surveyed_ = surveyed_share(rules, samples, habitat_.cells(), [&](Cell cell) { return sampled(cell); },
                               {scenario_.seed(), "survey", static_cast<std::uint64_t>(year_)});
}

StockSystem::Funding StockSystem::fund(double part_left) {
    const auto mandate = scenario_.filled<Mandate>();
    const double known_share =
        surveyed_.value_or(part_left == 1 ? census().invaded_share : opening_.invaded_share);
    Funding funding{year_ >= mandate.first_year && known_share >= mandate.trigger_share};
    const Costs due = funding.acts ? costs(scenario_, part_left) : Costs{};

    double left = std::max(0.0, mandate.budget - ledger_.spending);
    funding.pays_whole = due.whole <= left;
    left -= funding.pays_whole ? due.whole : 0;
    funding.share = due.divisible > left ? left / due.divisible : 1;
    ledger_.spare = std::max(0.0, left - due.divisible);
    return funding;
}

void StockSystem::follow(Funding funding) {
    funding_ = funding;
    take_up(funding.acts ? scenario_ : scenario_.with("control.strategy", "none"), funding);
    redraw();
}

void StockSystem::change(const Scenario& scenario, Cache& /*cache*/) {
    scenario_ = scenario;
    follow(fund(std::max(0.0, 1 - part_of_year_)));
}

void StockSystem::tick(Tick tick) {
    step(tick);
    part_of_year_ = (tick.of_year() + 1) * tick.years();
}

YearTotals StockSystem::close_year() {
    YearTotals year = totals_of(opening_, end_year());
    ledger_.turn_year();
    return year;
}

void StockSystem::paint(const std::string& brush, const std::vector<Cell>& cells) {
    if (brush == "closure") {
        paint_marks(cells, mark::closed);
    } else {
        paint_own(brush, cells);
    }
    redraw();
}

void StockSystem::serialize(Archive& archive) {
    archive(year_, part_of_year_, opening_.native, opening_.invader, opening_.invaded_share);
    if (archive.format() >= 3) archive(ledger_, funding_, surveyed_);
    if (archive.format() < 3) ledger_.load_as_of_moving_stocks(archive);
    archive.expect(funding_.share >= 0 && funding_.share <= 1 && ledger_.spare >= 0 &&
                   surveyed_.value_or(0) >= 0);
    archive.sized(painted_);
    archive.expect(year_ >= 1 && part_of_year_ >= 0 && part_of_year_ < 1.001);
    if (archive.loading() && (year_ > 1 || part_of_year_ > 0)) take_up_habitat();
    serialize_own(archive);
    if (archive.loading()) follow(funding_);
}

std::vector<Balance> StockSystem::balances() const {
    const Census now = census();
    return {{"native", now.native, ledger_.native.balance()},
            {"invader", now.invader, ledger_.invader.balance()}};
}

YearTotals StockSystem::totals_of(const Census& stocks, std::vector<double> own) const {
    return {.native_stock = stocks.native,
            .invader_stock = stocks.invader,
            .invaded_share = stocks.invaded_share,
            .native_catch = ledger_.native.caught,
            .invader_removed = ledger_.invader.caught + ledger_.invader.culled,
            .fishing_effort = ledger_.fishing_effort,
            .control_effort = ledger_.control_effort,
            .fishery_margin = ledger_.margin(),
            .control_cost = ledger_.control_cost(),
            .own = std::move(own)};
}

std::vector<Marks> StockSystem::marks(const std::map<std::string, Marks>& uses) const {
    std::vector<Marks> all = painted_;
    for (const Zone& zone : *zones_) {
        const auto use = uses.find(zone.use);
        if (use == uses.end() || !zone.in_force(year_)) continue;
        for (const Cell cell : zone.cells) all[cell] |= use->second;
    }
    return all;
}

void StockSystem::paint_marks(const std::vector<Cell>& cells, Marks use) {
    for (const Cell cell : cells) painted_[cell] |= use;
}

Scale StockSystem::scale_of_crew(const std::string& crew, double intensity, double spot_m) const {
    const Grid& grid = bay_->grid;
    const double spot_km2 =
        std::max(std::numbers::pi / 4 * spot_m * spot_m, grid.cell_m() * grid.cell_m()) / 1e6;
    const double share = habitat_.is_mixed() ? 1 : std::min(1.0, spot_km2 / grid.bay_km2());
    return {Scale::Step::tick, "what " + crew + " takes from its spot", 0.2 * share / intensity};
}

Scale StockSystem::scale_of_range(const std::string& key, double range_m, double growth) {
    return {Scale::Step::cell, key, range_m > 0 ? range_m / std::sqrt(growth) / 4 : HUGE_VAL};
}

Cell StockSystem::place(const Section& entry, const Scenario& scenario) {
    std::vector<std::string> notes;
    const Cell cell = read_place(entry, *bay_, scenario.number("bay.snap_m"), &notes);
    for (const std::string& note : notes) {
        if (std::count(warnings_.begin(), warnings_.end(), note) == 0) warnings_.push_back(note);
    }
    return cell;
}

void StockSystem::rehearse_events(const Scenario& scenario,
                                  const std::function<void(const Scenario&)>& read) {
    std::multimap<std::int64_t, Section> changes;
    for (const Section& event : scenario.entries("events")) {
        if (!event.changes().empty())
            changes.emplace(event_tick(event, scenario.integer("time.ticks_per_year")), event);
    }
    if (changes.empty()) return;
    Scenario changed = scenario;
    for (const auto& [tick, event] : changes) read(changed = changed.with(event));
}

Field StockSystem::effort_layer(const Crews& crews, double area) const {
    Field field = crews.logbook().twelve_months(part_of_year_);
    field.resize(bay_->grid.field_size());
    for (float& effort : field) effort = static_cast<float>(effort / area);
    return field;
}

Field StockSystem::zones_layer(const std::vector<Marks>& marks) const {
    Field field = bay_->grid.field();
    for (const Cell cell : habitat_.cells()) {
        field[cell] = (marks[cell] & mark::favoured) != 0 ? control_zone
                      : (marks[cell] & mark::closed) != 0 ? closed_zone
                                                          : 0;
    }
    return field;
}

void StockSystem::add_surveyors(std::vector<Actor>& actors, const std::string& sought) const {
    if (surveyed_)
        actors.push_back({.name = "Survey",
                          .role = Actor::Role::controller,
                          .home = bay_->ports.front().quay(),
                          .figures = {{"surveyed", sought, *surveyed_}}});
}

void StockSystem::add_actors(std::vector<Actor>& actors, const Crews& crews, Actor::Role role,
                             const std::string& kind, const std::string& effort_unit) const {
    const std::size_t first = actors.size();
    for (const Crew& crew : crews.all()) {
        actors.push_back({fmt::format("{} {}", kind, actors.size() - first + 1),
                          role,
                          crew.port,
                          bay_->ports[crew.port].quay(),
                          {},
                          {{"effort", "Effort this year", crew.effort, effort_unit},
                           {"landings", "Caught this year", crew.landed, words_.stock_unit},
                           {"margin", "Margin this year", crew.margin, words_.currency}}});
    }
    for (const Haul& haul : crews.logbook().hauls) actors[first + haul.agent].hauls.push_back(haul);
}

void require_zone(const Scenario& scenario, const std::string& use, const std::string& brush) {
    for (const Section& zone : scenario.entries("zones")) {
        if (zone.text("use") == use) return;
    }
    for (const Section& event : scenario.entries("events")) {
        if (event.has("paint") && event.text("paint") == brush) return;
    }
    scenario.refuse("control.strategy", fmt::format("{} needs at least one of [[zones]] with use = \"{}\"",
                                                    scenario.text("control.strategy"), use));
}

}  // namespace baysim
