#include "baysim/sim/report/watching/recording.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include <fmt/format.h>
#include <zlib.h>

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/base/stored.hpp"
#include "baysim/sim/scenario/limits.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

constexpr StoredFormat recording_format{"recording", 1};

template <class Enum>
void carry_choice(Archive& archive, Enum& value, Enum last) {
    auto number = static_cast<std::uint8_t>(value);
    archive(number);
    archive.expect(number <= static_cast<std::uint8_t>(last));
    value = static_cast<Enum>(number);
}

/// Grows as it loads, so that a false count runs out of bytes and not of memory.
template <class T, class Carry>
void carry_list(Archive& archive, std::vector<T>& items, Carry carry) {
    auto count = static_cast<std::uint32_t>(items.size());
    archive(count);
    for (std::uint32_t i = 0; i < count; ++i) carry(archive.loading() ? items.emplace_back() : items[i]);
}

std::string deflated(const std::vector<std::uint8_t>& bytes) {
    uLongf size = compressBound(bytes.size());
    std::string packed(size, '\0');
    if (compress2(reinterpret_cast<Bytef*>(packed.data()), &size, bytes.data(), bytes.size(), 3) != Z_OK)
        throw std::bad_alloc();
    return packed.substr(0, size);
}

std::vector<std::uint8_t> inflated(Archive& archive, const std::string& packed, std::size_t count) {
    archive.expect(count / 1100 <= packed.size());  // deflate packs 1,032 to 1 at most
    std::vector<std::uint8_t> bytes(count);
    uLongf size = count;
    archive.expect(uncompress(bytes.data(), &size, reinterpret_cast<const Bytef*>(packed.data()),
                              packed.size()) == Z_OK &&
                   size == count);
    return bytes;
}

void carry_bay(Archive& archive, Scene& scene, const std::string& place) {
    Frame frame;
    std::string terrain;
    int ground_cells = 0;
    std::vector<std::string> names;
    std::vector<Cell> quays;
    if (!archive.loading()) {
        const Grid& grid = scene.bay->grid;
        frame = grid.frame();
        std::vector<std::uint8_t> kinds;
        for (int row = 0; row < frame.rows; ++row) {
            for (int column = 0; column < frame.columns; ++column)
                kinds.push_back(static_cast<std::uint8_t>(grid.terrain(grid.cell(column, row))));
        }
        terrain = deflated(kinds);
        ground_cells = static_cast<int>(std::lround(scene.bay->grounds.tile_m() / frame.cell_m));
        for (const Port& port : scene.bay->ports) {
            names.push_back(port.name());
            quays.push_back(port.quay());
        }
    }
    archive(frame.columns, frame.rows, frame.cell_m, frame.north_west.x, frame.north_west.y, terrain,
            ground_cells, names, quays);
    if (!archive.loading()) return;
    archive.expect(frame.columns > 0 && frame.rows > 0 && frame.size() <= 100'000'000 && frame.cell_m > 0 &&
                   std::isfinite(frame.cell_m + frame.north_west.x + frame.north_west.y) &&
                   ground_cells > 0 && ground_cells <= 1'000'000'000 && names.size() == quays.size());
    // Each port keeps up to a byte for each cell.
    if (static_cast<double>(frame.size()) * static_cast<double>(quays.size()) >= memory_available()) {
        throw InputError(
            place,
            fmt::format("this recording has {} × {} cells and {} ports, which need more memory than there is",
                        frame.columns, frame.rows, quays.size()));
    }
    std::vector<Terrain> kinds;
    for (const std::uint8_t kind : inflated(archive, terrain, frame.size())) {
        archive.expect(kind < static_cast<std::uint8_t>(Terrain::off_map));
        kinds.push_back(static_cast<Terrain>(kind));
    }
    archive.expect(std::count(kinds.begin(), kinds.end(), Terrain::bay) > 0);
    const auto bay = std::make_shared<Bay>(Grid(frame, kinds), ground_cells);
    for (std::size_t i = 0; i < quays.size(); ++i) {
        archive.expect(bay->grid.in_bay(quays[i]));
        bay->ports.emplace_back(names[i], quays[i], bay->grounds);
    }
    scene.bay = bay;
    scene.coast = std::make_shared<Coast>(bay->grid);
}

void carry_scene(Archive& archive, Scene& scene, const std::string& place) {
    archive(scene.name, scene.currency, scene.years, scene.ticks_per_year, scene.first_year);
    archive.expect(scene.years >= 1 && scene.years <= 10'000 && scene.ticks_per_year >= 1 &&
                   scene.ticks_per_year <= 8760 && scene.first_year >= 1 && scene.first_year <= 9999);
    carry_bay(archive, scene, place);
    carry_list(archive, scene.layers, [&](Layer& layer) {
        archive(layer.name, layer.label, layer.unit, layer.top, layer.is_flow);
        carry_choice(archive, layer.theme, Layer::Theme::zones);
    });
    carry_list(archive, scene.plots,
               [&](Plot& plot) { archive(plot.column, plot.label, plot.unit, plot.is_flow, plot.lumped); });
    archive.expect(scene.layers.size() >= 2 && !scene.plots.empty());
}

/// A byte for each cell of the bay: the square root of its share of the largest value, so that small values
/// keep their detail. Zones keep their own values.
struct PackedLayer {
    static constexpr std::uint8_t no_value = 255;
    static constexpr float steps = 254;

    float largest = 0;
    std::string bytes;

    static PackedLayer of(const MapLayer& layer, const Grid& grid) {
        float largest = 0;
        for (const float value : layer.values)
            largest = std::isfinite(value) ? std::max(largest, value) : largest;
        const bool plain = layer.layer.theme == Layer::Theme::zones || largest == 0;
        std::vector<std::uint8_t> levels;
        levels.reserve(grid.bay().size());
        for (const Cell cell : grid.bay()) {
            const float value = std::max(layer.values[cell], 0.0F);
            levels.push_back(std::isfinite(value) ? static_cast<std::uint8_t>(std::lrint(
                                                        plain ? value : steps * std::sqrt(value / largest)))
                                                  : no_value);
        }
        return {largest, deflated(levels)};
    }

    MapLayer unpacked(Archive& archive, const Layer& layer, const Grid& grid) const {
        const std::vector<std::uint8_t> levels = inflated(archive, bytes, grid.bay().size());
        Field values = grid.field();
        for (std::size_t i = 0; i < levels.size(); ++i) {
            const float level = levels[i];
            values[grid.bay()[i]] = levels[i] == no_value ? NAN
                                    : layer.theme == Layer::Theme::zones
                                        ? level
                                        : largest * (level * level / (steps * steps));
        }
        return {layer, std::move(values)};
    }
};

/// All but its history. On loading, only the layers that `view` needs are unpacked.
void carry_moment(Archive& archive, Moment& moment, const Scene& scene, const std::string& view) {
    const Grid& grid = scene.bay->grid;
    archive(moment.tick, moment.foundings, moment.present, moment.npv);
    archive.expect(moment.tick >= 0 && moment.tick <= scene.last_tick() &&
                   moment.present.size() == scene.plots.size());
    for (const Cell cell : moment.foundings) archive.expect(grid.in_bay(cell));
    carry_list(archive, moment.actors, [&](Actor& actor) {
        auto port = static_cast<std::uint32_t>(actor.port);
        archive(actor.name, port, actor.home);
        actor.port = port;
        carry_choice(archive, actor.role, Actor::Role::site);
        archive.expect(actor.home < grid.field_size());
        carry_list(archive, actor.hauls, [&](Haul& haul) {
            archive(haul.from, haul.to);
            archive.expect(grid.in_bay(haul.from) && grid.in_bay(haul.to));
        });
        carry_list(archive, actor.figures,
                   [&](Figure& figure) { archive(figure.label, figure.value, figure.unit); });
    });
    for (std::size_t i = 0; i < scene.layers.size(); ++i) {
        PackedLayer packed = archive.loading() ? PackedLayer{} : PackedLayer::of(moment.layers[i], grid);
        archive(packed.largest, packed.bytes);
        if (archive.loading() && scene.needs(view, scene.layers[i]))
            moment.layers.push_back(packed.unpacked(archive, scene.layers[i], grid));
    }
}

/// All of a recording but its frames, which follow.
struct Recording {
    Scene scene;
    std::string strategy;
    std::string state_hash;
    std::vector<std::vector<double>> history;
    std::uint64_t frames = 0;
    std::string place{};  ///< names the file in messages, and is not stored

    void serialize(Archive& archive) {
        carry_scene(archive, scene, place);
        archive(strategy, state_hash, history, frames);
        archive.expect(history.size() == scene.plots.size() && frames > 0);
    }

    Moment moment(const std::string& frame, const std::string& view) const {
        Moment moment;
        load_bytes(frame, place, [&](Archive& archive) { carry_moment(archive, moment, scene, view); });
        for (const std::vector<double>& all : history)
            moment.history.emplace_back(
                all.begin(), all.begin() + std::min(std::ssize(all), moment.tick / scene.ticks_per_year));
        return moment;
    }
};

/// It keeps the file open, and so goes on showing the same if a new result replaces it.
struct OpenRecording {
    Recording head;
    std::ifstream in;
    std::vector<std::uint64_t> sizes;
    std::vector<std::streamoff> offsets;
    std::mutex reading;

    std::string frame(std::size_t number) {
        std::string bytes(sizes.at(number), '\0');
        const std::scoped_lock lock(reading);
        in.clear();
        if (!in.seekg(offsets[number]).read(bytes.data(), std::ssize(bytes)))
            throw InputError(head.place, "cannot be read");
        return bytes;
    }
};

}  // namespace

Recorder::Recorder(Simulation& simulation, std::shared_ptr<Cache> cache, int frames_per_year,
                   std::filesystem::path frames_file)
    : simulation_(&simulation),
      cache_(std::move(cache)),
      frames_per_year_(frames_per_year),
      scene_(Scene::of(simulation, *cache_)),
      frames_(std::move(frames_file)) {
    take_frame();
}

void Recorder::take_frame() {
    Moment moment = lookout_.look(*simulation_, scene_, quick_layers);
    // A slow layer is carried over from the last frame, which a resumed run has too.
    for (std::size_t i = 0; i < scene_.layers.size(); ++i) {
        const Layer& layer = scene_.layers[i];
        if (layer.kept_years == 0) continue;
        Moment last;
        if (frames_.count() > 0)
            load_bytes(frames_.last(), "a frame",
                       [&](Archive& archive) { carry_moment(archive, last, scene_, layer.name); });
        const int last_year = Tick{last.tick, scene_.ticks_per_year}.year();
        const bool is_kept =
            frames_.count() > 0 && is_same_period(simulation_->now().year(), last_year, layer.kept_years);
        moment.layers.insert(
            moment.layers.begin() + static_cast<std::ptrdiff_t>(i),
            is_kept ? last.layers.front() : MapLayer(layer, simulation_->system().layer(layer.name)));
    }
    frames_.add(save_bytes([&](Archive& archive) { carry_moment(archive, moment, scene_, ""); }));
}

void Recorder::run_year() {
    year_before_ = save_bytes([&](Archive& archive) { archive(*simulation_); });
    do {
        lookout_.step(*simulation_);
        if (!is_frame(simulation_->now(), frames_per_year_)) continue;
        take_frame();
        frames_.flush();
    } while (!simulation_->now().opens_year());
}

void Recorder::serialize(Archive& archive) {
    archive(frames_, year_before_);
    if (!archive.loading() || year_before_.empty()) return;
    // The maps of the last twelve months' work are no part of the state, so that year is run again.
    Simulation again(simulation_->scenario(), cache_);
    again.watch();
    load_bytes(
        year_before_, "the checkpoint", [&](Archive& state) { state(again); }, archive.format());
    archive.expect(again.now().index + again.now().per_year == simulation_->now().index);
    // In this format, should it be saved again before the next year is run.
    year_before_ = save_bytes([&](Archive& state) { state(again); });
    while (again.now().index < simulation_->now().index) lookout_.step(again);
    *simulation_ = std::move(again);
}

void Recorder::write(const std::function<void(std::string_view)>& sink) {
    frames_.flush();
    Recording recording{scene_,
                        simulation_->scenario().text("control.strategy"),
                        simulation_->state_hash(),
                        {},
                        frames_.count()};
    for (const Plot& plot : scene_.plots) recording.history.push_back(simulation_->series()[plot.column]);
    const std::string opening = save_bytes([&](Archive& archive) { archive(recording); });
    Checksum state;
    state.add(opening);
    frames_.copy_to([&](std::string_view piece) { state.add(piece); });
    sink(stored_head(recording_format, state) + opening);
    frames_.copy_to(sink);
}

Footage read_recording(const std::filesystem::path& file) {
    const auto recording = std::make_shared<OpenRecording>();
    Recording& head = recording->head;
    head.place = file.string();
    recording->in = open_stored(file);
    Footage footage;
    read_stored(
        recording->in, head.place, recording_format, [&](Archive& archive, std::uint32_t /*version*/) {
            archive(head);
            for (std::uint64_t number = 0; number < head.frames; ++number) {
                std::string frame;
                archive(frame);
                recording->sizes.push_back(frame.size());
                recording->offsets.push_back(std::streamoff{recording->in.tellg()} - std::ssize(frame));
                const std::int64_t tick = head.moment(frame, "no layer").tick;
                archive.expect(footage.ticks.empty() || tick > footage.ticks.back());
                footage.ticks.push_back(tick);
            }
        });
    footage.moment = [recording](std::size_t number, const std::string& view) {
        return recording->head.moment(recording->frame(number), view);
    };
    footage.scene = {recording, &head.scene};
    footage.caption = "Recording: " + head.strategy;
    footage.state_hash = head.state_hash;
    return footage;
}

}  // namespace baysim
