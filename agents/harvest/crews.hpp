#pragma once

#include "baysim/agents/harvest/spots.hpp"
#include "baysim/agents/logbook.hpp"

namespace baysim {

/// A boat, a party of anglers or a lake's trappers, and its year so far.
struct Crew {
    std::uint32_t port = 0;  ///< that it last worked from
    double effort = 0;
    double landed = 0;
    double margin = 0;

    void serialize(Archive& archive) { archive(port, effort, landed, margin); }
};

/// Crews of one kind, and where they have worked.
class Crews {
public:
    /// The bay must outlive it.
    explicit Crews(const Bay& bay) : bay_(&bay) {}

    const std::vector<Crew>& all() const { return crews_; }
    const Logbook& logbook() const { return logbook_; }

    /// Starts to keep the map of effort.
    void watch();
    void open_year();
    void open_tick(std::size_t count);
    /// Enters one crew's work in one tick. `luck` places its haul in the water.
    void log(std::uint32_t crew, const FishedWater& water, double effort, double landed, double margin,
             Stream& luck);

    void serialize(Archive& archive);
    /// The map of effort too, for crews that are always watched.
    void serialize_map(Archive& archive);

private:
    const Bay* bay_;
    std::vector<Crew> crews_;
    Logbook logbook_;
};

}  // namespace baysim
