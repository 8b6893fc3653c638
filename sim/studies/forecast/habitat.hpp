#pragma once

#include <string>
#include <vector>

#include "baysim/sim/studies/forecast/evidence.hpp"

namespace baysim::forecasting {

/// The covariates that the surveys can teach anything about, on one scale. Where there is no depth, the
/// distance from the shore stands in for it.
class HabitatTerms {
public:
    explicit HabitatTerms(const Evidence& evidence);

    const std::vector<std::string>& names() const { return names_; }
    /// Two for each covariate: its standard score, and the square of that.
    std::size_t count() const { return 2 * scales_.size(); }
    /// A spot's own values go before the map's. None is taken beyond the range that was surveyed.
    std::vector<float> at(const Spot& spot) const;
    /// Each cell's distance from land, in metres.
    const Field& offshore() const { return offshore_; }

private:
    struct Scale {
        std::size_t covariate;  // past the evidence's own for the distance from the shore
        bool is_length;
        Field map;
        double mean = 0;
        double spread = 1;
        double least = 0;
        double most = 0;

        double value_at(const Spot& spot) const;
    };

    void add(const Evidence& evidence, const std::string& name, Scale scale);

    Field offshore_;
    std::vector<std::string> names_;
    std::vector<Scale> scales_;
};

}  // namespace baysim::forecasting
