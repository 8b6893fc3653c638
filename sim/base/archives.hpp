#pragma once

#include <functional>
#include <istream>
#include <string>
#include <string_view>

#include "baysim/world/archive.hpp"

namespace baysim {

/// Saves to bytes that read the same on any machine: cereal's portable binary.
std::string save_bytes(const std::function<void(Archive&)>& serialize);

/// The reverse. Refuses, under `place`, bytes that run short, are left over, or hold an impossible state.
void load_bytes(std::string_view bytes, const std::string& place,
                const std::function<void(Archive&)>& serialize, std::uint32_t format = UINT32_MAX);

/// The same for the next `size` bytes of a stream.
void load_stream(std::istream& in, std::uint64_t size, const std::string& place,
                 const std::function<void(Archive&)>& serialize, std::uint32_t format = UINT32_MAX);

/// A 64-bit digest of all that passes through it. It detects accidents, not forgery.
class Hasher final : public Archive {
public:
    void add(std::string_view bytes);
    std::uint64_t value() const { return state_; }

private:
    void numbers(void* data, std::size_t width, std::size_t count) override {
        add({static_cast<const char*>(data), width * count});
    }

    std::uint64_t state_ = 0x9E3779B97F4A7C15;
};

/// hash_of, for bytes that come in pieces of any length.
class Checksum {
public:
    void add(std::string_view bytes);
    /// Adds the next `most` bytes of a stream, or as many as it has.
    void read(std::istream& in, std::uint64_t most = UINT64_MAX);

    std::uint64_t size() const { return size_; }
    std::uint64_t value() const;

private:
    Hasher words_;
    std::string rest_;  // less than a word
    std::uint64_t size_ = 0;
};

std::uint64_t hash_of(std::string_view bytes);

}  // namespace baysim
