#pragma once

#include <string>
#include <vector>

#include "baysim/sim/report/drawing/image.hpp"

struct GifFileType;

namespace baysim {

/// A looping GIF, encoded as its frames come. Each frame holds only the pixels that changed.
class GifWriter {
public:
    /// The one palette is chosen for the colours of `sample`, which has the frames' size, and those
    /// `expected` in later frames.
    GifWriter(const Image& sample, const std::vector<Colour>& expected);
    GifWriter(const GifWriter&) = delete;
    GifWriter& operator=(const GifWriter&) = delete;
    ~GifWriter();

    void add(const Image& frame, double seconds);
    /// The bytes of the file since the last call.
    std::string take();
    /// Ends the file, and gives the bytes that have not been taken.
    std::string finish();

private:
    std::uint8_t index_of(Colour colour);

    std::string bytes_;
    GifFileType* file_ = nullptr;
    std::vector<Colour> palette_;
    std::vector<std::uint8_t> nearest_;  // for each 24-bit colour that has been met
    std::vector<std::uint8_t> shown_;
};

}  // namespace baysim
