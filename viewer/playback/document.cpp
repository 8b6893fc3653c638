#include "baysim/viewer/playback/document.hpp"

#include <algorithm>

#include "baysim/sim/models/load.hpp"
#include "baysim/sim/scenario/places.hpp"
#include "baysim/sim/studies/rivals.hpp"
#include "baysim/viewer/playback/saving.hpp"
#include "baysim/world/error.hpp"

namespace baysim::viewer {
namespace {

/// Each list is made by adding one to the end of an earlier one, so its last entry names it.
int serial_of(const std::vector<Intervention>& list) { return list.empty() ? 0 : list.back().serial; }

}  // namespace

Document::Document(const std::filesystem::path& source, const std::vector<std::string>& changes,
                   const std::string& variant)
    : footage_(open_footage(source, changes)) {
    if (footage_) {
        if (!variant.empty())
            throw InputError(source.string(), "this has already been run, so --variant cannot change it");
        scene_ = footage_->scene;
        return;
    }
    opened_ = load_scenario(source, changes);
    if (!variant.empty()) opened_ = with_variant(*opened_, variant);
    timelines_.emplace_back(*opened_, cache_, timeline_bytes);
    scene_ = std::make_shared<Scene>(Scene::of(timelines_.front().simulation(), *cache_));
}

bool Document::approach(std::int64_t tick) {
    footage_tick_ = tick = std::clamp<std::int64_t>(tick, 0, scene_->last_tick());
    Timeline* hindmost = nullptr;
    for (Timeline& timeline : timelines_) {
        if (!timeline.is_at(tick) &&
            (hindmost == nullptr || timeline.simulation().now().index < hindmost->simulation().now().index))
            hindmost = &timeline;
    }
    if (hindmost != nullptr) hindmost->approach(tick);
    return this->tick() == tick;
}

std::int64_t Document::tick() const {
    if (footage_) return footage_tick_;
    const std::int64_t first = timelines_.front().simulation().now().index;
    return timelines_.front().is_at(first) && timelines_.back().is_at(first) ? first : -1;
}

void Document::expect_a_run() const {
    if (footage_) throw InputError(footage_is_fixed);
}

void Document::reschedule(std::vector<Intervention> interventions) {
    const auto [old_one, new_one] = std::mismatch(
        interventions_.begin(), interventions_.end(), interventions.begin(), interventions.end(),
        [](const Intervention& a, const Intervention& b) { return a.serial == b.serial; });
    const std::int64_t from = std::min(old_one == interventions_.end() ? INT64_MAX : old_one->tick,
                                       new_one == interventions.end() ? INT64_MAX : new_one->tick);
    const Scenario before = timelines_.front().scenario();
    const Scenario steered = with_events(*opened_, interventions);
    timelines_.front().reschedule(steered, from);
    try {
        if (!rival_.empty()) timelines_.back().reschedule(with_strategy_throughout(steered, rival_), from);
    } catch (const InputError&) {
        timelines_.front().reschedule(before, from);
        throw;
    }
    interventions_ = std::move(interventions);
}

void Document::intervene(Intervention intervention) {
    expect_a_run();
    if (intervention.tick >= scene_->last_tick())
        throw InputError("The run has ended. Go back on the timeline to change its course.");
    std::vector<Intervention> before = interventions_;
    std::vector<Intervention> branch = interventions_;
    std::erase_if(branch, [&](const Intervention& other) {
        return other.tick > intervention.tick ||
               (other.tick == intervention.tick && other.brush.empty() && other.key == intervention.key);
    });
    intervention.serial = ++serials_;
    branch.push_back(std::move(intervention));
    reschedule(std::move(branch));
    earlier_.push_back(std::move(before));
}

bool Document::undo() {
    if (earlier_.empty()) return false;
    reschedule(earlier_.back());
    earlier_.pop_back();
    return true;
}

void Document::split(const std::string& strategy) {
    expect_a_run();
    std::optional<Timeline> rival;
    if (!strategy.empty())
        rival.emplace(with_strategy_throughout(timelines_.front().scenario(), strategy), cache_,
                      timeline_bytes);
    if (!rival_.empty()) timelines_.pop_back();
    if (rival) timelines_.push_back(std::move(*rival));
    rival_ = strategy;
}

void Document::save(const std::filesystem::path& file) {
    expect_a_run();
    save_movable(timelines_.front().scenario(), file);
    saved_ = serial_of(interventions_);
}

/// With the changes that the next tick opens with, so that one made while paused shows at once.
Scenario Document::settings() const {
    const Simulation& simulation = timelines_.front().simulation();
    Scenario settings = simulation.current();
    for (const Section& event : simulation.scenario().entries("events")) {
        if (event_tick(event, scene_->ticks_per_year) == simulation.now().index)
            settings = settings.with(event);
    }
    return settings;
}

Snapshot Document::look(const std::string& view, bool every_layer) const {
    const std::vector<std::string> views = scene_->views();
    Snapshot snapshot;
    snapshot.scene = scene_;
    snapshot.view = std::count(views.begin(), views.end(), view) > 0 ? view : views.front();
    const auto is_shown_and_slow = [&](const Layer& layer) {
        return layer.name == snapshot.view && layer.kept_years > 0;
    };
    const bool shows_slow = std::any_of(scene_->layers.begin(), scene_->layers.end(), is_shown_and_slow);
    const std::string needed = !every_layer ? snapshot.view : shows_slow ? "" : quick_layers;
    const auto add_side = [&](const std::string& caption, Moment moment) {
        MapContent content = moment.content(*scene_, snapshot.view);
        for (const MapContent::Mark mark : content.marks) {
            snapshot.has_zones = snapshot.has_zones || mark.zone != 0;
            snapshot.has_track = snapshot.has_track || mark.work != 0;
        }
        snapshot.sides.push_back({caption, std::move(moment), std::move(content)});
    };
    if (footage_) {
        snapshot.stops = footage_->ticks;
        const auto passed =
            std::upper_bound(footage_->ticks.begin() + 1, footage_->ticks.end(), footage_tick_);
        add_side(footage_->caption,
                 footage_->moment(static_cast<std::size_t>(passed - footage_->ticks.begin() - 1), needed));
        if (snapshot.tick() == scene_->last_tick()) snapshot.state_hash = footage_->state_hash;
        return snapshot;
    }
    snapshot.settings = settings();
    add_side(snapshot.settings->text(strategy_key), timelines_.front().look(*scene_, needed));
    if (!rival_.empty()) {
        add_side(rival_, timelines_.back().look(*scene_, needed));
        // One colour must mean one value on both sides.
        double& left = snapshot.sides[0].content.main.layer.top;
        double& right = snapshot.sides[1].content.main.layer.top;
        left = right = std::max(left, right);
    }
    snapshot.interventions = interventions_;
    if (timelines_.front().simulation().finished())
        snapshot.state_hash = timelines_.front().simulation().state_hash();
    snapshot.can_undo = !earlier_.empty();
    snapshot.unsaved = !interventions_.empty() && serial_of(interventions_) != saved_;
    return snapshot;
}

}  // namespace baysim::viewer
