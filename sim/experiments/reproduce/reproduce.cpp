#include "baysim/sim/experiments/reproduce/reproduce.hpp"

#include <cmath>
#include <set>

#include <fmt/format.h>

#include "baysim/sim/experiments/reproduce/figures.hpp"
#include "baysim/sim/input/table.hpp"
#include "baysim/sim/input/text.hpp"
#include "baysim/sim/installation.hpp"
#include "baysim/sim/lumped/reporting.hpp"
#include "baysim/sim/output/words.hpp"
#include "baysim/sim/scenario/load.hpp"
#include "baysim/world/error.hpp"

namespace baysim::reproduction {
namespace {

struct Verdict {
    std::string paper;
    std::string where;
    std::string quantity;
    std::optional<double> printed;
    std::optional<double> expected;  ///< where nothing is printed, or the equations do not give what is
    std::optional<double> ours;
    double tolerance = 0;
    std::string note;

    bool passed() const {
        return ours && std::abs(*ours - expected.value_or(printed.value_or(NAN))) <= tolerance;
    }
    std::string word() const {
        return !passed() ? "MISS" : !expected ? "agrees" : printed ? "erratum" : "not printed";
    }
};

std::map<std::string, Figures> our_figures(const std::vector<std::string>& changes) {
    std::set<std::string> unused(changes.begin(), changes.end());
    const Shipped shipped = [&](const std::string& name) {
        Scenario scenario = load_scenario(shipped_folder() / (name + ".toml"));
        for (const std::string& change : changes) {
            if (scenario.key(split(change, '=')[0]) == nullptr) continue;
            apply_change(scenario, change);
            unused.erase(change);
        }
        scenario.check();
        return scenario;
    };
    std::map<std::string, Figures> figures{{"Frésard & Boncoeur 2006", fresard_2006(shipped)},
                                           {"Frésard & Ropars-Collet 2014", fresard_2014(shipped)},
                                           {"Liu, Olaussen & Skonhoft 2014", liu_2014(shipped)},
                                           {"Kataria 2004", kataria_2004(shipped)},
                                           {"Martinet & Blanchard 2009", martinet_2009(shipped)}};
    if (!unused.empty())
        throw InputError("--set", fmt::format("no shipped scenario has the key of \"{}\"", *unused.begin()));
    return figures;
}

std::vector<Verdict> verdicts_on(const std::map<std::string, Figures>& figures) {
    const InputTable table = InputTable::read(shipped_folder() / "data/published-figures.csv");
    const auto printed = table.numbers(table.column({"printed"}));
    const auto expected = table.numbers(table.column({"expected"}));
    const std::vector<double> tolerances = table.complete_numbers(table.column({"tolerance"}));
    const std::array texts{table.column({"paper"}), table.column({"where"}), table.column({"quantity"}),
                           table.column({"note"})};
    std::vector<Verdict> verdicts;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        Verdict verdict{table.text(row, texts[0]),
                        table.text(row, texts[1]),
                        table.text(row, texts[2]),
                        printed[row],
                        expected[row],
                        {},
                        tolerances[row],
                        table.text(row, texts[3])};
        const auto paper = figures.find(verdict.paper);
        if (paper == figures.end())
            throw InputError(table.place(row, texts[0]), "this is not one of the five papers");
        const auto ours = paper->second.find(verdict.where + ": " + verdict.quantity);
        if (ours != paper->second.end() && std::isfinite(ours->second)) verdict.ours = ours->second;
        verdicts.push_back(std::move(verdict));
    }
    return verdicts;
}

Table verdict_table(const std::vector<Verdict>& verdicts, const std::function<bool(const Verdict&)>& wanted) {
    Table table{"",
                "",
                {{"paper"},
                 {"where", "Where"},
                 {"quantity", "Quantity"},
                 {"printed", "Printed", "", 6},
                 {"ours", "Ours", "", 5},
                 {"expected"},
                 {"tolerance"},
                 {"verdict", "Verdict"},
                 {"note"}}};
    using lumped::entry_of;
    for (const Verdict& v : verdicts) {
        if (wanted(v))
            table.rows.push_back({v.paper, v.where, v.quantity, entry_of(v.printed), entry_of(v.ours),
                                  entry_of(v.expected), v.tolerance, v.word(), v.note});
    }
    return table;
}

}  // namespace
}  // namespace baysim::reproduction

baysim::Findings baysim::reproduce(const std::vector<std::string>& changes) {
    using namespace reproduction;
    const std::vector<Verdict> verdicts = verdicts_on(our_figures(changes));
    std::map<std::string, std::size_t> counts;
    for (const Verdict& verdict : verdicts) ++counts[verdict.word()];
    Table all = verdict_table(verdicts, [](const Verdict&) { return true; });
    all.name = "figures";

    Findings findings{"The published figures, recomputed"};
    findings.failed = counts["MISS"] > 0;
    findings.summary = {{"passed", verdicts.size() - counts["MISS"]},
                        {"failed", counts["MISS"]},
                        {"errata", counts["erratum"]},
                        {"rows", to_json(all)}};
    findings.add(all);
    const std::string tally = fmt::format(
        "Of {} figures, {} agree with the print, {} are printed figures that the papers' own equations do "
        "not give, {} are not printed and agree with a separate computation, and {} miss.",
        verdicts.size(), counts["agrees"], counts["erratum"], counts["not printed"], counts["MISS"]);
    findings.answer(tally);
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
        const std::string& paper = verdicts[i].paper;
        if (i > 0 && paper == verdicts[i - 1].paper) continue;
        Table table = verdict_table(verdicts, [&](const Verdict& verdict) { return verdict.paper == paper; });
        table.title = paper;
        findings.add(table);
        std::set<std::string> said;
        for (const Verdict& v : verdicts) {
            if (v.paper == paper && !v.note.empty() && !(v.printed && v.expected) &&
                said.insert(v.note).second)
                findings.say(v.where + ": " + v.note + ".");
        }
    }
    findings.heading("Errata");
    for (const Verdict& v : verdicts) {
        if (v.printed && v.expected)
            findings.say(fmt::format("{}, {}: {}. Printed {}, and the equations give {}: {}.", v.paper,
                                     v.where, v.quantity, readable(*v.printed), readable(*v.expected),
                                     v.note));
    }
    if (findings.failed) {
        findings.heading("Misses");
        Table misses = verdict_table(verdicts, [](const Verdict& verdict) { return !verdict.passed(); });
        misses.title = "Outside their tolerance, or not computable";
        misses.columns[0].label = "Paper";
        misses.columns[5].label = "Expected";
        findings.add(misses);
    }
    findings.heading("Result");
    findings.say(fmt::format("{} passed, {} failed.", verdicts.size() - counts["MISS"], counts["MISS"]));
    return findings;
}
