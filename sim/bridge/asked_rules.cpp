#include "baysim/sim/bridge/asked_rules.hpp"

#include <fmt/format.h>

#include "baysim/agents/control/indicators.hpp"
#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/bridge/situation.hpp"
#include "baysim/sim/models/registry.hpp"
#include "baysim/sim/studies/rivals.hpp"
#include "baysim/world/error.hpp"

namespace baysim::bridge {
namespace {

/// A simulation points to its strategy from one task to the next, so each is kept for good. It asks the task
/// of the moment.
const Strategy* lasting_strategy(const std::string& name, const std::string& help) {
    static std::mutex mutex;
    static std::map<std::pair<std::string, std::string>, Strategy> all;
    const auto targets = [name](const Situation& situation) {
        return dynamic_cast<AskedRules&>(*OwnRules::here()).targets(name, situation);
    };
    const std::scoped_lock lock(mutex);
    return &all.try_emplace({name, help}, Strategy{name, help, targets}).first->second;
}

}  // namespace

AskedRules::AskedRules(const Json& request, std::shared_ptr<Mailbox> mailbox)
    : mailbox_(std::move(mailbox)), by_columns_(request.value("by_columns", false)) {
    for (const Json& rule : request.value("rules", Json::array())) {
        const std::string name = rule.at("name");
        const bool is_strategy = rule.at("kind") == "strategy";
        std::string help = rule.at("help");
        if (help.empty()) help = is_strategy ? "A strategy of your own." : "A harvest rule of your own.";
        if (is_strategy) {
            strategies_.push_back(lasting_strategy(name, help));
        } else {
            harvest_rules_[name] = help;
            mailbox_->harvest_rules.push_back(name);
        }
    }
}

void AskedRules::keep_only_strategies(const std::set<std::string>& names) {
    std::erase_if(strategies_, [&](const Strategy* strategy) { return !names.contains(strategy->name); });
}

AskedRules::Answer AskedRules::answer_to(std::string question, const std::function<void(Answer&)>& ask) {
    if (is_replaying_) {
        const auto found = answers_.find(question);
        if (found == answers_.end()) throw std::runtime_error("the run does not go as it did before");
        return found->second;
    }
    Answer answer{std::move(question)};
    ask(answer);
    const std::scoped_lock lock(mutex_);
    if (is_recording_) answers_.try_emplace(answer.question, answer);
    return answer;
}

double AskedRules::advice(const std::string& name, bool in_hours, double estimate, double before) {
    const auto ask = [&](Answer& answer) {
        const Json facts{{"kind", "harvest"},
                         {"name", name},
                         {"estimate", estimate},
                         {"previous", before},
                         {"sets", in_hours ? "hours" : "quota"}};
        mailbox_->ask({facts, [&](std::span<const double> values) {
                           if (values.size() != 1 || !(values[0] >= 0))
                               throw std::invalid_argument("a harvest rule gives one number, of 0 or more");
                           answer.allowed = values[0];
                       }});
    };
    return answer_to(fmt::format("{} {} {} {}", name, in_hours, estimate, before), ask).allowed;
}

std::vector<Cell> AskedRules::targets(const std::string& name, const Situation& situation) {
    const auto ask = [&](Answer& answer) {
        const SituationArrays arrays(situation, by_columns_);
        Json facts = arrays.facts();
        facts.update({{"kind", "strategy"}, {"name", name}});
        mailbox_->ask({facts, [&](std::span<const double> scores) { answer.cells = arrays.best_by(scores); },
                       [&](const std::string& map, std::span<double> into) {
                           arrays.show(map, into);
                           answer.was_appraised |= map == "value_for_money";
                       }});
    };
    // Each plan of a run has a stream of its own, whose first draws therefore name it.
    Stream own = situation.stream;
    const std::array draws{own(), own(), own()};
    Answer answer = answer_to(fmt::format("{} {}", name, fmt::join(draws, " ")), ask);
    if (is_replaying_ && answer.was_appraised) indicator::value_for_money(situation);
    return std::move(answer.cells);
}

std::string AskedRules::recorded() {
    std::vector<Answer> all;
    all.reserve(answers_.size());
    for (const auto& entry : answers_) all.push_back(entry.second);
    return save_bytes([&](Archive& archive) { archive(all); });
}

void AskedRules::replay(std::string_view recorded) {
    std::vector<Answer> all;
    load_bytes(recorded, "a result", [&](Archive& archive) { archive(all); });
    for (const Answer& answer : all) answers_[answer.question] = answer;
    is_replaying_ = true;
}

void check_rule_name(const std::string& name) {
    const auto is_plain = [](unsigned char letter) {
        return letter >= 0x80 || std::isalnum(letter) != 0 || letter == '-' || letter == '_';
    };
    if (name.empty() || name.size() > 60 || !std::all_of(name.begin(), name.end(), is_plain))
        throw InputError(
            fmt::format("\"{}\" cannot name a rule; use up to 60 letters, digits, - and _", name));
    std::vector<std::string> taken{fish_less, waiting};
    for (const Strategy& strategy : strategies()) taken.push_back(strategy.name);
    for (const Model& model : models()) {
        for (const Key& key : model.keys) {
            if (key.name == "harvest.rule" || key.name == "control.strategy")
                taken.insert(taken.end(), key.choices.begin(), key.choices.end());
        }
    }
    if (std::count(taken.begin(), taken.end(), name) > 0)
        throw InputError(fmt::format("\"{}\" is the name of a built-in rule; choose another", name));
}

}  // namespace baysim::bridge
