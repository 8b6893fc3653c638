#pragma once

#include "baysim/sim/studies/optimize/optimize.hpp"
#include "baysim/sim/studies/tally.hpp"

namespace baysim {

/// The work so far. A search that resumes asks for the same candidates in the same order, and gets them from
/// here.
class SearchRecord {
public:
    SearchRecord(const Scenario& scenario, const OptimizeRequest& request,
                 const std::optional<CheckpointOptions>& keeping);

    /// The next trial on record, or else what `evaluate` gives, which goes on record.
    Trial next(const std::vector<double>& values, const std::function<Trial()>& evaluate);
    /// Runs the closing study, on from where it was. The tally is rank 0's.
    Tally finish(const Study& study);

    Checkpoints* checkpoints() { return &checkpoints_; }
    OlderWork older_work() const { return checkpoints_.older_work(); }

private:
    void serialize(Archive& archive);

    std::vector<Trial> trials_;
    std::size_t used_ = 0;
    std::uint32_t closing_format_ = UINT32_MAX;
    std::string closing_bytes_;
    Tally* closing_ = nullptr;
    Checkpoints checkpoints_;
};

}  // namespace baysim
