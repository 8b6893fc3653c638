#include "baysim/sim/scenario/limits.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/scenario/bay_map.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

constexpr double most_grid_cells = 100e6;

// Bytes. docs/limits.md sets these beside measured runs.
constexpr double for_the_program = 70e6;
constexpr double shared_for_a_cell = 34;  // with the maps of the results
constexpr double own_for_a_cell = 24;
constexpr double for_an_age = 4;  // in each cell
constexpr double for_a_ground = 150;
constexpr double for_a_vessel = 60;
constexpr double for_a_planned_cell = 30;  // times the square root of the years looked ahead
constexpr double for_another_bay = 12;
constexpr double for_another_start = 8;
constexpr double for_a_mapped_year = 40;  // four layers, as they are kept and as they are saved
// The factors of sparse matrices, for each row.
constexpr double for_a_still_tile = 900;
constexpr double for_a_drifting_tile = 2200;
constexpr double for_a_moving_stock = 750;

double value_or_zero(const Scenario& scenario, const std::string& key) {
    return scenario.holds(key) ? scenario.number(key) : 0;
}

bool has_current(const Scenario& scenario) {
    return value_or_zero(scenario, "dispersal.current_east") != 0 ||
           value_or_zero(scenario, "dispersal.current_north") != 0 || scenario.holds("dispersal.currents") ||
           scenario.holds("dispersal.current_east_map") || scenario.holds("dispersal.current_north_map");
}

}  // namespace

GridSize GridSize::of(const Grid& grid) {
    return {grid.frame(), static_cast<double>(grid.bay().size()) / static_cast<double>(grid.frame().size())};
}

Holdings Holdings::of_maps(const Scenario& scenario) {
    constexpr double usual = 2;
    const double years = scenario.holds("output.map_years")
                             ? static_cast<double>(scenario.numbers("output.map_years").size())
                             : usual;
    constexpr double for_a_picture = 1e6;
    return {for_a_mapped_year * std::max(0.0, years - usual), for_a_picture * std::max(0.0, years - usual)};
}

double memory_available() {
    double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0)
        bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
    const auto lower_to = [&](const std::filesystem::path& file) {
        if (double allowed = 0; std::ifstream(file) >> allowed && allowed > 0)
            bytes = std::min(bytes, allowed);
    };
    // A batch system puts its limit on a group somewhere above the process.
    std::ifstream groups("/proc/self/cgroup");
    for (std::string line; std::getline(groups, line);) {
        if (!line.starts_with("0::/")) continue;
        for (std::filesystem::path group = line.substr(4); !group.empty(); group = group.parent_path()) {
            if (group.is_absolute()) break;
            lower_to("/sys/fs/cgroup" / group / "memory.max");
        }
    }
    lower_to("/sys/fs/cgroup/memory.max");
    lower_to("/sys/fs/cgroup/memory/memory.limit_in_bytes");
    return bytes;
}

double memory_needed(const Scenario& scenario, const GridSize& size, std::size_t runs_at_once,
                     const Holdings& held) {
    const auto cells = static_cast<double>(size.frame.size());
    const double bay_cells = cells * size.bay_share;
    const auto tiles_of = [&](double metres) {
        return bay_cells / std::pow(std::max(1.0, metres / size.frame.cell_m), 2);
    };
    const double ground_m = scenario.number("bay.ground_m");
    const auto ports = static_cast<double>(std::max<std::size_t>(1, scenario.entries("ports").size()));

    double shared = cells * (shared_for_a_cell + ports / 2) + tiles_of(ground_m) * 8 * ports;
    shared +=
        cells * ((held.bays - 1) * (for_another_bay + ports / 2) + (held.starts - 1) * for_another_start);
    shared += bay_cells * held.for_a_cell + held.besides;
    const double for_a_tile = held.solvers * (has_current(scenario) ? for_a_drifting_tile : for_a_still_tile);
    if (value_or_zero(scenario, "dispersal.larval") > 0)
        shared += for_a_tile * tiles_of(std::min(ground_m, scenario.number("dispersal.larval_range_m") / 8));
    if (scenario.holds("native.larval_range_m")) shared += for_a_tile * tiles_of(ground_m);

    double own = cells * own_for_a_cell + tiles_of(ground_m) * for_a_ground +
                 value_or_zero(scenario, "fleet.vessels") * for_a_vessel;
    if (scenario.holds("native.structure") && scenario.text("native.structure") == "ages")
        own += cells * for_an_age * scenario.number("ages.oldest");
    if (scenario.text("control.strategy") == "shadow-price")
        own += cells * for_a_planned_cell * std::sqrt(scenario.number("control.lookahead"));
    for (const char* range : {"native.range_m", "invader.range_m"}) {
        if (value_or_zero(scenario, range) > 0 && !scenario.flag("grid.mixed"))
            own += bay_cells * for_a_moving_stock;
    }
    return for_the_program + shared + own * static_cast<double>(runs_at_once);
}

void refuse_oversized(const Scenario& scenario, const GridSize& grid, std::size_t runs_at_once, double memory,
                      const Holdings& held) {
    const Frame& frame = grid.frame;
    const auto fits = [&](const Frame& tried) {
        return static_cast<double>(tried.size()) <= most_grid_cells &&
               memory_needed(scenario, {tried, grid.bay_share}, runs_at_once, held) <= memory;
    };
    if (fits(frame)) return;

    std::string remedy = "use a smaller map or fewer vessels";
    for (double cell_m = std::pow(10, std::floor(std::log10(frame.cell_m))), step = 0; cell_m <= 1e5;
         cell_m *= std::fmod(step++, 3) == 1 ? 2.5 : 2) {
        const auto count = [&](int cells) {
            return static_cast<int>(std::ceil(cells * frame.cell_m / cell_m));
        };
        if (cell_m <= frame.cell_m || !fits({count(frame.columns), count(frame.rows), cell_m, {}, ""}))
            continue;
        remedy = fmt::format("set bay.cell_m to {:g} or more, or make the bay smaller", cell_m);
        break;
    }
    const std::string size =
        fmt::format("{} × {} cells of {:g} m", readable(frame.columns), readable(frame.rows), frame.cell_m);
    if (static_cast<double>(frame.size()) > most_grid_cells)
        scenario.refuse("bay.cell_m", fmt::format("the grid would have {}, and the limit is {} cells; {}",
                                                  size, readable(most_grid_cells), remedy));
    scenario.refuse(
        "bay.cell_m",
        fmt::format("{} would need about {} GB of memory{}{}, and there are {} GB; {}{}", size,
                    readable(memory_needed(scenario, grid, runs_at_once, held) / 1e9, 2),
                    held.alternative.empty() ? "" : " under " + held.alternative,
                    runs_at_once > 1 ? fmt::format(" for {} runs at once", runs_at_once) : "",
                    readable(memory / 1e9, 2), runs_at_once > 1 ? "lower --threads, " : "", remedy));
}

void refuse_past_memory(double bytes, const std::string& what, const std::string& remedy) {
    if (const double memory = memory_available(); for_the_program + bytes > memory)
        throw InputError(fmt::format("{} would need about {} GB of memory, and there are {} GB; {}", what,
                                     readable((for_the_program + bytes) / 1e9, 2), readable(memory / 1e9, 2),
                                     remedy));
}

void refuse_oversized(const Scenario& scenario, std::size_t runs_at_once) {
    if (Remarks unwanted; scenario.key("bay.map") != nullptr)
        refuse_oversized(scenario, GridSize::of(read_grid(scenario, unwanted)), runs_at_once);
}

}  // namespace baysim
