#pragma once

#include <functional>
#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <string>

namespace baysim {

/// What replicates share, such as the grid, routes, factorisations and anchoring, made once for each
/// fingerprint of the keys that it depends on. It keeps the few latest of each kind. Thread-safe.
class Cache {
public:
    static constexpr std::size_t kept = 12;  ///< of each kind

    /// `make` returns a std::shared_ptr to a T.
    template <class T, class Make>
    std::shared_ptr<const T> get(const std::string& kind, const std::string& fingerprint, Make make) {
        return std::static_pointer_cast<const T>(
            find_or_make(kind, fingerprint, [&]() -> std::shared_ptr<const void> { return make(); }));
    }

private:
    struct Slot {
        std::string fingerprint;
        std::mutex making;
        std::shared_ptr<const void> value;
    };

    std::shared_ptr<const void> find_or_make(const std::string& kind, const std::string& fingerprint,
                                             const std::function<std::shared_ptr<const void>()>& make);

    std::mutex mutex_;
    std::map<std::string, std::list<std::shared_ptr<Slot>>> slots_;  // the latest used first
};

}  // namespace baysim
