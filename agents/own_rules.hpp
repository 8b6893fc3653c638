#pragma once

#include <memory>
#include <string>
#include <vector>

namespace baysim {

struct Strategy;

/// Strategies and harvest rules that a user wrote in another language. They hold for one piece of work, so
/// they may come, go and change while other work runs, which those of register_strategy may not.
class OwnRules {
public:
    virtual ~OwnRules() = default;

    /// Each lives until the program ends.
    virtual const std::vector<const Strategy*>& strategies() const = 0;
    /// The tonnes or hours that the harvest rule `name` advises. `before` is infinite if there was no limit.
    virtual double advice(const std::string& name, bool in_hours, double estimate, double before) = 0;

    /// Those of the work that this thread is doing, or null.
    static std::shared_ptr<OwnRules>& here();
};

}  // namespace baysim
