#pragma once

#include <functional>
#include <mutex>

namespace baysim {

/// A value that is worked out when it is first read, by whichever thread reads it.
template <class Value>
class Lazy {
public:
    explicit Lazy(std::function<Value()> make) : make_(std::move(make)) {}

    operator const Value&() const {
        std::call_once(made_, [this] { value_ = make_(); });
        return value_;
    }

private:
    std::function<Value()> make_;
    mutable std::once_flag made_;
    mutable Value value_;
};

}  // namespace baysim
