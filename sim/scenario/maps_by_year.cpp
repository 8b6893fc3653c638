#include "baysim/sim/scenario/maps_by_year.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "baysim/sim/base/words.hpp"
#include "baysim/sim/scenario/dates.hpp"
#include "baysim/sim/scenario/geography.hpp"
#include "baysim/sim/scenario/layers.hpp"

namespace baysim {
namespace {

void check_maps_by_year(const Scenario& scenario) {
    std::set<std::pair<int, std::string>> changed;
    for (const Section& entry : scenario.entries("maps_by_year")) {
        for (const std::string& name : entry.changes()) {
            if (!scenario.key(name)->is(trait::yearly))
                entry.refuse(name,
                             "only the habitat, the currents and the matrices have maps by year. A number "
                             "follows a table in [[by_year]]");
            if (is_of_habitat(name) && !scenario.has("bay.habitat"))
                entry.refuse(name,
                             "give bay.habitat too: it is the map for which native.capacity holds, and those "
                             "of other years are set against it");
            if (!changed.emplace(entry.year("year"), name).second)
                entry.refuse(name, "another entry gives this for the same year");
        }
    }
}

Scenario with_maps_of(int year, const Scenario& scenario, bool of_habitat) {
    std::map<std::string, std::pair<int, const Setting*>> latest;
    for (const Section& entry : scenario.entries("maps_by_year")) {
        const int from = entry.year("year");
        for (const std::string& name : from <= year ? entry.changes() : std::vector<std::string>{}) {
            if (is_of_habitat(name) == of_habitat && from > latest[name].first)
                latest[name] = {from, entry.find(name)};
        }
    }
    Scenario mapped = scenario;
    for (const auto& [name, change] : latest) mapped.set(name, change.second->value, change.second->place);
    return mapped;
}

double mean_in_bay(const Field& field, const Grid& grid) {
    return std::accumulate(field.begin(), field.end(), 0.0) / static_cast<double>(grid.bay().size());
}

void add_habitat_of(int year, const Scenario& scenario, Cache& cache, YearlyHabitats& habitats) {
    const MapReading reading = habitat_set_against(scenario, with_maps_of(year, scenario, true), cache);
    habitats.from_year[year] = reading.values;
    habitats.remarks.add(reading.remarks);
    habitats.remarks.notes.push_back(
        fmt::format("From {} the habitat holds {} of the carrying capacity.", year_in_words(year, scenario),
                    percent(mean_in_bay(reading.values, shared_bay(scenario, cache)->grid))));
}

}  // namespace

Keys maps_by_year_keys() {
    using namespace key;
    return Keys{
               list("maps_by_year", "Maps by year",
                    "Each entry holds another bay.habitat, or in the space-competition model another map of "
                    "the current, ocean model or matrix, with its endings. It stands from its year until "
                    "another replaces it.")
                       .with_changes() |
                   extra | unset_when_mixed(),
               year("maps_by_year[].year", "Year", "Its first year.").required(),
           } |
           of_place;
}

bool is_of_habitat(const std::string& key) { return key.starts_with("bay.habitat"); }

Scenario with_sea_of(int year, const Scenario& scenario) { return with_maps_of(year, scenario, false); }

const Field* YearlyHabitats::in_year(int year) const {
    const auto next = from_year.upper_bound(year);
    return next == from_year.begin() ? nullptr : &std::prev(next)->second;
}

std::shared_ptr<const YearlyHabitats> shared_habitats(const Scenario& scenario, Cache& cache) {
    const std::string print = scenario.fingerprint_of(trait::sets_bay) +
                              scenario.fingerprint({"maps_by_year.", "time.first_year", "time.years"});
    return cache.get<YearlyHabitats>("habitats", print, [&] {
        check_maps_by_year(scenario);
        auto habitats = std::make_shared<YearlyHabitats>();
        for (const Section& entry : scenario.entries("maps_by_year")) {
            const std::vector<std::string> names = entry.changes();
            if (entry.year("year") <= scenario.integer("time.years") &&
                std::any_of(names.begin(), names.end(), is_of_habitat))
                add_habitat_of(entry.year("year"), scenario, cache, *habitats);
        }
        return habitats;
    });
}

MapReading habitat_set_against(const Scenario& scenario, const Scenario& other, Cache& cache) {
    const std::shared_ptr<const Bay> bay = shared_bay(scenario, cache);
    const double usual =
        scenario.has("bay.habitat")
            ? mean_in_bay(*shared_field(scenario, "bay.habitat", non_negative, cache), bay->grid)
            : 1;
    MapReading reading = read_layer(other, "bay.habitat", bay->grid, non_negative);
    reading.values = filled(std::move(reading.values));
    for (float& quality : reading.values) quality = static_cast<float>(quality / usual);
    return reading;
}

}  // namespace baysim
