#include "baysim/sim/bridge/session.hpp"

#include <fmt/format.h>

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/base/progress.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/bridge/replies.hpp"
#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/engine/checkpoints.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/world/error.hpp"
#include "baysim/world/gis/outlines.hpp"
#include "baysim/world/gis/shapes.hpp"

namespace baysim::bridge {
namespace {

/// A checkpoint's format is read by every later baysim.
void carry_checkpoint(Simulation& simulation, const std::filesystem::path& folder, bool is_loading) {
    Checkpoints(CheckpointOptions{folder, is_loading, 0}, "a simulation\n", [&](Archive& archive) {
        archive(simulation);
    }).begin();
}

Scenario changed_by(Scenario scenario, const std::vector<std::string>& changes) {
    apply_changes(scenario, changes);
    return scenario;
}

Json collection_of(Json features) {
    return {{"type", "FeatureCollection"}, {"features", std::move(features)}};
}

}  // namespace

const Simulation& Session::simulation() const {
    if (!simulation_)
        throw InputError("there is no simulation here; one does not outlive its process unless it is saved");
    return *simulation_;
}

std::string Session::without_folders(std::string text) const {
    for (const auto& workspace : workspaces_) text = workspace->without_folder(std::move(text));
    return text;
}

std::string Session::state() const {
    // Saving only reads.
    return save_bytes([&](Archive& archive) { archive(const_cast<Simulation&>(simulation())); });
}

void Session::start(Scenario scenario) {
    simulation_ = std::make_unique<Simulation>(std::move(scenario), cache_);
    simulation_->watch();
}

void Session::open(const Scenario& scenario, std::shared_ptr<Workspace> workspace) {
    workspaces_.push_back(std::move(workspace));
    start(origin_.emplace(anchored(scenario, *cache_)));
}

void Session::reset(const std::vector<std::string>& changes) {
    start(changed_by(origin_.value_or(simulation().scenario()), changes));
}

void Session::borrow(const Session& other) {
    pending_ = other.pending_ ? *other.pending_ : std::pair(other.simulation().scenario(), other.state());
    cache_ = other.cache_;
    workspaces_ = other.workspaces_;
    origin_ = other.origin_;
}

void Session::take_up(const std::vector<std::string>& changes) {
    if (!pending_) return;
    const std::string& state = pending_->second;
    start(changed_by(pending_->first, changes));
    load_bytes(state, "a simulation", [&](Archive& archive) { archive(*simulation_); });
    pending_.reset();
}

Files Session::files_of(const Scenario& scenario) const {
    Files files = resolved_files(scenario);
    for (const auto& workspace : workspaces_) files = standing_alone(std::move(files), *workspace);
    return files;
}

Json Session::scenario(Parcel& reply) const { return reply.add(files_of(simulation().scenario())); }

Files Session::saved(Workspace& scratch) const {
    const std::filesystem::path folder = scratch.fresh("state");
    carry_checkpoint(const_cast<Simulation&>(simulation()), folder, false);
    Files files = files_in(folder);
    const auto add = [&](const std::string& under, const Scenario& scenario) {
        for (auto& file : files_of(scenario)) files[under + file.first] = std::move(file.second);
    };
    add("now/", simulation().scenario());
    add("origin/", origin_.value_or(simulation().scenario()));
    return files;
}

void Session::restore(const std::filesystem::path& folder, std::shared_ptr<Workspace> workspace) {
    workspaces_.push_back(std::move(workspace));
    if (!std::filesystem::exists(folder / Checkpoints::file_name))
        throw InputError("this is no saved simulation");
    origin_ = load_scenario(folder / "origin");
    start(load_scenario(folder / "now"));
    carry_checkpoint(*simulation_, folder, true);
}

void Session::advance(std::int64_t ticks, bool can_break) {
    const Tick from = simulation().now();
    const std::int64_t last = std::int64_t{simulation().scenario().integer("time.years")} * from.per_year;
    const std::int64_t count = std::min(ticks, last - from.index);
    const std::string before = can_break ? state() : "";
    Progress progress("Running", static_cast<std::size_t>(count));
    try {
        for (std::int64_t tick = 0; tick < count; ++tick) {
            simulation_->step();
            progress.advance();
        }
    } catch (...) {
        // This task is being stopped, so it is left to the next.
        if (can_break) pending_.emplace(simulation_->scenario(), before);
        throw;
    }
}

void Session::steer(const std::vector<std::string>& changes, const std::vector<std::string>& own,
                    std::shared_ptr<Workspace> workspace) {
    if (simulation().finished()) throw InputError("the run is over, so there is nothing to steer");
    workspaces_.push_back(std::move(workspace));
    // A bad key or value is first refused under its own name.
    const Scenario changed = changed_by(simulation_->current(), changes);
    Scenario scenario = simulation_->scenario();
    const std::string event = scenario.append("events", "steer");
    scenario.set(event + "year", std::int64_t{simulation_->now().year()}, "steer");
    scenario.set(event + "tick", std::int64_t{simulation_->now().of_year() + 1}, "steer");
    for (const std::string& change : changes) {
        const std::string key = split(change, '=').front();
        if (!changed.holds(key) || scenario.key(event + key) == nullptr)
            throw InputError("steer",
                             fmt::format("during a run {} cannot be removed, nor set as a whole", key));
        scenario.set(event + key, changed.find(key)->value, "steer");
    }
    for (const std::string& change : own) apply_change(scenario, event + change, "paint");
    simulation_->reschedule(std::move(scenario));
}

Json Session::zones() const {
    const Scenario& scenario = simulation().scenario();
    const auto zones = shared_zones(scenario, *cache_);
    std::vector<std::vector<Cell>> cells;
    cells.reserve(zones->size());
    for (const Zone& zone : *zones) cells.push_back(zone.cells);
    const std::vector<std::string> outlines = gis::outlines_of(simulation().system().bay().grid, cells);
    Json features = Json::array();
    for (const Zone& zone : *zones) {
        const Json properties{{"name", zone.name},
                              {"use", zone.use},
                              {"priority", zone.priority},
                              {"start_year", zone.first_year},
                              {"end_year", zone.last_year == INT_MAX ? Json() : Json(zone.last_year)},
                              {"period", zone.period},
                              {"years_on", zone.years_on}};
        features.push_back({{"type", "Feature"},
                            {"properties", properties},
                            {"geometry", Json::parse(outlines.at(features.size()))}});
    }
    return collection_of(std::move(features));
}

Json Session::ports() const {
    const Bay& bay = simulation().system().bay();
    const Scenario& scenario = simulation().scenario();
    Json features = Json::array();
    for (const Port& port : bay.ports) {
        const Point quay = bay.grid.centre(port.quay());
        const Point place = gis::to_degrees(bay.grid.frame(), quay).value_or(quay);
        const std::string share = fmt::format("ports.{}.share", features.size() + 1);
        const Json properties{{"name", port.name()},
                              {"share", scenario.holds(share) ? scenario.number(share) : 1}};
        const Json geometry{{"type", "Point"}, {"coordinates", {place.x, place.y}}};
        features.push_back({{"type", "Feature"}, {"properties", properties}, {"geometry", geometry}});
    }
    return collection_of(std::move(features));
}

}  // namespace baysim::bridge
