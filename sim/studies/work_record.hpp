#pragma once

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/engine/checkpoints.hpp"
#include "baysim/sim/studies/tally.hpp"

namespace baysim {

/// The checkpoint of work that goes in steps: those that are finished, and the runs of the study in hand.
/// Work that resumes asks for the same steps in the same order, and gets them from here.
class WorkRecord {
public:
    /// `work` describes it in full.
    WorkRecord(std::string work, const std::optional<CheckpointOptions>& keeping);

    /// The next result on record, or else what `work` gives, which goes on record.
    template <class Result, class Work>
    Result next(Work work) {
        Result result;
        const auto carry = [&](Archive& archive) { archive(result); };
        if (!recall(carry)) {
            result = work();
            note(carry);
        }
        return result;
    }

    /// Runs the jobs that the study's tally lacks. Every rank gets them.
    void run(const Study& study, Tally& tally, const std::string& label);

    /// Saves if it is time to, and throws if a stop was asked for.
    void pause() { checkpoints_.offer(); }

private:
    bool recall(const Checkpoints::State& carry);
    void note(const Checkpoints::State& carry);
    void serialize(Archive& archive);

    std::vector<std::string> finished_;
    std::size_t used_ = 0;
    std::string running_bytes_;
    Tally* running_ = nullptr;
    std::uint32_t format_ = UINT32_MAX;
    Checkpoints checkpoints_;
};

}  // namespace baysim
