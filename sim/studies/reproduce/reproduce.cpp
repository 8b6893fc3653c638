#include "baysim/sim/studies/reproduce/reproduce.hpp"

#include <cmath>
#include <set>

#include <fmt/format.h>

#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/input/table.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/studies/reproduce/figures.hpp"
#include "baysim/world/error.hpp"

namespace baysim::reproduction {
namespace {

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

}  // namespace
}  // namespace baysim::reproduction

std::vector<baysim::Verdict> baysim::reproduce(const std::vector<std::string>& changes) {
    return reproduction::verdicts_on(reproduction::our_figures(changes));
}
