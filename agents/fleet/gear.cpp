#include "baysim/agents/fleet/gear.hpp"

#include <cmath>

#include "baysim/world/parallel.hpp"

namespace baysim {
namespace {

/// A boat goes `steps` places from place 0, and turns about wherever the next is not open. Visits each place
/// that it meets, with the number of times.
template <class IsOpen, class Visit>
void to_and_fro(std::int64_t steps, IsOpen is_open, Visit visit) {
    std::int64_t ahead = 1;
    while (ahead < steps && is_open(ahead)) ++ahead;
    std::int64_t behind = 0;
    while (2 * ahead + behind < steps && is_open(-behind - 1)) ++behind;
    // Each place is met twice in every round trip.
    const std::int64_t round_trip = 2 * (behind + ahead);
    const auto meetings = [&](std::int64_t first) { return (steps - 1 - first + round_trip) / round_trip; };
    for (std::int64_t place = -behind; place < ahead; ++place) {
        const std::int64_t times =
            meetings((place + round_trip) % round_trip) + meetings(2 * ahead - 1 - place);
        if (times > 0) visit(place, static_cast<double>(times));
    }
}

/// Lists a line's cells until one is not open, or there are `steps` of them. Returns how many.
std::int64_t open_ahead(const Line line, std::int64_t steps, const Waters& waters, Cell* cells) {
    std::int64_t ahead = 0;
    while (ahead < steps && waters.is_open(cells[ahead] = line[ahead])) ++ahead;
    return ahead;
}

/// Lists of jobs, each in order, of which no two can touch one ground.
std::vector<std::vector<Gear::Job*>> in_separate_waters(std::span<Gear::Job> jobs, const Grounds& grounds) {
    struct Reach {
        int column;
        int row;
        std::int64_t cells;  // either way from there
        std::size_t group;
    };
    std::vector<Reach> reaches(jobs.size());
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        const Cell start = jobs[i].line[0];
        const Reach own{grounds.grid().column(start), grounds.grid().row(start),
                        jobs[i].steps + jobs[i].lanes, i};
        reaches[i] = own;
        for (const Reach& other : std::span(reaches).first(i)) {
            const int apart = std::max(std::abs(own.column - other.column), std::abs(own.row - other.row));
            if (apart > own.cells + other.cells + grounds.tile_cells()) continue;
            const std::size_t joined = other.group;
            for (Reach& earlier : std::span(reaches).first(i))
                earlier.group = earlier.group == joined ? i : earlier.group;
        }
    }
    std::vector<std::vector<Gear::Job*>> groups(jobs.size());
    for (std::size_t i = 0; i < jobs.size(); ++i) groups[reaches[i].group].push_back(&jobs[i]);
    std::erase_if(groups, [](const std::vector<Gear::Job*>& group) { return group.empty(); });
    return groups;
}

}  // namespace

Gear::Job::Job(const Waters& waters, Cell start, std::uint32_t luck, const Order& asked)
    : line(waters.grid(), start, luck), order(asked) {
    const double least_cells = 2 * order.swept_cells;
    // A strip is never wider than it is long.
    const double length = order.length * order.length >= least_cells ? order.length : std::sqrt(least_cells);
    steps = static_cast<std::int64_t>(std::max(1.0, line.steps_in(length) + 0.5));
    lanes = static_cast<std::int64_t>(least_cells / static_cast<double>(steps)) + 1;
    if (lanes == 1 && steps <= std::ssize(cells_) && open_ahead(line, steps, waters, cells_.data()) == steps)
        plain_steps_ = static_cast<std::size_t>(steps);
}

void Gear::tow_all(std::span<Job> jobs, const Waters& waters, Seabed& seabed, Logbook& logbook) {
    const std::vector<std::vector<Job*>> groups = in_separate_waters(jobs, seabed.bay().grounds);
    parallel_for(groups.size(), [&](std::size_t number) {
        Gear gear;
        for (Job* job : groups[number]) gear.tow(*job, waters, seabed, logbook);
    });
}

void Gear::tow(Job& job, const Waters& waters, Seabed& seabed, Logbook& logbook) {
    const Line& line = job.line;
    const Order& order = job.order;
    const std::int64_t steps = job.steps;
    const std::int64_t lanes = job.lanes;
    const double per_cell = 1 / static_cast<double>(steps * lanes);
    const double share = order.swept_cells * per_cell;

    Tow& tow = job.done;
    tow.start = line[0];
    double sites = 0;
    const auto work = [&](std::span<const Cell> cells, double passes) {
        // In a creek too small for the tow, the skipper moves on once a cell is bare.
        const double useful = passes * share <= 1 ? passes : 1 / share;
        const Seabed::Fished fished = seabed.fish(cells, useful * share, order.quota - tow.tonnes);
        tow.tonnes += fished.tonnes;
        tow.worth += fished.worth;
        tow.killed += fished.killed;
        tow.time_spared += useful * per_cell * (static_cast<double>(cells.size()) - fished.cells);
        tow.time_left += (passes - useful) * per_cell * static_cast<double>(cells.size());
        sites += useful * fished.sites;
        if (logbook.hours.empty()) return;
        double worked = fished.cells;
        for (const Cell cell : cells)
            logbook.log_hours(cell, useful * order.hours * per_cell * std::clamp(worked--, 0.0, 1.0));
    };
    const auto work_lane = [&](std::int64_t number, double passes) {
        const Line lane = line.beside(number);
        lane_.resize(std::max(lane_.size(), static_cast<std::size_t>(steps)));
        Cell* const cells = lane_.data();
        const std::int64_t ahead = open_ahead(lane, steps, waters, cells);
        if (number == 0) tow.end = cells[ahead - 1];
        if (ahead == steps) return work({cells, cells + steps}, passes);
        to_and_fro(
            steps, [&](std::int64_t place) { return waters.is_open(lane[place]); },
            [&](std::int64_t place, double times) { work(std::array{lane[place]}, passes * times); });
    };
    if (!job.plain_lane().empty()) {
        tow.end = job.plain_lane().back();
        work(job.plain_lane(), 1);
    } else if (lanes == 1) {
        work_lane(0, 1);
    } else {
        to_and_fro(
            lanes, [&](std::int64_t number) { return waters.is_open(line.beside(number)[0]); }, work_lane);
    }
    tow.cover = sites * per_cell / (1 - tow.time_left) / seabed.rules().sites;
}

Cell Gear::densest_cell(const Line& line, const Tow& tow, const Seabed& seabed) {
    Cell densest = tow.end;
    for (std::int64_t step = 0; line[step] != tow.end; ++step)
        densest = seabed.invaded()[line[step]] > seabed.invaded()[densest] ? line[step] : densest;
    return densest;
}

}  // namespace baysim
