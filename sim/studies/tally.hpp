#pragma once

#include <functional>
#include <map>
#include <vector>

#include "baysim/sim/studies/statistics.hpp"
#include "baysim/sim/studies/study.hpp"

namespace baysim {

/// The runs of a study so far. Only the rows grow with their number, and nothing depends on their order.
class Tally {
public:
    struct ArmTotals {
        std::uint64_t runs = 0;                   ///< that did not fail
        std::vector<std::vector<Sketch>> series;  ///< by year and column
        // For each cell of the bay.
        std::vector<std::uint32_t> invaded;  ///< runs that end with it invaded
        std::vector<std::uint32_t> reached;  ///< runs in which it ever was
        std::vector<std::uint64_t> arrival_years;

        /// Like `invaded`, for each of earlier_years(). The runs of 0.1.0 have none.
        std::vector<std::vector<std::uint32_t>> earlier;
        std::uint64_t runs_with_earlier = 0;

        void serialize(Archive& archive) {
            archive(runs, series, invaded, reached, arrival_years);
            if (archive.format() >= 3) archive(earlier, runs_with_earlier);
        }
    };

    /// The study must outlive it.
    explicit Tally(const Study& study) : study_(&study), arms_(study.arms.size()) {}

    void add(RunResult result);
    /// The two must share no job.
    void merge(const Tally& other);

    bool has(std::uint64_t job) const { return rows_.contains(job); }
    const std::map<std::uint64_t, RunResult::Row>& rows() const { return rows_; }
    const ArmTotals& arm(std::size_t index) const { return arms_[index]; }

    /// One arm's values of a field or a function of the row, over the replicates that no arm failed, so that
    /// arms pair up.
    template <class Field>
    std::vector<double> values(std::size_t arm, Field field) const {
        std::vector<double> found;
        for (const std::uint64_t run : whole_runs())
            found.push_back(std::invoke(field, rows_.at(study_->job(run, arm))));
        return found;
    }
    std::vector<std::uint64_t> whole_runs() const;

    void serialize(Archive& archive);

private:
    const Study* study_;
    std::map<std::uint64_t, RunResult::Row> rows_;
    std::vector<ArmTotals> arms_;
};

}  // namespace baysim
