#pragma once

#include <optional>
#include <vector>

#include "baysim/sim/studies/decision/learning.hpp"
#include "baysim/sim/studies/ranking.hpp"

namespace baysim {

/// An unknown on which a result hangs.
struct Driver {
    std::size_t key;
    double share;  ///< of the result's variance that it explains alone
    bool raises;   ///< whether the result is higher where a number is
};

/// What it costs to start a strategy five years late.
struct Waiting {
    std::size_t prompt_arm;
    Estimate cost;
    Spread spread;
};

/// All that a comparison says to someone who must choose.
struct Decision {
    Aim aim;
    std::size_t runs = 0;  ///< replicates that no arm failed
    /// Whether there were too few for the worst tenth, so that `aim` is the mean in its place.
    bool lacks_runs_for_aim = false;
    bool answers_the_question = false;  ///< that of decision.question
    std::vector<Standing> standings{};
    std::size_t steadiest = 0;  ///< the arm whose worst regret is least

    std::optional<Waiting> waiting{};  ///< if both were run

    /// The expected value of knowing everything, luck included: in money, and in the objective's unit.
    double perfect_money = 0;
    double perfect = 0;

    std::size_t runs_to_learn = 0;  ///< with fewer runs, all that follows is empty
    Learning in_money{};
    Learning learning{};            ///< by the objective; the choices of its flips are arms
    std::size_t driven = 0;         ///< the arm whose change the drivers are of: the best but the first
    std::vector<Driver> drivers{};  ///< the strongest first

    const Standing& of_arm(std::size_t arm) const;
    bool can_learn() const { return runs >= runs_to_learn; }
};

/// By the scenario's own objective and question.
Decision decide(const Study& study, const Tally& tally);
Decision decide(const Study& study, const Tally& tally, const Aim& aim,
                const std::vector<std::size_t>& contenders = {});

/// The arms that decision.among names; none unless the study has them all.
std::vector<std::size_t> contenders_of(const Study& study);

/// The objective of a study on the grid.
Aim aim_of(const Study& study);

std::optional<std::size_t> arm_called(const Study& study, const std::string& name);

}  // namespace baysim
