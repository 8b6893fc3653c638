#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "baysim/sim/input/map_file.hpp"
#include "baysim/sim/input/survey.hpp"

namespace baysim {

/// What a map is wanted for.
struct MapPurpose {
    enum class Quantity {
        level,   ///< such as depth: a cell gets the mean of what is known of it
        cover,   ///< a share of the ground, or a biomass; its total is conserved
        biomass  ///< or a pattern for it; its total is conserved
    };

    Quantity quantity = Quantity::level;
    double low = -1e15;  ///< of a level
    double high = 1e15;
    double reach_m = 0;     ///< of a survey's stations; 0 takes it from their spacing
    bool observed = false;  ///< to be compared with a run: nothing is interpolated, and no data is not 0
    std::string unit{};     ///< of a level, if it has one
};

/// The units that a map of cover may have.
const std::vector<std::string>& cover_units();

/// The unit of one map: which values it allows, and what they are as a share, in t/ha or in tonnes.
class MapUnit {
public:
    /// The user's word goes before the unit that the file has `stated`. Warns of a stated unit that is not
    /// used.
    MapUnit(const MapFile& file, const MapPurpose& purpose, const std::string& stated, Remarks& remarks);

    /// One of cover_units(), or "relative"; empty for a level.
    const std::string& name() const { return name_; }
    bool is_biomass() const { return name_ == "t" || name_.find('/') != std::string::npos; }

    /// Single precision may leave a full cover a hair above 1.
    bool allows(double value) const { return value >= low_ && value <= high_ + 1e-6 * std::abs(high_); }
    /// Why a value is not allowed, and what the user can do.
    std::string objection_to(double value) const;
    double converted(double value) const;

private:
    const MapFile* file_;
    bool of_cover_;
    std::string name_;
    bool is_presence_ = false;
    double factor_ = 1;
    double low_;
    double high_;
};

/// Whether a survey's values can be made into cover, and do not only show where the invader was found.
bool says_how_much(const Survey& survey, const MapFile& file);

}  // namespace baysim
