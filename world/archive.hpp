#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

namespace baysim {

/// Carries state to or from bytes. One `serialize(Archive&)` serves saving, loading and hashing.
class Archive {
public:
    virtual ~Archive() = default;

    template <class... Parts>
    void operator()(Parts&... parts) {
        (carry(parts), ...);
    }

    /// For a vector whose length the scenario fixes.
    template <class T>
    void sized(std::vector<T>& values) {
        std::uint64_t size = values.size();
        carry(size);
        expect(size == values.size());
        carry_each(values);
    }

    /// Refuses loaded state that the program could not have written, such as a cell outside the grid.
    virtual void expect(bool /*sound*/) {}
    virtual bool loading() const { return false; }
    /// Whether it loads a checkpoint or a shard of format 1, which lacks what has been added since.
    bool is_format_1() const { return format() == 1; }
    /// Of the checkpoint or shard that it loads; otherwise higher than any.
    virtual std::uint32_t format() const { return UINT32_MAX; }

protected:
    /// `count` numbers of `width` bytes each.
    virtual void numbers(void* data, std::size_t width, std::size_t count) = 0;
    /// Bytes not yet read.
    virtual std::uint64_t left() const { return UINT64_MAX; }

private:
    template <class T>
    void carry(T& value) {
        if constexpr (std::is_arithmetic_v<T>) {
            numbers(&value, sizeof value, 1);
        } else {
            value.serialize(*this);
        }
    }

    void carry(bool& flag) {
        std::uint8_t byte = flag ? 1 : 0;
        carry(byte);
        flag = byte != 0;
    }

    void carry(std::string& text) {
        carry_size(text);
        numbers(text.data(), 1, text.size());
    }

    template <class T>
    void carry(std::vector<T>& values) {
        carry_size(values);
        carry_each(values);
    }

    template <class T>
    void carry(std::optional<T>& maybe) {
        bool present = maybe.has_value();
        carry(present);
        if (!present) return maybe.reset();
        if (!maybe) maybe.emplace();
        carry(*maybe);
    }

    template <class Container>
    void carry_size(Container& values) {
        std::uint64_t size = values.size();
        carry(size);
        expect(size <= left());
        values.resize(size);
    }

    template <class T>
    void carry_each(std::vector<T>& values) {
        if constexpr (std::is_arithmetic_v<T>) {
            numbers(values.data(), sizeof(T), values.size());
        } else {
            for (T& value : values) carry(value);
        }
    }
};

}  // namespace baysim
