#include "baysim/sim/report/studies/race.hpp"

#include <numeric>

#include <fmt/format.h>

#include "baysim/sim/report/reporting.hpp"
#include "baysim/sim/report/studies/decision_words.hpp"

namespace baysim {
namespace {

class RaceReport {
public:
    explicit RaceReport(const RacedComparison& raced)
        : raced_(raced),
          study_(*raced.study),
          race_(raced.race),
          leader_(race_.left().front()),
          order_(study_.arms.size()) {
        std::iota(order_.begin(), order_.end(), 0);
        const auto standing = [&](std::size_t arm) { return std::pair(arm == leader_, -behind(arm).mean); };
        std::stable_sort(order_.begin(), order_.end(),
                         [&](std::size_t a, std::size_t b) { return standing(a) > standing(b); });
    }

    void add_to(Findings& findings) const {
        const std::string answer = verdict();
        const bool is_won = race_.left().size() == 1;
        findings.summary.update({{"answer", answer},
                                 {"objective", raced_.aim.text},
                                 {"best", name(leader_)},
                                 {"winner", is_won ? Json(name(leader_)) : Json()}});
        findings.answer(answer);
        say_what_is_covered(findings, study_);
        Table ranking = table();
        findings.summary["strategies"] = strategies();
        findings.add(std::move(ranking));
        findings.add(chart());
        findings.say("How.", method());
        findings.say(
            "Next.",
            fmt::format("A race runs too few replicates to give the range of outcomes, the maps or what is "
                        "worth finding out. For those, compare {} with its nearest rivals without --race.",
                        name(leader_)));
    }

private:
    const std::string& name(std::size_t arm) const { return study_.arms[arm].name; }
    Estimate behind(std::size_t arm) const { return race_.lead(leader_, arm, 0.95); }
    std::size_t fine_runs(std::size_t arm) const { return race_.runs_of(arm, Race::Level::fine); }
    std::size_t rough_runs(std::size_t arm) const {
        return race_.runs_of(arm, Race::Level::twin) + race_.runs_of(arm, Race::Level::rough);
    }
    std::string beaten_by(std::size_t arm) const {
        const std::optional<Race::Exit>& exit = race_.exit_of(arm);
        return exit ? name(exit->beaten_by) : "";
    }
    std::string objective() const { return DecisionWords(study_, Decision{raced_.aim}).objective(); }
    std::string unit() const { return DecisionWords(study_, Decision{raced_.aim}).unit(); }

    std::string lead_over(std::size_t arm) const {
        const Estimate lead = behind(arm);
        if (!std::isfinite(lead.low)) return roughly(lead.mean, unit()) + " in a single run";
        const Rounding rounded(lead, {}, unit());
        return fmt::format("{} ({} to {})", rounded(lead.mean), rounded.bare(lead.low),
                           rounded.bare(lead.high));
    }

    std::string verdict() const {
        const std::vector<std::size_t>& left = race_.left();
        const std::string over_none =
            leader_ == 0 ? "" : fmt::format(" On average it beats none by {}.", lead_over(0));
        if (left.size() == 1)
            return fmt::format("{} is the best by {}, with 95% confidence.{}", name(leader_), objective(),
                               over_none);
        std::vector<std::string> rivals;
        rivals.reserve(left.size());
        for (std::size_t i = 1; i < left.size(); ++i) rivals.push_back(name(left[i]));
        return fmt::format("There is no clear winner by {}. {} leads, but {} run{} cannot tell it from {}.{}",
                           objective(), name(leader_), study_.runs, study_.runs == 1 ? "" : "s",
                           listed(rivals, "or"), over_none);
    }

    Table table() const {
        double largest = 0;
        for (const std::size_t arm : order_) largest = std::max(largest, std::abs(behind(arm).mean));
        const auto in_aim = [&](const char* column, const char* label) {
            if (!raced_.aim.is_money()) return Column{column, label, unit(), 3};
            Column money = money_column(column, label, unit(), largest);
            money.decimals = largest > 1e7 ? 1 : money.decimals;
            return money;
        };
        Table table{"race",
                    "How far each is behind " + name(leader_) + ", with the 95% interval of the mean",
                    {{"strategy", "Strategy"},
                     in_aim("behind", "Behind"),
                     in_aim("behind_low", "From"),
                     in_aim("behind_high", "to"),
                     {"runs", "Runs"},
                     {"rough_runs", raced_.rough ? "Rough runs" : ""},
                     {"beaten_by", "Beaten by"},
                     {"description"}}};
        for (const std::size_t arm : order_) {
            const Estimate gap = arm == leader_ ? Estimate{NAN, NAN, NAN, NAN} : behind(arm);
            table.rows.push_back({name(arm), gap.mean, gap.low, gap.high, static_cast<double>(fine_runs(arm)),
                                  static_cast<double>(rough_runs(arm)), beaten_by(arm),
                                  description_of(study_.scenario, study_.arms[arm])});
        }
        return table;
    }

    Json strategies() const {
        Json list = Json::array();
        for (const std::size_t arm : order_) {
            list.push_back({{"name", name(arm)},
                            {"behind_best", to_json(behind(arm))},
                            {"told_apart_from_best", race_.exit_of(arm).has_value()},
                            {"runs", fine_runs(arm)},
                            {"rough_runs", rough_runs(arm)}});
            if (raced_.aim.is_money()) list.back()["gain"] = to_json(race_.lead(arm, 0, 0.95));
        }
        return list;
    }

    Chart chart() const {
        Chart chart{"behind", "How far each is behind " + name(leader_),
                    fmt::format("Shortfall in {} ({})", objective(), unit()), ""};
        Curve intervals{"95% interval of the mean", {}, {}, Mark::bars, 5};
        Curve means{"Mean", {}, {}, Mark::points, ink};
        for (const std::size_t arm : order_) {
            if (arm == leader_) continue;
            const Estimate gap = behind(arm);
            means.x.push_back(gap.mean);
            means.y.push_back(static_cast<double>(chart.categories.size()));
            intervals.x.push_back(gap.low);
            intervals.upper.push_back(gap.high);
            chart.categories.push_back(name(arm));
        }
        chart.curves = {intervals, means};
        return chart;
    }

    std::string method() const {
        std::size_t fine = 0;
        std::size_t rough = 0;
        for (const std::size_t arm : order_) {
            fine += fine_runs(arm);
            rough += rough_runs(arm);
        }
        std::string text = fmt::format(
            "Each choice ran until it was clearly beaten, which took {} runs in place of {}. The confidence "
            "allows for every "
            "rival and every round.",
            fine, study_.jobs());
        if (rough == 0 || !raced_.rough) return text;
        return fmt::format(
            "{} Another {} were rough, on cells of {}; the full runs measure their bias, and it is taken "
            "off.",
            text, rough, with_unit(raced_.rough->number("bay.cell_m"), "m", 3));
    }

    const RacedComparison& raced_;
    const Study& study_;
    const Race& race_;
    std::size_t leader_;
    std::vector<std::size_t> order_;  // of the arms, from the leader
};

}  // namespace

Findings findings_of(const RacedComparison& raced) {
    const Study& study = *raced.study;
    Findings findings = open_findings(study.scenario, "which strategy is best?");
    name_variant(findings, raced.request.variant);
    report_failures(findings, study, raced.tally);
    RaceReport(raced).add_to(findings);
    std::vector<std::vector<Entry>> labels;
    labels.reserve(study.arms.size());
    for (const Arm& arm : study.arms) labels.push_back({arm.name});
    add_runs(findings, study, raced.tally, {{"strategy"}}, labels);
    add_assumptions(findings, study);
    return findings;
}

}  // namespace baysim
