#include "baysim/sim/models/space_competition/seas.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/models/space_competition/connectivity.hpp"
#include "baysim/sim/models/space_competition/currents.hpp"
#include "baysim/sim/scenario/dates.hpp"
#include "baysim/sim/scenario/file_names.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/sim/scenario/layers.hpp"

namespace baysim::space_competition {
namespace {

/// The keys of the matrices that any larvae follow.
std::set<std::string> matrices_in_use(const Scenario& scenario) {
    std::set<std::string> keys;
    if (scenario.number("dispersal.matrix") > 0) keys.insert("dispersal.matrix");
    if (scenario.number("native.matrix") > 0) keys.insert(native_matrix_key(scenario));
    return keys;
}

/// A key that takes one of several values in each year.
struct Choice {
    std::string key;
    std::string among;  // in words
    std::vector<int> values;
    std::vector<int> years;  // of each value, as given; none if every year draws

    std::optional<std::size_t> own_in(int year, const Scenario& scenario) const {
        for (std::size_t i = 0; i < years.size(); ++i) {
            if (years[i] == (years[i] >= first_calendar_year ? calendar_year(year, scenario) : year))
                return i;
        }
        return std::nullopt;
    }
};

void expect_a_calendar(const Choice& choice, const Scenario& scenario, const std::string& key) {
    if (!choice.years.empty() && choice.years.front() >= first_calendar_year && !scenario.has_calendar())
        scenario.refuse(
            key,
            fmt::format(
                "{} have calendar years, and the run has none. Set time.first_year, or set this to \"drawn\"",
                choice.among));
}

std::vector<Choice> choices_of(const Scenario& scenario, Cache& cache) {
    std::vector<Choice> choices;
    const std::string& of_currents = scenario.text("dispersal.currents_by_year");
    if (scenario.has("dispersal.currents") && !scenario.has("dispersal.currents_year") &&
        of_currents != "mean") {
        const std::vector<int> years = *shared_years_of_currents(scenario, cache);
        choices.push_back({"dispersal.currents_year", fmt::format("the ocean model's {} years", years.size()),
                           years, of_currents == "own" ? years : std::vector<int>{}});
        expect_a_calendar(choices.back(), scenario, "dispersal.currents_by_year");
    }
    for (const std::string& key : matrices_in_use(scenario)) {
        const std::shared_ptr<const Connectivity> all = shared_connectivity(scenario, key, cache);
        const bool have_years = all->matrices.front().year.has_value();
        const std::string rule = scenario.has(key + "_by_year") ? scenario.text(key + "_by_year")
                                 : have_years                   ? "own"
                                                                : "drawn";
        if (all->matrices.size() == 1 || scenario.has(key + "_number") || rule == "mean") continue;
        if (rule == "own" && !have_years)
            scenario.refuse(key + "_by_year",
                            fmt::format("not every matrix has a year; give them with {}_years", key));
        Choice& choice = choices.emplace_back(Choice{
            key + "_number", fmt::format("the {} matrices of {}_file", all->matrices.size(), key), {}, {}});
        for (const Connectivity::Matrix& matrix : all->matrices) {
            choice.values.push_back(static_cast<int>(choice.values.size()) + 1);
            if (rule == "own") choice.years.push_back(matrix.year.value_or(0));
        }
        expect_a_calendar(choice, scenario, key + "_by_year");
    }
    return choices;
}

Remarks remarks_on_sea(const Scenario& scenario, Cache& cache) {
    Remarks remarks = remarks_on_currents(scenario, cache);
    const std::set<std::string> in_use = matrices_in_use(scenario);
    for (const std::string key : {"dispersal.matrix", "native.matrix"}) {
        if (in_use.contains(key)) {
            remarks.add(shared_connectivity(scenario, key, cache)->remarks);
        } else if (scenario.has(key + "_file")) {
            remarks.warnings.push_back(fmt::format("{0}_file is not used, since {0} is 0.", key));
        }
    }
    if (scenario.number("native.matrix") > 0) {
        const std::shared_ptr<const Connectivity> all =
            shared_connectivity(scenario, native_matrix_key(scenario), cache);
        const double kept = all->share_kept(all->chosen(scenario, native_matrix_key(scenario)));
        if (kept * scenario.number("native.matrix_gain") < 0.8)
            remarks.warnings.push_back(
                fmt::format("The matrix keeps {} of the native's larvae, which slows its growth as much. If "
                            "native.growth counts that loss already, set native.matrix_gain to {}.",
                            percent(kept), readable(1 / kept, 3)));
    }
    for (const Choice& choice : choices_of(scenario, cache)) {
        int drawn = 0;
        for (int year = 1; year <= scenario.integer("time.years"); ++year)
            drawn += choice.own_in(year, scenario) ? 0 : 1;
        if (choice.years.empty()) {
            remarks.notes.push_back(
                fmt::format("Each year draws one of {}, the same for every strategy.", choice.among));
            continue;
        }
        remarks.notes.push_back(fmt::format("Each year has its own of {}, which are from {} to {}.",
                                            choice.among, choice.years.front(), choice.years.back()));
        if (drawn > 0)
            remarks.warnings.push_back(
                fmt::format("In {} of its {} years the run has none of its own among {}, and draws one.",
                            drawn, scenario.integer("time.years"), choice.among));
    }
    return remarks;
}

}  // namespace

Seas::Seas(const Scenario& scenario, Cache& cache)
    : scenario_(scenario),
      usual_(shared_spreading(scenario, cache)),
      habitats_(shared_habitats(scenario, cache)),
      differ_(!choices_of(scenario, cache).empty() || !scenario.entries("maps_by_year").empty()) {
    for (const Section& entry : scenario.entries("maps_by_year")) {
        if (entry.year("year") <= scenario.integer("time.years"))
            in_year(entry.year("year"), scenario.seed(), cache);
    }
}

std::shared_ptr<const Spreading> Seas::in_year(int year, std::uint64_t seed, Cache& cache) const {
    if (!differ_) return usual_;
    Scenario sea = with_sea_of(year, scenario_);
    check_matrices(sea);
    const std::scoped_lock lock(making_);
    for (const Choice& choice : choices_of(sea, cache)) {
        // The same luck serves every choice, so that sets of the same years are drawn together.
        const std::size_t drawn =
            Stream(seed, "the year's sea", static_cast<std::uint64_t>(year)).below(choice.values.size());
        sea.set(choice.key, std::int64_t{choice.values[choice.own_in(year, sea).value_or(drawn)]});
    }
    const Field* habitat = habitats_->in_year(year);
    const std::pair print{habitat, sea.fingerprint_of(trait::sets_spread)};
    if (!made_.contains(print)) {
        Spreading spreading = make_spreading(sea, usual_->bay, parts_, cache);
        spreading.habitat = habitat;
        made_[print] = std::make_shared<Spreading>(std::move(spreading));
    }
    return made_[print];
}

Remarks Seas::remarks(Cache& cache) const {
    const std::scoped_lock lock(making_);
    if (remarks_) return *remarks_;
    Remarks all = remarks_on_sea(scenario_, cache);
    all.add(habitats_->remarks);
    for (const Section& entry : scenario_.entries("maps_by_year")) {
        const std::vector<std::string> names = entry.changes();
        if (entry.year("year") > scenario_.integer("time.years") ||
            std::all_of(names.begin(), names.end(), is_of_habitat))
            continue;
        const Scenario sea = with_sea_of(entry.year("year"), scenario_);
        all.add(remarks_on_sea(sea, cache));
        for (const std::string& name : layer_keys(sea)) {
            if (!is_of_habitat(name) && entry.has(name))
                all.add(read_layer(sea, name, usual_->bay->grid).remarks);
        }
    }
    for (std::vector<std::string>* sentences : {&all.notes, &all.warnings}) {
        std::set<std::string> said;
        std::erase_if(*sentences, [&](const std::string& sentence) { return !said.insert(sentence).second; });
    }
    return remarks_.emplace(std::move(all));
}

std::shared_ptr<const Seas> shared_seas(const Scenario& scenario, Cache& cache) {
    const std::string print = scenario.fingerprint_of(trait::sets_bay | trait::sets_spread) +
                              scenario.fingerprint({"maps_by_year.", "time.first_year", "time.years"});
    return cache.get<Seas>("seas", print, [&] { return std::make_shared<Seas>(scenario, cache); });
}

Scenario without_drawn_seas(Scenario scenario, Cache& cache) {
    for (const Choice& choice : choices_of(scenario, cache)) {
        if (choice.years.empty())
            scenario.set(choice.key.substr(0, choice.key.rfind('_')) + "_by_year", "mean");
    }
    return scenario;
}

}  // namespace baysim::space_competition
