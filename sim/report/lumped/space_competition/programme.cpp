#include "baysim/sim/scenario/programme.hpp"

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/models/space_competition/appraisal.hpp"
#include "baysim/sim/models/space_competition/equilibrium.hpp"
#include "baysim/sim/report/lumped/reporting.hpp"
#include "baysim/sim/report/lumped/space_competition/reports.hpp"

namespace baysim::lumped {
namespace {

void chart_programme(const Series& control, const Series& untouched, Findings& findings) {
    const auto chart = [&](const char* name, const char* title, const char* column) {
        findings.add(Chart{
            name,
            title,
            "Year",
            control.axis_label(column),
            {yearly_curve("Programme", control, column), yearly_curve("Laissez-faire", untouched, column)}});
    };
    chart("programme-invader", "The invader, with and without control", "invader_stock");
    chart("programme-removals", "What the programme dredges", "invader_removed");
    chart("programme-catch", "The catch, with and without control", "native_catch");
    chart("programme-net-benefit", "Yearly net benefit, undiscounted", "net_benefit");
}

void report_delays(const SpaceCompetition& model, const Series& prompt, const Scenario& scenario,
                   Findings& findings) {
    const Discounting discounting = Discounting::of(scenario);
    const double value = Appraisal::of(prompt, discounting).net_benefit();
    Table table{"delays",
                "Starting later",
                {{"delayed", "Put off"},
                 {"years", "By", "years"},
                 money_column("npv", "Net benefit", model.words.currency, value),
                 money_column("loss", "Lost by waiting", model.words.currency, value),
                 percent_column("winning_rate", "Delay wins from a discount rate of")}};
    for (std::size_t stage = 0; stage < std::min<std::size_t>(2, model.programme.stages.size()); ++stage) {
        const std::string what = stage == 0                        ? "Whole programme"
                                 : model.programme.stages[1].holds ? "Containment"
                                                                   : "Second stage";
        for (const double years : scenario.numbers("lumped.delays")) {
            const Series late =
                delayed(model, stage, static_cast<int>(years)).trajectory(scenario.integer("time.years"));
            const double late_value = Appraisal::of(late, discounting).net_benefit();
            const std::optional<double> rate = rate_at_which_delay_wins(prompt, late, discounting.continuous);
            table.rows.push_back({what, std::floor(years), late_value, value - late_value,
                                  rate ? Entry(*rate) : Entry("none to 100")});
        }
    }
    findings.summary["delays"] = to_json(table);
    if (!table.rows.empty()) findings.add(table);
}

}  // namespace

void report_programme(const Scenario& scenario, Findings& findings) {
    SpaceCompetition model = SpaceCompetition::of(scenario);
    model.programme = read_programme(scenario);
    const int years = scenario.integer("time.years");
    const Discounting discounting = Discounting::of(scenario);
    const Series control = model.trajectory(years);
    const Series untouched = laissez_faire(model).trajectory(years);
    const double with = Appraisal::of(control, discounting).net_benefit();
    const double without = Appraisal::of(untouched, discounting).net_benefit();
    const std::string& currency = model.words.currency;

    findings.heading("The programme against laissez-faire");
    if (model.spread_by_fishing == 2e-6 && model.spread == 0.025)
        findings.say(
            "The spread rates s = 0.025 and g = 2e-6 are assumptions, chosen to add up to the 2006 paper's "
            "0.04 at 7,500 hours of fishing.");
    findings.say(fmt::format("{} is worth {} {} than laissez-faire, over {} years at a discount rate of {}.",
                             scenario.text("control.strategy") == "none"
                                 ? "This scenario does not dredge. Its programme, if carried out,"
                                 : "The programme",
                             money(std::abs(with - without), currency), with >= without ? "more" : "less",
                             years, percent(discounting.rate)));
    Table table{"programme",
                "Present values",
                {{"plan", "Plan"},
                 money_column("fishery_margin", "Fishery margin", currency, with),
                 money_column("control_cost", "Control cost", currency, with),
                 money_column("npv", "Net benefit", currency, with),
                 {"years_fished", "Fished for", "years"},
                 {"half_invaded_in", "Half invaded in", "year"}}};
    const auto add = [&](const std::string& name, const Series& series) {
        const Appraisal value = Appraisal::of(series, discounting);
        const std::optional<int> half = first_year_above(series, 0.5);
        table.rows.push_back({name, value.fishery_margin, value.control_cost, value.net_benefit(),
                              static_cast<double>(years_fished(series)),
                              half ? Entry(static_cast<double>(*half)) : Entry()});
    };
    add("Laissez-faire", untouched);
    add("Programme", control);
    if (const double other = scenario.number("lumped.other_elasticity"); other != model.elasticity)
        add(fmt::format("Programme at elasticity {}", other),
            with_elasticity(model, other, scenario.number("lumped.reference_biomass")).trajectory(years));
    findings.summary["programme"] = to_json(table);
    findings.add(table);
    chart_programme(control, untouched, findings);
    report_delays(model, control, scenario, findings);
}

}  // namespace baysim::lumped
