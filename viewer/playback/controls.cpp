#include "baysim/viewer/playback/controls.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "baysim/sim/engine/model.hpp"

namespace baysim::viewer {

Controls::Controls(Document document, const Player::ViewRequest& request)
    : player_(std::move(document), request),
      snapshot_(player_.news().snapshot),
      playing_(!request.paused),
      position_(static_cast<double>(request.tick)) {
    meet_scene();
}

void Controls::meet_scene() {
    view = snapshot_->view;
    brush.clear();
    const Grid& grid = scene().bay->grid;
    radius_m =
        grid.cell_m() * std::max(1.0, std::round(std::sqrt(static_cast<double>(grid.bay().size())) / 30));
    // Footage may start late, as an ensemble's maps do.
    position_ = std::max(position_, static_cast<double>(snapshot_->tick()));
}

std::int64_t Controls::wanted_tick() const { return static_cast<std::int64_t>(std::ceil(position_)); }

bool Controls::update(double seconds) {
    Player::News news = player_.news();
    bool is_new = news.snapshot != snapshot_ || news.busy != busy_ || !news.notices.empty() || playing_;
    busy_ = news.busy;
    steered_since_snapshot_ = steered_since_snapshot_ && busy_;
    if (news.snapshot != snapshot_) {
        const bool opened = news.snapshot->scene != snapshot_->scene;
        snapshot_ = std::move(news.snapshot);
        ++edition_;
        if (opened) {
            position_ = 0;
            playing_ = true;
            meet_scene();
        }
    }
    for (const Player::Notice& notice : news.notices)
        notice.is_fault ? complain(notice.text) : tell(notice.text);
    if (news.broke_at) go_to(static_cast<double>(*news.broke_at));
    if (saving_first_ && !busy_) go_ahead();

    if (playing_ && dialog == Dialog::none) {
        const double per_second = ticks_per_second();
        // The clock waits for a simulation that cannot keep up.
        auto limit = static_cast<double>(scene().last_tick());
        if (is_live())
            limit = std::min(limit, static_cast<double>(snapshot_->tick()) + std::max(1.0, per_second / 4));
        position_ = std::max(position_, std::min(position_ + per_second * seconds, limit));
        playing_ = position_ < static_cast<double>(scene().last_tick());
    }
    player_.want({wanted_tick(), view, !playing_});
    if (!message_.empty() && (message_seconds_ -= seconds) < 0) {
        message_.clear();
        is_new = true;
    }
    return is_new;
}

void Controls::settle() {
    update(0);
    player_.settle();
    update(0);
}

double Controls::ticks_per_second() const {
    return speeds.at(static_cast<std::size_t>(speed)).years_per_second * scene().ticks_per_year;
}

std::string Controls::date() const {
    const auto shown = static_cast<double>(snapshot_->tick());
    return scene().date(is_live() && position_ > shown - 1 ? std::min(position_, shown) : shown);
}

void Controls::play(bool on) {
    if (on && wanted_tick() >= scene().last_tick()) go_to(0);
    playing_ = on;
}

void Controls::go_to(double tick) {
    playing_ = false;
    position_ = std::clamp(std::round(tick), is_live() ? 0.0 : static_cast<double>(snapshot_->stops.front()),
                           static_cast<double>(scene().last_tick()));
}

void Controls::step(int ticks) {
    std::int64_t tick = wanted_tick() + ticks;
    // Footage goes on to the next moment that it has, or back to the one before that shown.
    if (const std::vector<std::int64_t>& stops = snapshot_->stops; !stops.empty()) {
        const auto shown = std::upper_bound(stops.begin() + 1, stops.end(), wanted_tick()) - 1;
        if (ticks == 1 && shown + 1 != stops.end()) tick = shown[1];
        if (ticks == -1 && shown != stops.begin()) tick = shown[-1];
    }
    go_to(static_cast<double>(tick));
}

std::vector<std::string> Controls::strategies() const {
    if (!is_live() || !snapshot_->settings->model().strategies) return {};
    return snapshot_->settings->model().strategies();
}

std::vector<std::string> Controls::brushes() const {
    const Key* key = is_live() ? snapshot_->settings->key("events.1.paint") : nullptr;
    return key != nullptr ? key->choices : std::vector<std::string>{};
}

std::string Controls::brush_caveat() const {
    if (brush.empty() || !is_live() || !snapshot_->settings->model().brush_caveat) return "";
    return snapshot_->settings->model().brush_caveat(*snapshot_->settings, brush,
                                                     Tick{wanted_tick(), scene().ticks_per_year}.year());
}

void Controls::intervene(Intervention intervention) {
    intervention.tick = wanted_tick();
    const bool branches =
        !snapshot_->interventions.empty() && snapshot_->interventions.back().tick > intervention.tick;
    std::string words = scene().date(static_cast<double>(intervention.tick)) + ": " + intervention.words();
    if (branches) words += "\nLater changes are dropped; undo brings them back.";
    if (const std::string caveat = brush_caveat(); !intervention.brush.empty() && !caveat.empty())
        words += "\n" + caveat;
    steered_since_snapshot_ = true;
    player_.post([intervention = std::move(intervention), words](Document& document) {
        document.intervene(intervention);
        return std::string(words);
    });
}

void Controls::change(const std::string& key, const Value& value) { intervene({.key = key, .value = value}); }

void Controls::paint(std::vector<Point> path) {
    intervene({.brush = brush, .path = std::move(path), .radius_m = radius_m});
}

void Controls::undo() {
    steered_since_snapshot_ = true;
    player_.post([](Document& document) { return document.undo() ? "Undone" : "There is nothing to undo"; });
}

void Controls::split(const std::string& strategy) {
    player_.post([strategy](Document& document) {
        document.split(strategy);
        return "";
    });
}

void Controls::toggle_split() {
    const std::vector<std::string> all = strategies();
    if (all.size() < 2) return;
    if (snapshot_->sides.size() > 1) return split("");
    // The most telling rival of a programme is to do nothing, and the other way about.
    const std::vector<std::string>& usual = snapshot_->settings->model().rules_of_thumb;
    if (snapshot_->settings->text(strategy_key) != "none") return split("none");
    split(usual.size() > 1 ? usual[1] : all[all[0] == "none" ? 1 : 0]);
}

void Controls::save(const std::string& file) {
    dialog = Dialog::none;
    player_.post([file](Document& document) {
        document.save(file);
        return fmt::format("Saved. Replay it with: baysim run {}", file);
    });
    busy_ = true;
    saving_first_ = static_cast<bool>(put_off_);
}

void Controls::once_saved(std::function<void()> action) {
    put_off_ = std::move(action);
    if (snapshot_->unsaved || steered_since_snapshot_) {
        dialog = Dialog::unsaved;
    } else {
        go_ahead();
    }
}

void Controls::go_ahead() {
    const std::function<void()> action = std::move(put_off_);
    close_dialog();
    if (action) action();
}

void Controls::close_dialog() {
    dialog = Dialog::none;
    put_off_ = nullptr;
    saving_first_ = false;
}

void Controls::open(const std::string& source) {
    once_saved([this, source] {
        tell("Opening " + source + "…");
        player_.post([source](Document& document) {
            document = Document(source, {});
            return "Opened " + source;
        });
    });
}

void Controls::quit() {
    once_saved([this] { has_quit_ = true; });
}

void Controls::tell(const std::string& text) {
    message_ = text;
    constexpr double letters_read_per_second = 15;
    message_seconds_ = std::max(5.0, static_cast<double>(text.size()) / letters_read_per_second);
}

void Controls::complain(const std::string& text) {
    close_dialog();
    message_.clear();
    fault_ = text;
    dialog = Dialog::fault;
}

std::string free_name(const std::string& stem, const std::string& extension) {
    std::string name = stem + extension;
    std::error_code ignored;
    for (int number = 2; std::filesystem::exists(name, ignored); ++number)
        name = fmt::format("{}-{}{}", stem, number, extension);
    return name;
}

}  // namespace baysim::viewer
