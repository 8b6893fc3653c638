#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "baysim/sim/studies/statistics.hpp"

namespace baysim {

/// Finds the entrant with the highest mean score in few runs. It goes in rounds, and drops whichever is
/// clearly beaten. Cheap rough runs may carry the differences between worlds, while twins of the fine runs
/// remove their bias.
class Race {
public:
    enum class Level {
        fine,
        twin,   ///< rough, in the fine runs' worlds
        rough,  ///< in worlds of their own
    };
    /// By entrant and replicate; NaN for a run that failed. A replicate is the same world for all entrants.
    using Scores = std::vector<std::vector<double>>;
    /// Brings the scores of some entrants up to a number of replicates.
    using Runner =
        std::function<void(Level, const std::vector<std::size_t>& entrants, std::size_t runs, Scores&)>;

    struct Exit {
        std::size_t beaten_by;
        Estimate by;  ///< at the confidence of one test
    };

    /// The chance that the best entrant is ever dropped, and so that a winner is not the best, is at most
    /// this.
    static constexpr double risk = 0.05;

    /// Runs it, with at most `most_runs` fine replicates of each. If any contenders are named, the others
    /// only run in the first round.
    Race(std::size_t entrants, std::size_t most_runs, bool has_rough_runs, const Runner& run,
         const std::vector<std::size_t>& contenders = {});

    /// Those that were never beaten, the leader first.
    const std::vector<std::size_t>& left() const { return left_; }
    const std::optional<Exit>& exit_of(std::size_t entrant) const { return exits_[entrant]; }
    std::size_t runs_of(std::size_t entrant, Level level) const { return scores(level)[entrant].size(); }

    /// One's mean score less another's, from all that both have run.
    Estimate lead(std::size_t one, std::size_t other, double confidence) const;

private:
    const Scores& scores(Level level) const { return scores_[static_cast<std::size_t>(level)]; }
    std::vector<double> paired(Level level, std::size_t one, std::size_t other) const;
    /// A fine run's difference less its twin's.
    std::vector<double> corrections(std::size_t one, std::size_t other) const;
    void drop_the_beaten(double confidence);
    /// The leader, and those that the next round's fine runs are not likely to drop.
    std::vector<std::size_t> not_about_to_fall(double confidence) const;
    /// The leader, and those whose distance from it the twins follow closely; none if there are no such.
    std::vector<std::size_t> worth_rough_runs(const std::vector<std::size_t>& close) const;

    std::vector<Scores> scores_;  // by level
    std::vector<std::size_t> left_;
    std::vector<std::optional<Exit>> exits_;
};

}  // namespace baysim
