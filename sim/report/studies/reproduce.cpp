#include <set>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/report/lumped/reporting.hpp"
#include "baysim/sim/report/reports.hpp"

namespace baysim {
namespace {

std::string word_for(const Verdict& verdict) {
    return !verdict.passed()   ? "MISS"
           : !verdict.expected ? "agrees"
           : verdict.printed   ? "erratum"
                               : "not printed";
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
                                  entry_of(v.expected), v.tolerance, word_for(v), v.note});
    }
    return table;
}

}  // namespace

Findings findings_of(const std::vector<Verdict>& verdicts) {
    std::map<std::string, std::size_t> counts;
    for (const Verdict& verdict : verdicts) ++counts[word_for(verdict)];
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

}  // namespace baysim
