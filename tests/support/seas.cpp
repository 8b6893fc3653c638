#include "support/seas.hpp"

#include <complex>
#include <numbers>

#include "baysim/sim/models/load.hpp"
#include "baysim/sim/scenario/ranges.hpp"
#include "baysim/sim/studies/designs.hpp"
#include "baysim/sim/studies/runner.hpp"
#include "baysim/world/gis/rasters.hpp"

namespace baysim::test {
namespace {

/// A place in the sea's own frame, in which the bay is 14 by 10.
using Place = std::complex<double>;

bool is_sea(Place at) {
    const bool headland = at.imag() < -1.5 && std::abs(at.real() - 1) < 0.3 * (-1.5 - at.imag());
    return std::hypot(at.real() / 7, at.imag() / 5) < 1 && !headland && std::abs(at - Place(-3, 2)) > 0.7;
}

double habitat_at(Place at) { return 1 + 0.4 * std::sin(0.5 * at.real() + 0.3 * at.imag()); }

double cover_at(Place at) {
    double cover = 0;
    for (const auto& [centre, radius] : {std::pair{Place(-4, -1), 2.0},
                                         {{3.5, 1.5}, 1.9},
                                         {{0, 3}, 1.2},
                                         {{-0.7, -2}, 0.9},
                                         {{4, -2.5}, 0.6},
                                         {{-0.5, 0.5}, 0.4}})
        cover += std::clamp((radius - std::abs(at - centre)) / 0.5, 0.0, 1.0);
    return std::min(cover, 1.0);
}

struct Chart {
    Pose pose;
    double metres;  // in one of the sea's units
    double cell_m;

    Place turn() const { return std::polar(1.0, pose.degrees * std::numbers::pi / 180); }
    Place middle() const { return metres * (8 + pose.shift) * Place(1, 1); }
    Place on_map(Place at) const { return middle() + metres * turn() * (pose.mirrored ? std::conj(at) : at); }
    Place in_sea(Place point) const {
        const Place at = (point - middle()) / metres / turn();
        return pose.mirrored ? std::conj(at) : at;
    }

    std::string geotiff(const std::function<double(Place)>& value) const {
        const double side = cell_m / 2;
        const auto cells = static_cast<int>(std::lround(16 * metres / side));
        Raster raster{{cells, cells, side, {0, cells * side}, ""}, {}};
        for (int row = 0; row < cells; ++row) {
            for (int column = 0; column < cells; ++column)
                raster.values.push_back(
                    static_cast<float>(value(in_sea(side * Place(column + 0.5, cells - row - 0.5)))));
        }
        return gis::to_geotiff(raster, "", "");
    }

    std::string entry(const std::string& list, const std::string& name, Place at,
                      const std::string& more = "") const {
        return fmt::format("[[{}]]\nname = \"{}\"\nx = {}\ny = {}\n{}\n", list, name, on_map(at).real(),
                           on_map(at).imag(), more);
    }
};

/// Saint-Brieuc's rates for each hectare, on an eighth of its area.
constexpr const char* scallops = R"(
[time]
years = 20
[native]
capacity = 6800
initial = 950
[invader]
capacity = 125000
spread_by_fishing = 1.6e-5
map = "cover.tif"
[fleet]
vessels = 32
effort = 940
catchability = 5.6e-4
[control]
strategy = "densest-first"
catchability = 2.4e-3
travel_cost = 100
[[control.stages]]
money = 25000
)";

std::string own_lines(const std::string& model, const Chart& chart) {
    const auto circle = [&](const char* use, Place at, double radius) {
        return chart.entry("zones", use, at,
                           fmt::format("use = \"{}\"\nradius_m = {}", use, radius * chart.metres));
    };
    if (model == "space-competition") return scallops;
    if (model == "interbreeding") {
        return "[time]\nyears = 15\n[escapes]\nlarge_share = 0.5\ninterval = 1\n[anglers]\ndays = 1000\n" +
               chart.entry("farms", "Inner", {4, 1}) + chart.entry("farms", "Outer", {-5, 0}) +
               circle("river", {6, 0}, 2.5);
    }
    if (model == "replacement") {
        return "[time]\nyears = 4\n[invader]\nintroduction_year = 2\nrange_m = 160\n[plague]\nupstream_m = "
               "450\n" +
               circle("refuge", {-5.5, 0}, 4);
    }
    return "[time]\nyears = 12\n[fleet]\nrule = \"open-access\"\n" +
           chart.entry("colonies", "Colony", {3, -3}) + circle("draw", {3, -3}, 3.5);
}

}  // namespace

Scenario posed_sea(const std::string& model, const Scratch& folder, Pose pose) {
    const double metres = model == "replacement" ? 100 : model == "discards" ? 20'000 : 1000;
    const Chart chart{pose, metres, metres / (model == "space-competition" ? 10 : 4)};
    folder.write("bay.tif", chart.geotiff(is_sea));
    folder.write("habitat.tif", chart.geotiff(habitat_at));
    folder.write("cover.tif", chart.geotiff(cover_at));
    std::string text = fmt::format(
        "model = \"{}\"\n[bay]\nmap = \"bay.tif\"\nhabitat = \"habitat.tif\"\ncell_m = {}\nground_m = {}\n",
        model, chart.cell_m, metres);
    text += own_lines(model, chart);
    text += chart.entry("ports", "West", {-6.3, -0.5}) + chart.entry("ports", "South", {-0.9, -4.3}) +
            chart.entry("ports", "East", {6.2, 1});
    return load_scenario(folder.write("sea.toml", text));
}

std::vector<Means> compared(const Scenario& scenario, const std::vector<std::string>& names,
                            std::uint64_t runs) {
    using Row = RunResult::Row;
    Study study = plan_study(without_inherited_ranges(scenario), {"compare", runs, names});
    study.detail = Study::Detail::rows;
    const Tally tally = run_study(study, "");
    REQUIRE(tally.whole_runs().size() == runs);
    std::vector<Means> means;
    for (std::size_t arm = 0; arm < study.arms.size(); ++arm) {
        const auto mean = [&](double Row::*field) { return Estimate::of(tally.values(arm, field)).mean; };
        const double npv = mean(&Row::npv);
        means.push_back({npv, arm == 0 ? 0 : npv - means[0].npv, mean(&Row::final_native_stock),
                         mean(&Row::final_headline)});
    }
    return means;
}

}  // namespace baysim::test
