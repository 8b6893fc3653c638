#include "baysim/world/ecology/forecast.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "baysim/world/dispersal/pooling.hpp"

namespace baysim {
namespace {

using ByGround = std::vector<double>;

/// What the way back needs of a step.
struct StepRecord {
    Forecast::State before;
    std::vector<float> hazard;  // u, in: cover' = (cover + h u) / (1 + u)
    std::vector<float>
        slope;  // of the offspring that succeed, by the pressure; empty without an Allee effect
    ByGround room_before;
    ByGround room_after;
};

/// One step of a forecast, forwards and backwards. Each backward part mirrors the forward one above it.
class ForecastStep {
public:
    ForecastStep(const Forecast& forecast, int number)
        : f_(forecast),
          grounds_(forecast.bay.grounds),
          cells_(forecast.bay.grid.bay()),
          number_(number),
          length_(static_cast<double>(forecast.weights.size()) / forecast.steps),
          year_(year_at((number + 0.5) * length_)) {
        // This span of time makes the step exact for even cover.
        rate_ = year_.spread +
                year_.spread_by_fishing * std::accumulate(year_.hours.begin(), year_.hours.end(), 0.0);
        span_ = exact_span(rate_, length_);
        const std::size_t year = year_index((number + 0.5) * length_);
        if (!f_.lives.empty()) life_ = f_.lives[std::min(year, f_.lives.size() - 1)];
        if (!f_.damages.empty())
            damage_ = f_.damages[std::min(year, f_.damages.size() - 1)] * length_ * f_.weights[year];
        survival_ = std::exp(-life_.loss * length_ / 2);
    }

    /// Returns the present value of the step's landings.
    double forward(Forecast::State& state, StepRecord& record) const {
        Field cover = f_.bay.grid.field();
        ByGround towed(grounds_.count());
        record.room_before.assign(grounds_.count(), 0);
        double revenue = -half_of_damage(state.cover);
        for (std::size_t i = 0; i < cells_.size() && !f_.lives.empty(); ++i)
            state.cover[i] = surviving(state.cover[i], i);
        for (std::size_t i = 0; i < cells_.size(); ++i) cover[cells_[i]] = static_cast<float>(state.cover[i]);
        by_ground([&](std::size_t first, std::size_t end, Ground ground) {
            double sum = 0;
            double room = 0;
            for (std::size_t i = first; i < end; ++i) {
                sum += state.cover[i];
                room += habitat_of(cells_[i]) * (1 - state.cover[i]);
            }
            towed[ground] += sum * pickup(ground);
            record.room_before[ground] += cell_capacity() * room;
        });
        const Field pressure = dispersal()(cover);
        const Field by_vessels = f_.bay.blend().spread(for_each_cell(carry(towed, Direction::forward)));

        record.hazard.resize(cells_.size());
        record.slope.resize(life_.allee > 0 ? cells_.size() : 0);
        record.room_after.assign(grounds_.count(), 0);
        for (std::size_t i = 0; i < cells_.size(); ++i) {
            const double success = life_.success_at(pressure[cells_[i]]);
            const double u = span_of(i) * (year_.spread * pressure[cells_[i]] * success +
                                           by_vessels[cells_[i]] + life_.arrivals);
            record.hazard[i] = static_cast<float>(u);
            if (life_.allee > 0) record.slope[i] = static_cast<float>(success * (2 - success));
            state.cover[i] = survival_ * (state.cover[i] + life_.suitability_of(cells_[i]) * u) / (1 + u);
        }
        dredge(state.cover);
        by_ground([&](std::size_t first, std::size_t end, Ground ground) {
            double room = 0;
            for (std::size_t i = first; i < end; ++i) room += habitat_of(cells_[i]) * (1 - state.cover[i]);
            record.room_after[ground] += cell_capacity() * room;
        });

        revenue -= half_of_damage(state.cover);
        for (int part = 0; part < f_.native_steps; ++part)
            revenue += live(state.native, native_step(part, record));
        return revenue;
    }

    /// `value` holds the derivatives by the state after the step, and leaves with those by the state before.
    void backward(const StepRecord& record, Forecast::State& value, Forecast::Tiles tiles) const {
        std::vector<NativeStep> parts;
        ByGround native = record.before.native;
        for (int part = 0; part < f_.native_steps; ++part)
            live(native, parts.emplace_back(native_step(part, record)));
        ByGround by_room_before(grounds_.count());
        ByGround by_room_after(grounds_.count());
        for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
            const ByGround by_room = unlive(value.native, *part);
            for (Ground g = 0; g < by_room.size(); ++g) {
                by_room_before[g] += (1 - part->along) * by_room[g];
                by_room_after[g] += part->along * by_room[g];
            }
        }

        const auto lose_room = [&](const ByGround& by_room) {
            const Field worth = on_cells(by_room, tiles);
            const double capacity = cell_capacity();
            for (std::size_t i = 0; i < cells_.size(); ++i)
                value.cover[i] -= capacity * worth[cells_[i]] * habitat_of(cells_[i]);
        };
        lose_room(by_room_after);
        for (double& by_cover : value.cover) by_cover -= damage_ / 2;
        dredge(value.cover);
        Field by_hazard = f_.bay.grid.field();
        for (std::size_t i = 0; i < cells_.size(); ++i) {
            const double kept = 1 / (1.0 + record.hazard[i]);
            const double room = life_.suitability_of(cells_[i]) - surviving(record.before.cover[i], i);
            by_hazard[cells_[i]] =
                static_cast<float>(span_of(i) * survival_ * value.cover[i] * room * kept * kept);
            value.cover[i] *= survival_ * kept;
        }
        Field by_pressure = by_hazard;
        for (std::size_t i = 0; i < record.slope.size(); ++i) by_pressure[cells_[i]] *= record.slope[i];
        const Field by_cover = dispersal()(by_pressure, Direction::backward);
        ByGround by_towed = carry(for_each_cell(f_.bay.blend().gather(by_hazard)), Direction::backward);
        for (Ground g = 0; g < by_towed.size(); ++g) by_towed[g] *= pickup(g);
        const Field by_vessels = on_cells(by_towed, tiles);
        for (std::size_t i = 0; i < cells_.size(); ++i)
            value.cover[i] += year_.spread * by_cover[cells_[i]] + by_vessels[cells_[i]];
        lose_room(by_room_before);
        for (std::size_t i = 0; i < cells_.size(); ++i) {
            const bool is_doomed =
                life_.suitability && record.before.cover[i] > life_.suitability_of(cells_[i]) * (1 + 1e-6);
            value.cover[i] = (is_doomed ? 0 : survival_ * value.cover[i]) - damage_ / 2;
        }
    }

private:
    /// Half the fishing, the growth, and the other half.
    struct NativeStep {
        double along;  // how far through the step of spread
        double gain;   // e^(r t) - 1
        double worth;  // of a tonne landed, today
        ByGround room;
        ByGround escape;  // from half of the fishing
        // Kept by live().
        ByGround fished{};
        ByGround pooled_room{};
        ByGround fullness{};
    };

    /// Over half a step, in the bay's `i`th cell.
    double surviving(double cover, std::size_t i) const {
        return survival_ * (life_.suitability ? std::min(cover, life_.suitability_of(cells_[i])) : cover);
    }
    double span_of(std::size_t i) const {
        return life_.suitability ? exact_span(rate_ * life_.suitability_of(cells_[i]), length_) : span_;
    }
    double half_of_damage(const std::vector<double>& cover) const {
        return damage_ > 0 ? damage_ / 2 * std::accumulate(cover.begin(), cover.end(), 0.0) : 0;
    }

    std::size_t year_index(double time) const {
        return std::min(static_cast<std::size_t>(time), f_.weights.size() - 1);
    }
    const Forecast::Year& year_at(double time) const {
        return f_.years[std::min(year_index(time), f_.years.size() - 1)];
    }
    const Dispersal& dispersal() const {
        return year_.dispersal != nullptr ? *year_.dispersal : f_.dispersal;
    }
    double habitat_of(Cell cell) const {
        return year_.habitat != nullptr ? (*year_.habitat)[cell] : f_.bay.habitat_of(cell);
    }
    double cell_capacity() const { return f_.capacity / static_cast<double>(cells_.size()); }
    double tows_per_cell(const Forecast::Year& year, Ground ground) const {
        return year.hours[ground] * static_cast<double>(cells_.size()) / grounds_.size(ground);
    }
    double pickup(Ground ground) const { return year_.spread_by_fishing * tows_per_cell(year_, ground); }

    /// Visits the bay's cells, by their places in order, in runs that each lie in one ground.
    template <class Visit>
    void by_ground(Visit visit) const {
        std::size_t first = 0;
        for (int row = 0; row < grounds_.grid().frame().rows; ++row) {
            for (const Run run : grounds_.runs(row)) {
                visit(first, first + run.length, grounds_.of(run.first));
                first += run.length;
            }
        }
    }

    ByGround for_each_cell(ByGround totals) const {
        for (Ground g = 0; g < totals.size(); ++g) totals[g] /= grounds_.size(g);
        return totals;
    }

    Field on_cells(const ByGround& values, Forecast::Tiles tiles) const {
        if (tiles == Forecast::Tiles::blended) return f_.bay.blend().spread(values);
        Field field = f_.bay.grid.field();
        for (const Cell cell : cells_) field[cell] = static_cast<float>(values[grounds_.of(cell)]);
        return field;
    }

    ByGround carry(const ByGround& values, Direction direction) const {
        ByGround moved(values.size());
        for (const Forecast::Drop& drop : f_.drops) {
            const bool forward = direction == Direction::forward;
            moved[forward ? drop.to : drop.from] += drop.share * values[forward ? drop.from : drop.to];
        }
        if (!f_.drops.empty()) return moved;
        const auto share_of = [&](Ground ground) {
            return grounds_.size(ground) / static_cast<double>(cells_.size());
        };
        double sum = 0;
        for (Ground g = 0; g < values.size(); ++g)
            sum += values[g] * (direction == Direction::forward ? 1 : share_of(g));
        for (Ground g = 0; g < values.size(); ++g)
            moved[g] = sum * (direction == Direction::forward ? share_of(g) : 1);
        return moved;
    }

    /// The passes nearest in time to the step's end. It only scales, so it is its own transpose.
    void dredge(std::vector<double>& cover) const {
        const auto from = [&](double time) {
            return std::partition_point(f_.passes.begin(), f_.passes.end(),
                                        [&](const Forecast::Pass& pass) { return pass.time < time; });
        };
        for (const Forecast::Pass& pass :
             std::span(from(number_ == 0 ? 0 : (number_ + 0.5) * length_), from((number_ + 1.5) * length_))) {
            cover[static_cast<std::size_t>(std::lower_bound(cells_.begin(), cells_.end(), pass.cell) -
                                           cells_.begin())] *= 1.0 - pass.share;
        }
    }

    /// Totals over the larvae's range, of the stock or of the room.
    ByGround pool(decltype(&Pooling::room) part, const ByGround& values, Direction direction) const {
        const Pooling* range = year_.native_range != nullptr ? year_.native_range : f_.native_range;
        return range != nullptr ? (range->*part)(values, direction)
                                : ByGround(values.size(), std::accumulate(values.begin(), values.end(), 0.0));
    }

    /// Years' worth of fishing done by a time.
    double seasons_until(double time) const {
        if (f_.months.empty()) return time;
        double done = std::floor(time);
        for (std::size_t month = 0; month < 12; ++month)
            done += f_.months[month] *
                    std::clamp(12 * (time - std::floor(time)) - static_cast<double>(month), 0.0, 1.0);
        return done;
    }

    NativeStep native_step(int part, const StepRecord& record) const {
        const double along = (part + 0.5) / f_.native_steps;
        const double time = (number_ + along) * length_;
        const double years = length_ / f_.native_steps;
        const Forecast::Year& year = year_at(time);
        const double fishing = seasons_until(time + years / 2) - seasons_until(time - years / 2);
        NativeStep step{along, std::expm1(year.growth * years), year.price * f_.weights[year_index(time)],
                        ByGround(grounds_.count()), ByGround(grounds_.count())};
        for (Ground g = 0; g < grounds_.count(); ++g) {
            step.room[g] = (1 - along) * record.room_before[g] + along * record.room_after[g];
            step.escape[g] = std::exp(-year.catchability * tows_per_cell(year, g) * fishing / 2);
        }
        return step;
    }

    template <class Step>
    double live(ByGround& native, Step&& step) const {
        step.fished = native;
        for (Ground g = 0; g < native.size(); ++g) step.fished[g] *= step.escape[g];
        step.fullness = pool(&Pooling::larvae, step.fished, Direction::forward);
        step.pooled_room = pool(&Pooling::room, step.room, Direction::forward);
        double landings = 0;
        for (Ground g = 0; g < native.size(); ++g) {
            step.pooled_room[g] = std::max(step.pooled_room[g], 1e-12 * cell_capacity());
            step.fullness[g] /= step.pooled_room[g];
            const double grown =
                step.room[g] - (step.room[g] - step.fished[g]) / (1 + step.gain * step.fullness[g]);
            landings += (native[g] + grown) * (1 - step.escape[g]);
            native[g] = grown * step.escape[g];
        }
        return step.worth * landings;
    }

    /// Takes the derivatives by the native back over a step, and returns those by the step's room.
    ByGround unlive(ByGround& by_native, const NativeStep& step) const {
        ByGround by_room(by_native.size());
        ByGround by_pooled_stock(by_native.size());
        ByGround by_pooled_room(by_native.size());
        for (Ground g = 0; g < by_native.size(); ++g) {
            const double by_grown = by_native[g] * step.escape[g] + step.worth * (1 - step.escape[g]);
            const double kept = 1 / (1 + step.gain * step.fullness[g]);
            by_pooled_stock[g] =
                by_grown * (step.room[g] - step.fished[g]) * step.gain * kept * kept / step.pooled_room[g];
            by_pooled_room[g] = -by_pooled_stock[g] * step.fullness[g];
            by_room[g] = by_grown * (1 - kept);
            by_native[g] = by_grown * kept;
        }
        by_pooled_stock = pool(&Pooling::larvae, by_pooled_stock, Direction::backward);
        by_pooled_room = pool(&Pooling::room, by_pooled_room, Direction::backward);
        for (Ground g = 0; g < by_native.size(); ++g) {
            by_native[g] =
                (by_native[g] + by_pooled_stock[g]) * step.escape[g] + step.worth * (1 - step.escape[g]);
            by_room[g] += by_pooled_room[g];
        }
        return by_room;
    }

    const Forecast& f_;
    const Grounds& grounds_;
    const std::vector<Cell>& cells_;
    int number_;
    double length_;  // years
    const Forecast::Year& year_;
    double rate_;
    double span_;
    Life life_;
    double survival_;    // of half a step
    double damage_ = 0;  // present value, of a full cell over the step
};

}  // namespace

double Forecast::revenue(State state) const {
    double sum = 0;
    StepRecord record;
    for (int step = 0; step < steps; ++step) sum += ForecastStep(*this, step).forward(state, record);
    return sum;
}

Forecast::Marginal Forecast::marginal(State state, Tiles tiles) const {
    const int stretch = std::min(steps, std::max(16, static_cast<int>(std::ceil(std::sqrt(steps)))));
    std::vector<State> waypoints;
    std::vector<StepRecord> records(static_cast<std::size_t>(stretch));
    const auto take_stretch = [&](int first, bool keep) {
        double sum = 0;
        for (int step = first; step < std::min(first + stretch, steps); ++step) {
            StepRecord& record = records[keep ? static_cast<std::size_t>(step - first) : 0];
            if (keep) record.before = state;
            sum += ForecastStep(*this, step).forward(state, record);
        }
        return sum;
    };
    Marginal result{0, bay.grid.field()};
    const int last = (steps - 1) / stretch * stretch;
    for (int first = 0; first <= last; first += stretch) {
        if (first < last) waypoints.push_back(state);
        result.revenue += take_stretch(first, first == last);
    }
    State value{std::vector<double>(state.cover.size()), ByGround(state.native.size())};
    for (int first = last; first >= 0; first -= stretch) {
        if (first < last) {
            state = std::move(waypoints.back());
            waypoints.pop_back();
            take_stretch(first, true);
        }
        for (int step = std::min(first + stretch, steps) - 1; step >= first; --step)
            ForecastStep(*this, step).backward(records[static_cast<std::size_t>(step - first)], value, tiles);
    }
    for (std::size_t i = 0; i < value.cover.size(); ++i)
        result.by_cover[bay.grid.bay()[i]] = static_cast<float>(value.cover[i]);
    return result;
}

}  // namespace baysim
