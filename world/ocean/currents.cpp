#include "baysim/world/ocean/currents.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "baysim/world/error.hpp"
#include "baysim/world/ocean/levels.hpp"
#include "baysim/world/ocean/onto_grid.hpp"
#include "baysim/world/ocean/record.hpp"

namespace baysim::ocean {
namespace {

constexpr double least_cover = 0.5;
constexpr double fastest_current = 15;  // m/s; the strongest tidal races reach about 10

/// One component, from whichever file holds the time that is wanted.
class ComponentReader {
public:
    ComponentReader(const Variable& first, const Layout& layout, const Request& request)
        : first_(first), layout_(layout), request_(request) {}

    /// Opens the file, if it is not open.
    const Variable& at(Record::Place place) {
        if (file_ && place.file == number_) return *variable_;
        file_ = std::make_unique<Netcdf>(request_.files[number_ = place.file]);
        variable_ = file_->find(first_.name);
        if (variable_ == nullptr) throw InputError(file_->name(), "the file changed while it was being read");
        if (shape_of(*variable_) != shape_of(first_) || !layout_.is_that_of(*file_, *first_.file))
            variable_->refuse(fmt::format("its grid is not that of {}; all the files must be of one grid",
                                          first_.file->name()));
        time_ = time_dimension(*variable_).value_or(Dimension{}).name;
        level_ = level_dimension(*variable_, layout_);
        const std::string unit = request_.unit.empty() ? variable_->unit() : request_.unit;
        const std::optional<double> speed = speed_of_unit(unit);
        if (!speed)
            variable_->refuse(fmt::format(
                "{}; give it with {}_unit, such as m/s or cm/s",
                unit.empty() ? "it states no unit"
                             : fmt::format("its unit, \"{:.40}\", is not a known unit of speed", unit),
                request_.key));
        speed_ = *speed;
        return *variable_;
    }

    Slice slice(Record::Place place, std::size_t level) const {
        return {{time_, place.index}, {level_, level}};
    }
    double speed() const { return speed_; }

private:
    static std::vector<Dimension> shape_of(const Variable& variable) {
        std::vector<Dimension> shape = variable.dimensions;
        std::erase(shape, time_dimension(variable).value_or(Dimension{}));
        return shape;
    }

    const Variable& first_;
    const Layout& layout_;
    const Request& request_;
    std::unique_ptr<Netcdf> file_;
    std::size_t number_ = 0;
    const Variable* variable_ = nullptr;
    std::string time_;
    std::string level_;
    double speed_ = 1;
};

/// In m/s, at the depth that is asked for, or as near to it as the water goes.
std::vector<Point> current_at(const Record::Instant& instant, ComponentReader& of_u, ComponentReader& of_v,
                              const Layout& layout, const Levels& levels) {
    const Variable& u = of_u.at(instant.u);
    const Variable& v = of_v.at(instant.v);
    if (of_u.speed() != of_v.speed()) v.refuse(fmt::format("its unit is not that of \"{}\"", u.name));
    std::vector<Point> deepest(layout.count(), {NAN, NAN});
    std::vector<Point> sum(layout.count());
    for (const Levels::Level& level : levels.from_the_top) {
        const std::vector<Point> layer =
            layout.current(u, of_u.slice(instant.u, level.index), v, of_v.slice(instant.v, level.index));
        for (std::size_t i = 0; i < layer.size(); ++i) {
            if (!std::isnan(layer[i].x)) deepest[i] = {layer[i].x * of_u.speed(), layer[i].y * of_u.speed()};
            const double weight =
                level.weights.empty() ? 0 : level.weights[level.weights.size() == 1 ? 0 : i];
            if (weight > 0) sum[i] = {sum[i].x + weight * deepest[i].x, sum[i].y + weight * deepest[i].y};
        }
    }
    for (const Point current : sum) {
        if (current.x * current.x + current.y * current.y > fastest_current * fastest_current)
            u.refuse(
                fmt::format("at time {} the current reaches {:.3g} m/s, which no sea does. Check its unit, "
                            "and that its mark for no data is declared",
                            instant.u.index + 1, std::hypot(current.x, current.y)));
    }
    return sum;
}

/// A point that is dry at some times has the mean of the others.
std::vector<Mean> average(const Record& record, const Layout& layout, const Levels& levels,
                          const Request& request) {
    ComponentReader of_u(record.u().variable, layout, request);
    ComponentReader of_v(record.v().variable, layout, request);
    std::vector<Mean> means(layout.count(), {0, 0, 0});
    std::vector<double> counts(layout.count());
    for (const Record::Instant& instant : record.instants()) {
        const std::vector<Point> now = current_at(instant, of_u, of_v, layout, levels);
        for (std::size_t i = 0; i < now.size(); ++i) {
            if (std::isnan(now[i].x)) continue;
            ++counts[i];
            means[i] = {means[i].east + now[i].x, means[i].north + now[i].y,
                        means[i].variance + now[i].x * now[i].x + now[i].y * now[i].y};
        }
    }
    for (std::size_t i = 0; i < means.size(); ++i) {
        const double east = means[i].east / counts[i];
        const double north = means[i].north / counts[i];
        means[i] = {east, north,
                    std::max(0.0, means[i].variance / counts[i] - east * east - north * north) / 2};
    }
    return means;
}

void describe_times(const Record& record, Currents& currents) {
    const std::vector<Record::Instant>& instants = record.instants();
    currents.times = instants.size();
    currents.repeats = record.repeats();
    const Variable& u = record.u().variable;
    currents.are_means = u.text("cell_methods").find("time: mean") != std::string::npos ||
                         u.text("online_operation") == "average" ||
                         u.text("long_name").find("averaged ") != std::string::npos;
    std::set<int> months;
    for (const Record::Instant& instant : instants) months.insert(instant.moment.month);
    if (!months.contains(0)) {
        currents.months.assign(months.begin(), months.end());
        currents.first_date = instants.front().moment.date();
        currents.last_date = instants.back().moment.date();
    }
    std::vector<double> steps;
    for (std::size_t i = 1; i < instants.size(); ++i) {
        const double hours = (instants[i].moment.seconds - instants[i - 1].moment.seconds) / 3600;
        if (hours > 0) steps.push_back(hours);
    }
    if (steps.empty()) return;
    std::sort(steps.begin(), steps.end());
    currents.step_hours = steps[(steps.size() - 1) / 2];
    currents.hours = currents.step_hours * static_cast<double>(instants.size());
    // Gaps between seasons are few, so they fall outside these two.
    currents.is_uneven = steps.size() >= 20 &&
                         steps[steps.size() * 9 / 10 - 1] > 2 * steps[steps.size() / 10] &&
                         currents.step_hours < 24 * 28;
}

}  // namespace

Currents read_currents(const Request& request, const Grid& grid) {
    const Record record(request);
    const Placed u = record.u();
    const Placed v = record.v();
    std::unique_ptr<Layout> layout = mesh_layout(u, request, grid.frame());
    if (!layout) layout = lattice_layout(u, v, request, grid.frame());
    const Levels levels = Levels::of(u, *layout, request);
    OnGrid on_grid = onto_grid(*layout, average(record, *layout, levels, request), grid);

    const auto cells = static_cast<double>(grid.bay().size());
    Currents currents{std::move(on_grid.east),
                      std::move(on_grid.north),
                      std::move(on_grid.variance),
                      u.variable.name,
                      v.variable.name,
                      record.components().passed_over,
                      request.unit.empty() ? u.variable.unit() : request.unit,
                      layout->in_words(),
                      levels.in_words};
    currents.points = layout->count();
    currents.covered = static_cast<double>(on_grid.covered) / cells;
    currents.still = (cells - static_cast<double>(on_grid.covered + on_grid.borrowed)) / cells;
    if (currents.covered < least_cover)
        throw InputError(
            u.variable.file->name(),
            fmt::format(
                "it does not cover the bay: the model has water for {:.0f}% of it, and half is needed",
                100 * currents.covered));
    describe_times(record, currents);
    return currents;
}

std::vector<int> years_of_record(Request request) {
    request.year.reset();
    const Record record(request);
    if (record.instants().front().moment.month == 0)
        record.u().variable.refuse("its times have no dates, so it cannot be split into years");
    std::set<int> years;
    for (const Record::Instant& instant : record.instants()) years.insert(instant.moment.year);
    return {years.begin(), years.end()};
}

}  // namespace baysim::ocean
