#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/report/reporting.hpp"
#include "baysim/sim/report/studies/decision_words.hpp"
#include "baysim/sim/report/studies/designs.hpp"

namespace baysim {
namespace {

/// The leaders, with their figures rounded to what is known. The ranking has them all.
Table choices_table(const Study& study, const Decision& decision, const DecisionWords& words) {
    constexpr std::size_t most_rows = 10;
    const std::size_t count = std::min(most_rows, decision.standings.size());
    const bool has_range = decision.runs >= Spread::least_values;
    const Aim& aim = decision.aim;
    const char* merit = aim.kind == Aim::Kind::npv           ? ""
                        : aim.kind == Aim::Kind::worst_tenth ? "Worst tenth"
                        : aim.goal                           ? "Meets the goal"
                        : aim.is_chance()                    ? "Viable"
                                                             : "Change";
    const bool is_change = aim.kind == Aim::Kind::column && !aim.goal;
    Table table{"",
                fmt::format("The {}choices, by {}", count < decision.standings.size() ? "leading " : "",
                            words.objective()),
                {{"", "Choice"},
                 {"", merit},
                 {"", "Gain"},
                 {"", has_range ? "Nine times in ten" : ""},
                 percent_column("", aim.is_chance() ? "" : "Best in", 0),
                 {"", "What it is"}}};
    double largest = 0;
    for (const Standing& s : decision.standings)
        largest = std::fmax(largest, std::fmax(std::abs(s.gain.mean), s.gain_spread.q95));
    for (std::size_t row = 0; row < count; ++row) {
        const Standing& s = decision.standings[row];
        const Rounding gain(s.gain, s.gain_spread, study.scenario.text("currency"), largest);
        table.rows.push_back(
            {study.arms[s.arm].name,
             is_change ? Rounding(s.change, s.change_spread, words.unit())(s.change.mean)
                       : roughly(s.merit, words.unit()),
             s.arm == 0 ? "" : gain(s.gain.mean),
             s.arm == 0 ? "" : gain.bare(s.gain_spread.q05) + " to " + gain.bare(s.gain_spread.q95),
             s.chance_best,
             (s.contends || s.arm == 0 ? "" : "For comparison: ") +
                 description_of(study.scenario, study.arms[s.arm])});
    }
    return table;
}

}  // namespace

void add_brief(Findings& findings, const Study& study, const Tally& tally, const Decision& decision) {
    const Scenario& scenario = study.scenario;
    const DecisionWords words(study, decision);
    const auto say = [&](const char* lead, const std::vector<std::string>& sentences) {
        std::string text;
        for (const std::string& sentence : sentences)
            text += sentence.empty() ? "" : (text.empty() ? "" : " ") + sentence;
        if (!text.empty()) findings.say(lead, text);
    };
    if (decision.answers_the_question) {
        findings.summary["question"] = scenario.text("decision.question");
        findings.add(Paragraph{scenario.text("decision.question"), Paragraph::Kind::question});
    }
    const bool has_unknowns = !study.uncertainty.unknowns().empty();
    const std::string answer =
        words.verdict() +
        (has_unknowns
             ? ""
             : " This is chance only: every value is taken as known, so the real uncertainty is far wider.");
    findings.summary.update({{"answer", answer}, {"chance_only", !has_unknowns}});
    findings.answer(answer);
    if (study.detail >= Study::Detail::final_maps) {
        const Arm& leader = study.arms[decision.standings.front().arm];
        add_chance_maps(findings, tally.arm(decision.standings.front().arm), scenario,
                        Simulation(leader.scenario, study.cache).system(), "", leader.name);
    }
    say("How sure.", {words.regret(), words.safer_choice()});
    say("Waiting.", {words.waiting_cost()});
    if (decision.can_learn() && has_unknowns) {
        say("What it hangs on.", {words.drivers(), words.flips()});
        say("Worth finding out first.",
            {words.worth_finding_out(),
             decision.runs < 100 ? "Weak effects show only with 100 runs or more." : ""});
    }
    say("Too few runs.", {words.left_out()});
    say("Assumed, and never measured.", {words.never_measured()});
    say("Tested?", {scenario.holds("forecast.record") ? scenario.text("forecast.record")
                                                      : "The spread was never tested against surveys."});
    findings.add(choices_table(study, decision, words));
    findings.add(EndOfBrief{});
}

}  // namespace baysim
