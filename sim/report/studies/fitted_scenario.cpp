#include <algorithm>

#include <fmt/format.h>

#include "baysim/sim/engine/model.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/report/studies/fit.hpp"
#include "baysim/world/error.hpp"

namespace baysim::fitting {
namespace {

std::string fitted_line(const char* key, double value, const char* remark) {
    return fmt::format("{:<31} # assumed: {}\n", fmt::format("{} = {:.6g}", key, value), remark);
}

/// The fleet's catchability and latest effort. An index alone gives only their product, so the scenario then
/// keeps its own effort, and gets the catchability that makes it take the latest share of the stock.
std::string fleet_lines(const CatchSeries& series, const FittedStock& estimate, const Scenario& base) {
    const auto latest = [](const Observations& values) {
        const auto found =
            std::find_if(values.rbegin(), values.rend(), [](const auto& value) { return value > 0.0; });
        return found == values.rend() ? 0 : found->value_or(0);
    };
    if (latest(series.effort) > 0 && estimate.catchability)
        return "\n[fleet]\n" + fitted_line("catchability", *estimate.catchability, "fitted") +
               fitted_line("effort", latest(series.effort), "the latest in the table");
    if (base.number("fleet.effort") == 0 || !estimate.last_stock) return "";
    return "\n[fleet]\n" +
           fitted_line("catchability",
                       latest(series.catches) / *estimate.last_stock / base.number("fleet.effort"),
                       "so that the scenario's effort takes the latest catch");
}

}  // namespace

void add_scenario(const CatchSeries& series, const FittedStock& estimate, const std::string& extends,
                  double invaded_share, Findings& findings) {
    const Scenario base = load_scenario(extends);
    const bool takes_ground = base.key("invader.initial_share") != nullptr;
    if (invaded_share > 0 && !takes_ground)
        throw InputError("--invaded-share",
                         fmt::format("the invader of the {} model holds no ground", base.model().name));
    if (!estimate.growth || !estimate.capacity || !estimate.last_stock) return;

    const std::string file = std::filesystem::path(series.name).filename().string();
    const std::string parent =
        std::filesystem::exists(extends) ? std::filesystem::absolute(base.source()).string() : extends;
    std::string toml = fmt::format(
        "# A stock fitted by baysim fit, in the units of its table. Prices, costs and the rest are still\n# "
        "those of the scenario that this one extends.\nformat = 1\nextends = {}\nname = {}\n{}\n[native]\n",
        to_toml(Value(parent)), to_toml(Value("The stock of " + file)),
        base.holds_section("anchors") ? "anchors = \"none\"  # another stock is anchored afresh\n" : "");
    toml += fitted_line("growth", *estimate.growth, "fitted");
    toml += fitted_line("capacity", *estimate.capacity / (1 - invaded_share),
                        invaded_share > 0 ? "fitted, and scaled up to the uninvaded ground" : "fitted");
    toml += fitted_line("initial", *estimate.last_stock, "the latest stock");
    if (takes_ground)
        toml += "\n[invader]\n" + fitted_line("initial_share", invaded_share, "--invaded-share");
    toml += fleet_lines(series, estimate, base);
    try {
        parse_scenario(toml, "fitted.toml");
    } catch (const InputError& error) {
        return findings.warn(
            fmt::format("No scenario is written, since the estimates do not suit one: {}", error.what()));
    }
    findings.summary["scenario"] = toml;
    findings.files["fitted.toml"] = toml;
    findings.say(fmt::format(
        "With --out, fitted.toml is the scenario {} with this stock in it, ready for baysim lumped. That "
        "scenario counts the stock in {} and effort in {}{}.",
        extends, base.unit("native.capacity"), base.unit("fleet.effort"),
        takes_ground && invaded_share == 0 ? "; it has no invader until you give --invaded-share" : ""));
}

}  // namespace baysim::fitting
