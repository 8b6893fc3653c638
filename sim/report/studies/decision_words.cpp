#include "baysim/sim/report/studies/decision_words.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/report/reporting.hpp"
#include "baysim/sim/scenario/dates.hpp"
#include "baysim/sim/studies/rivals.hpp"

namespace baysim {
namespace {

std::string limits_in_words(const Scenario& scenario) {
    std::vector<std::string> parts;
    for (const ViabilityLimit& limit : scenario.model().limits) {
        if (scenario.has(limit.key))
            parts.push_back(lowered(scenario.label(limit.key)) + " " +
                            with_unit(scenario.number(limit.key), scenario.unit(limit.key), 4));
    }
    return listed(parts);
}

}  // namespace

std::string DecisionWords::name(const Standing& standing) const {
    return standing.arm == 0 ? "doing nothing" : study_.arms[standing.arm].name;
}

std::string DecisionWords::label(std::size_t key) const {
    return lowered(study_.scenario.label(study_.uncertainty.unknowns()[key].key));
}

std::string DecisionWords::objective() const {
    const Aim& aim = decision_.aim;
    const Scenario& scenario = study_.scenario;
    if (aim.kind == Aim::Kind::npv) return "net present value";
    if (aim.kind == Aim::Kind::worst_tenth) return "the worst tenth of net present value";
    if (aim.kind == Aim::Kind::viability) return "viability";
    const std::string when =
        aim.over_years ? "over the years" : "in " + year_in_words(scenario.integer("time.years"), scenario);
    const std::string what = (aim.over_years ? "mean " : "") + lowered(aim.column.label);
    if (!aim.goal) return fmt::format("the {} {}", what, when);
    return fmt::format("the goal for {} {} ({} or {})", what, when, readable(*aim.goal),
                       aim.less_is_better ? "less" : "more");
}

std::string DecisionWords::unit() const {
    const Aim& aim = decision_.aim;
    return aim.is_money() ? study_.scenario.text("currency") : aim.is_chance() ? "%" : aim.column.unit;
}

std::string DecisionWords::in_money(const Standing& standing) const {
    const bool gains = standing.gain.mean >= 0;
    return (gains ? "gains " : "costs ") +
           Rounding(standing.gain, standing.gain_spread, study_.scenario.text("currency"))
               .likely(gains ? 1 : -1);
}

std::string DecisionWords::what_it_does(const Standing& standing, const std::string& subject) const {
    const Aim& aim = decision_.aim;
    const Scenario& scenario = study_.scenario;
    const Standing& idle = decision_.of_arm(0);
    const std::string horizon =
        fmt::format("Over {} years, against doing nothing,", scenario.integer("time.years"));
    if (aim.kind == Aim::Kind::npv)
        return fmt::format("{} {} {}.", horizon, subject == "It" ? "it" : subject, in_money(standing));
    std::string deed;
    if (aim.kind == Aim::Kind::worst_tenth) {
        deed = fmt::format(
            "leaves the fishery worth about {} in its worst tenth of runs, against {} with nothing done",
            roughly(standing.merit, unit()), roughly(idle.merit, unit()));
    } else if (aim.is_chance()) {
        deed = fmt::format("{} in {} of the {} runs, against {} with nothing done",
                           aim.goal ? "meets " + objective()
                                    : fmt::format("keeps within the limits ({}, in {})",
                                                  limits_in_words(scenario), judged_years(scenario)),
                           percent(standing.merit, 0), decision_.runs, percent(idle.merit, 0));
    } else {
        const bool rises = standing.change.mean >= 0;
        deed = fmt::format("{} {} by {}", rises ? "raises" : "lowers", objective(),
                           Rounding(standing.change, standing.change_spread, unit()).likely(rises ? 1 : -1));
    }
    return fmt::format("{} {}.{} {} it {}.", subject, deed, yardstick(standing), horizon, in_money(standing));
}

std::string DecisionWords::yardstick(const Standing& leader) const {
    const Scenario& scenario = study_.scenario;
    const std::optional<std::size_t> arm = scenario.has("decision.against")
                                               ? arm_called(study_, scenario.text("decision.against"))
                                               : std::nullopt;
    if (!arm || *arm == leader.arm) return "";
    const Standing& other = decision_.of_arm(*arm);
    const std::string outcome = decision_.aim.is_chance()
                                    ? fmt::format("does so in {} of the runs", percent(other.merit, 0))
                                    : "comes to about " + roughly(other.merit, unit());
    if (other.control_cost <= 0)
        return fmt::format(" The yardstick, {}, spends nothing and {}.", name(other), outcome);
    return fmt::format(" It spends {} of what {} does, which {}.",
                       percent(leader.control_cost / other.control_cost, 0), name(other), outcome);
}

std::string DecisionWords::verdict() const {
    const std::vector<Standing>& standings = decision_.standings;
    const Standing& leader = standings.front();
    std::vector<std::string> level;
    for (const Standing& standing : standings) {
        if (&standing != &leader && standing.contends && !standing.told_apart)
            level.push_back(name(standing));
    }
    const bool is_plain = decision_.aim.kind == Aim::Kind::npv || (leader.arm != 0 && level.empty());
    const std::string by = is_plain ? "" : " by " + objective();
    const Standing& told = leader.arm == 0 ? standings[1] : leader;
    std::string text =
        level.empty()
            ? fmt::format("The best choice{} is {}.", by, name(leader))
            : fmt::format("There is no clear winner: with {} run{}, {} cannot be told apart from {}.",
                          decision_.runs, decision_.runs == 1 ? "" : "s", name(leader),
                          listed_briefly(level, 3, "or"));
    // A question asks what can be done, and so that comes before who wins.
    if (decision_.answers_the_question && leader.arm != 0 && !level.empty())
        return what_it_does(told, name(told)) + " " + text;
    if (leader.arm == 0) {
        text += fmt::format(" Of the others, {} comes first.", name(told));
    } else if (!level.empty()) {
        text += fmt::format(" So far {} is ahead.", name(told));
    }
    return text + " " + what_it_does(told, "It");
}

std::string DecisionWords::regret() const {
    if (decision_.runs < 2) return "";
    const Standing& leader = decision_.standings.front();
    const Standing& steadiest = decision_.of_arm(decision_.steadiest);
    if (decision_.aim.is_chance()) {
        if (leader.mean_regret == 0)
            return fmt::format("In no run does another choice succeed where {} fails.", name(leader));
        return fmt::format("In {} of the runs {} fails where another choice succeeds.",
                           percent(leader.mean_regret, 0), name(leader));
    }
    const std::string often = fmt::format("In {} of the {} runs, {} is best", percent(leader.chance_best, 0),
                                          decision_.runs, name(leader));
    if (leader.worst_regret == 0) return often + ".";
    if (&steadiest == &leader)
        return fmt::format(
            "{}. It is also the choice that is never far wrong: at worst it falls {} short of the best.",
            often, roughly(leader.worst_regret, unit()));
    return fmt::format(
        "{}, but at worst it falls {} short of the best. The choice that is never far wrong is {}, at worst "
        "{} short.",
        often, roughly(leader.worst_regret, unit()), name(steadiest),
        roughly(steadiest.worst_regret, unit()));
}

std::string DecisionWords::waiting_cost() const {
    if (!decision_.waiting) return "";
    const Waiting& late = *decision_.waiting;
    const std::string start = fmt::format("To start {} five years late", study_.arms[late.prompt_arm].name);
    if (!late.cost.excludes_zero()) return start + " makes no clear difference in money.";
    const bool costs = late.cost.mean > 0;
    return fmt::format(
        "{} {} {}.", start, costs ? "costs" : "saves",
        Rounding(late.cost, late.spread, study_.scenario.text("currency")).likely(costs ? 1 : -1));
}

std::string DecisionWords::safer_choice() const {
    const std::vector<Standing>& standings = decision_.standings;
    if (!has_viability_limits(study_.scenario) || decision_.aim.kind == Aim::Kind::viability) return "";
    const auto safest =
        std::max_element(standings.begin(), standings.end(),
                         [](const Standing& a, const Standing& b) { return a.viability < b.viability; });
    std::string own = fmt::format("Under {} the viability limits hold in {} of the runs.",
                                  name(standings.front()), percent(standings.front().viability, 0));
    if (safest == standings.begin()) return own;
    return fmt::format("{} Under {} they hold in {}, for about {} {}.", own, name(*safest),
                       percent(safest->viability, 0),
                       roughly(std::abs(safest->behind.mean), study_.scenario.text("currency")),
                       safest->behind.mean > 0 ? "less" : "more");
}

std::string DecisionWords::drivers() const {
    std::vector<std::string> parts;
    for (const Driver& driver : decision_.drivers) {
        const bool is_number = study_.uncertainty.unknowns()[driver.key].kind == Unknown::Kind::number;
        parts.push_back(fmt::format("the {} ({} of the spread{})", label(driver.key),
                                    percent(std::max(0.05, std::round(driver.share * 20) / 20), 0),
                                    !is_number      ? ""
                                    : driver.raises ? "; higher gives more"
                                                    : "; higher gives less"));
    }
    const std::string subject = fmt::format("{} of {}", decision_.aim.is_money() ? "gain" : "effect",
                                            name(decision_.of_arm(decision_.driven)));
    if (parts.empty())
        return fmt::format("In {} runs, no one unknown stands out from luck and the others in the {}.",
                           decision_.runs, subject);
    parts.resize(std::min<std::size_t>(parts.size(), 3));
    return fmt::format("In these runs the {} goes most with {}.", subject, listed(parts));
}

std::string DecisionWords::rule(const Flip& flip) const {
    const std::string winner = name(decision_.of_arm(flip.choice));
    if (flip.names.empty()) {
        const std::string key = study_.uncertainty.unknowns()[flip.key].key;
        return fmt::format("{} wins where the {} is {} {}", winner, label(flip.key),
                           flip.wins_above ? "over" : "under",
                           with_unit(flip.threshold(), study_.scenario.unit(key), 6));
    }
    std::vector<std::string> names;
    for (const std::size_t index : flip.names) names.push_back(study_.uncertainty.names(flip.key).at(index));
    return fmt::format("{} wins where the {} is {}", winner, label(flip.key), listed(names, "or"));
}

std::string DecisionWords::flips() const {
    std::vector<std::string> rules;
    for (const Flip& flip : decision_.learning.flips) {
        if (rules.size() < 2)
            rules.push_back(fmt::format("{} ({} of the runs)", rule(flip), percent(flip.share, 0)));
    }
    return rules.empty() ? "No one unknown was seen to change the choice."
                         : fmt::format("The choice flips: {}.", fmt::join(rules, "; "));
}

std::string DecisionWords::worth_finding_out() const {
    const bool in_money = decision_.aim.is_money();
    const auto worth = [&](double value) {
        return decision_.aim.is_chance() ? with_unit(100 * value, "points of chance")
                                         : roughly(value, unit());
    };
    if (decision_.perfect == 0)
        return "In none of these runs would another choice have done better, so no finding was seen to be "
               "worth anything.";
    const std::vector<double>& by_key = decision_.learning.by_key;
    std::string text = fmt::format(
        "To know everything before choosing, luck included, would be worth about {}{}.",
        worth(decision_.perfect), in_money || decision_.aim.is_chance() ? "" : " of " + objective());
    std::vector<std::string> parts;
    for (const std::size_t key : by_worth(by_key)) {
        if (by_key[key] >= decision_.perfect / 100 && parts.size() < 3)
            parts.push_back(fmt::format("the {} alone {}", label(key), worth(by_key[key])));
    }
    return parts.empty() ? text + " No one unknown was seen to be worth finding out by itself."
                         : fmt::format("{} Of that, {}.", text, listed(parts));
}

std::string DecisionWords::never_measured() const {
    const Scenario& scenario = study_.scenario;
    const std::vector<Unknown>& unknowns = study_.uncertainty.unknowns();
    std::vector<std::string> guessed;
    std::vector<std::string> measured;
    for (std::size_t key = 0; key < unknowns.size(); ++key) {
        const bool has_data = unknowns[key].is_fitted || unknowns[key].basis == Basis::published;
        (has_data ? measured : guessed)
            .push_back(unknowns[key].kind == Unknown::Kind::seed ? "starting map" : label(key));
    }
    const std::vector<std::string> keys = study_.uncertainty.keys();
    const auto held =
        std::count_if(scenario.settings().begin(), scenario.settings().end(), [&](const auto& entry) {
            return entry.second.basis == Basis::assumed && !entry.first.starts_with("uncertain.") &&
                   std::count(keys.begin(), keys.end(), entry.first) == 0;
        });
    std::string text =
        guessed.empty() ? ""
                        : fmt::format("The ranges of these are guesses: {}. ", listed_briefly(guessed, 12));
    if (!measured.empty())
        text += fmt::format("Data give the range of the {}. ", listed_briefly(measured, 5));
    return text + fmt::format("{} {}assumed values are held fixed, and the full report lists them.", held,
                              guessed.empty() ? "" : "more ");
}

std::string DecisionWords::left_out() const {
    std::vector<std::string> needs;
    const std::size_t runs = decision_.runs;
    if (runs < 2) needs.emplace_back("regrets and intervals need 2");
    if (runs < least_for_a_decile)
        needs.push_back(fmt::format("the worst tenth needs {}", least_for_a_decile));
    if (runs < Spread::least_values)
        needs.push_back(fmt::format("the range of outcomes needs {}", Spread::least_values));
    if (!decision_.can_learn())
        needs.push_back(fmt::format("what the choice hangs on and what is worth finding out need {}",
                                    decision_.runs_to_learn));
    if (needs.empty()) return "";
    return fmt::format("With {} run{}, some figures are left out: {}. Raise --runs.{}", runs,
                       runs == 1 ? "" : "s", listed(needs),
                       decision_.lacks_runs_for_aim ? " The choices are ranked by their mean for now." : "");
}

std::vector<std::size_t> by_worth(const std::vector<double>& values) {
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return values[a] > values[b]; });
    return order;
}

}  // namespace baysim
