#include "baysim/sim/base/cache.hpp"

#include <algorithm>

namespace baysim {

std::shared_ptr<const void> Cache::find_or_make(const std::string& kind, const std::string& fingerprint,
                                                const std::function<std::shared_ptr<const void>()>& make) {
    std::shared_ptr<Slot> slot;
    {
        const std::scoped_lock lock(mutex_);
        auto& slots = slots_[kind];
        const auto found = std::find_if(slots.begin(), slots.end(),
                                        [&](const auto& other) { return other->fingerprint == fingerprint; });
        if (found != slots.end()) {
            slots.splice(slots.begin(), slots, found);
        } else {
            slots.emplace_front(std::make_shared<Slot>())->fingerprint = fingerprint;
            if (slots.size() > kept) slots.pop_back();
        }
        slot = slots.front();
    }
    const std::scoped_lock lock(slot->making);
    if (!slot->value) slot->value = make();
    return slot->value;
}

}  // namespace baysim
