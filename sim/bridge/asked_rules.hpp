#pragma once

#include <set>

#include "baysim/agents/control/strategy.hpp"
#include "baysim/agents/own_rules.hpp"
#include "baysim/sim/bridge/mailbox.hpp"
#include "baysim/world/archive.hpp"

namespace baysim::bridge {

/// The user's rules of one task, which are asked through its mailbox.
class AskedRules final : public OwnRules {
public:
    /// Takes the `rules` of a request: each has a name, a kind and a line of help.
    AskedRules(const Json& request, std::shared_ptr<Mailbox> mailbox);

    const std::vector<const Strategy*>& strategies() const override { return strategies_; }
    double advice(const std::string& name, bool in_hours, double estimate, double before) override;
    std::vector<Cell> targets(const std::string& name, const Situation& situation);

    bool has_any() const { return !strategies_.empty() || !harvest_rules_.empty(); }
    /// Their help, by name.
    const std::map<std::string, std::string>& harvest_rules() const { return harvest_rules_; }
    void keep_only_strategies(const std::set<std::string>& names);

    /// With the answers of one run, the same run can be made again without the user's functions.
    void record() { is_recording_ = true; }
    std::string recorded();
    void replay(std::string_view recorded);

private:
    struct Answer {
        std::string question;
        std::vector<Cell> cells{};
        bool was_appraised = false;  // which changes the memo, and so the state
        double allowed = 0;

        void serialize(Archive& archive) { archive(question, cells, was_appraised, allowed); }
    };

    Answer answer_to(std::string question, const std::function<void(Answer&)>& ask);

    std::shared_ptr<Mailbox> mailbox_;
    bool by_columns_;
    std::vector<const Strategy*> strategies_;
    std::map<std::string, std::string> harvest_rules_;
    bool is_recording_ = false;
    bool is_replaying_ = false;
    std::mutex mutex_;
    std::map<std::string, Answer> answers_;
};

/// Refuses a name that a rule of the user's cannot have.
void check_rule_name(const std::string& name);

}  // namespace baysim::bridge
