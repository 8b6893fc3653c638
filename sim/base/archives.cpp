#include "baysim/sim/base/archives.hpp"

#include <algorithm>
#include <cstring>
#include <sstream>

#include <cereal/archives/portable_binary.hpp>

#include "baysim/world/error.hpp"

namespace baysim {
namespace {

/// cereal swaps bytes by the width of the type that it is given.
template <class Cereal>
void carry_numbers(Cereal& cereal, void* data, std::size_t width, std::size_t count) {
    if (count == 0) return;
    if (width == 1) cereal(cereal::binary_data(static_cast<std::uint8_t*>(data), count));
    if (width == 2) cereal(cereal::binary_data(static_cast<std::uint16_t*>(data), 2 * count));
    if (width == 4) cereal(cereal::binary_data(static_cast<std::uint32_t*>(data), 4 * count));
    if (width == 8) cereal(cereal::binary_data(static_cast<std::uint64_t*>(data), 8 * count));
}

class Saver final : public Archive {
public:
    std::string bytes() && { return std::move(stream_).str(); }

private:
    void numbers(void* data, std::size_t width, std::size_t count) override {
        carry_numbers(cereal_, data, width, count);
    }

    std::ostringstream stream_;
    cereal::PortableBinaryOutputArchive cereal_{stream_};
};

class Loader final : public Archive {
public:
    Loader(std::istream& in, std::uint64_t size, std::string place, std::uint32_t format)
        : format_(format), place_(std::move(place)), left_(size - 1), cereal_(in) {}

    void expect(bool sound) override {
        if (!sound) throw InputError(place_, "the file is damaged, or was not written for this scenario");
    }
    bool loading() const override { return true; }
    std::uint32_t format() const override { return format_; }
    std::uint64_t left() const override { return left_; }

private:
    void numbers(void* data, std::size_t width, std::size_t count) override {
        expect(width * count <= left_);
        left_ -= width * count;
        carry_numbers(cereal_, data, width, count);
    }

    std::uint32_t format_;
    std::string place_;
    std::uint64_t left_;  // cereal's first byte gives the byte order
    cereal::PortableBinaryInputArchive cereal_;
};

}  // namespace

std::string save_bytes(const std::function<void(Archive&)>& serialize) {
    Saver saver;
    serialize(saver);
    return std::move(saver).bytes();
}

void load_bytes(std::string_view bytes, const std::string& place,
                const std::function<void(Archive&)>& serialize, std::uint32_t format) {
    std::istringstream in{std::string(bytes)};
    load_stream(in, bytes.size(), place, serialize, format);
}

void load_stream(std::istream& in, std::uint64_t size, const std::string& place,
                 const std::function<void(Archive&)>& serialize, std::uint32_t format) {
    if (size == 0) throw InputError(place, "the file is damaged: it holds no state");
    Loader loader(in, size, place, format);
    serialize(loader);
    loader.expect(loader.left() == 0);
}

void Hasher::add(std::string_view bytes) {
    for (std::size_t at = 0; at < bytes.size(); at += 8) {
        std::uint64_t word = 0;
        std::memcpy(&word, bytes.data() + at, std::min<std::size_t>(8, bytes.size() - at));
        state_ = (state_ ^ word) * 0xBF58476D1CE4E5B9;
        state_ = (state_ ^ (state_ >> 29U)) + 1;
    }
}

void Checksum::add(std::string_view bytes) {
    constexpr std::size_t word = 8;
    size_ += bytes.size();
    const std::size_t filling = std::min(word - rest_.size(), bytes.size());
    rest_ += bytes.substr(0, filling);
    bytes.remove_prefix(filling);
    if (rest_.size() < word) return;
    words_.add(rest_);
    rest_ = bytes.substr(bytes.size() / word * word);
    words_.add(bytes.substr(0, bytes.size() - rest_.size()));
}

void Checksum::read(std::istream& in, std::uint64_t most) {
    std::string piece(1 << 16, '\0');
    while (most > 0 && in) {
        in.read(piece.data(), static_cast<std::streamsize>(std::min<std::uint64_t>(most, piece.size())));
        add({piece.data(), static_cast<std::size_t>(in.gcount())});
        most -= static_cast<std::uint64_t>(in.gcount());
    }
}

std::uint64_t Checksum::value() const {
    Hasher all = words_;
    all.add(rest_);
    all.add(std::to_string(size_));
    return all.value();
}

std::uint64_t hash_of(std::string_view bytes) {
    Checksum checksum;
    checksum.add(bytes);
    return checksum.value();
}

}  // namespace baysim
