#pragma once

#include <memory>
#include <vector>

#include "baysim/sim/studies/forecast/filter.hpp"
#include "baysim/sim/studies/stages.hpp"

namespace baysim::forecasting {

/// The filters of many draws from the posterior, side by side in one year.
class Prospect {
public:
    /// In the evidence's last year. Refuses evidence without a find. The command has so many `times` of them
    /// to make.
    Prospect(const Scenario& scenario, Evidence evidence, std::size_t draws, const std::string& label,
             Stages& stages = Stages::none(), std::size_t times = 1);

    void advance_to(int last);
    int year() const { return filters_.front().year(); }

    const Lattice& lattice() const { return *lattice_; }
    const Priors& priors() const { return priors_; }
    const std::vector<std::vector<double>>& scores() const { return scores_; }
    /// The kind of survey that chances are given for: the plainest that the evidence has.
    RecordKind kind() const { return kind_; }

    /// That a survey at each spot finds the invader, or that its cell of the map gets a sighting.
    std::vector<double> chances_at(const std::vector<Spot>& spots, RecordKind kind) const;
    double cover_at(const Spot& spot) const;

    // On the scenario's map.
    Field chances() const;
    Field suitability() const;
    /// The share of the suitable ground that the invader holds.
    Field held() const;
    /// The standard deviation of that share's z.
    Field doubt() const;
    /// The first year so far in which that share was a half or more; NaN if there was none.
    Field arrival() const;

    /// For each year so far, each draw's mean cover of the bay, with the straying drawn too.
    const std::vector<std::vector<double>>& mean_covers() const { return mean_covers_; }

private:
    template <class Value>
    std::vector<float> mean_at_nodes(Value value) const;
    Field habitat_shares() const;
    Field chances_of_sightings() const;
    void note_year(std::size_t draw);

    std::unique_ptr<const Lattice> lattice_;
    Priors priors_;
    RecordKind kind_;
    std::vector<std::vector<double>> scores_;
    std::vector<Filter> filters_;
    std::vector<std::vector<double>> mean_covers_;
    std::vector<std::vector<std::vector<float>>> helds_;  // by year, draw and node
    double sightings_per_weight_ = 0;
};

}  // namespace baysim::forecasting
