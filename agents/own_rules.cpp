#include "baysim/agents/own_rules.hpp"

namespace baysim {

std::shared_ptr<OwnRules>& OwnRules::here() {
    thread_local std::shared_ptr<OwnRules> rules;
    return rules;
}

}  // namespace baysim
