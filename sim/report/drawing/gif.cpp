#include "baysim/sim/report/drawing/gif.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <stdexcept>
#include <utility>

#include <gif_lib.h>

namespace baysim {
namespace {

/// The index that lets the frame before show through.
constexpr std::uint8_t unchanged = 255;

std::uint32_t rgb_of(Colour colour) {
    return std::uint32_t{colour.r} << 16U | std::uint32_t{colour.g} << 8U | colour.b;
}

int colour_gap(Colour a, Colour b) {
    return 3 * (a.r - b.r) * (a.r - b.r) + 4 * (a.g - b.g) * (a.g - b.g) + 2 * (a.b - b.b) * (a.b - b.b);
}

/// Takes, again and again, the colour that is worst served so far; a common one counts for more.
std::vector<Colour> choose_palette(const Image& sample, const std::vector<Colour>& expected) {
    std::map<std::uint32_t, double> counts;
    for (const Colour colour : sample.pixels()) ++counts[rgb_of(colour)];
    for (const Colour colour : expected) counts[rgb_of(colour)] += 100;
    struct Candidate {
        Colour colour;
        double weight;
        double need;
    };
    std::vector<Candidate> candidates;
    candidates.reserve(counts.size());
    for (const auto& [rgb, count] : counts)
        candidates.push_back({Colour::of(rgb), std::sqrt(count), 1e9 * count});
    std::vector<Colour> palette;
    while (palette.size() < std::min<std::size_t>(unchanged, candidates.size())) {
        palette.push_back(
            std::max_element(candidates.begin(), candidates.end(), [](const auto& a, const auto& b) {
                return a.need < b.need;
            })->colour);
        for (Candidate& other : candidates)
            other.need = std::min(other.need, other.weight * colour_gap(other.colour, palette.back()));
    }
    return palette;
}

void check_gif(int status) {
    if (status == GIF_ERROR) throw std::runtime_error("the GIF could not be encoded");
}

}  // namespace

GifWriter::GifWriter(const Image& sample, const std::vector<Colour>& expected)
    : palette_(choose_palette(sample, expected)),
      nearest_(std::size_t{1} << 24U, unchanged),
      shown_(sample.pixels().size(), unchanged) {
    const auto append = [](GifFileType* file, const GifByteType* data, int size) {
        static_cast<std::string*>(file->UserData)
            ->append(reinterpret_cast<const char*>(data), static_cast<std::size_t>(size));
        return size;
    };
    file_ = EGifOpen(&bytes_, append, nullptr);
    if (file_ == nullptr) check_gif(GIF_ERROR);
    std::array<GifColorType, 256> colours{};
    std::transform(palette_.begin(), palette_.end(), colours.begin(), [](Colour c) {
        return GifColorType{c.r, c.g, c.b};
    });
    const ColorMapObject map{256, 8, false, colours.data()};
    EGifSetGifVersion(file_, true);
    check_gif(EGifPutScreenDesc(file_, sample.width(), sample.height(), 8, 0, &map));
    constexpr std::array<GifByteType, 3> loop_for_ever{1, 0, 0};
    check_gif(EGifPutExtensionLeader(file_, APPLICATION_EXT_FUNC_CODE));
    check_gif(EGifPutExtensionBlock(file_, 11, "NETSCAPE2.0"));
    check_gif(EGifPutExtensionBlock(file_, 3, loop_for_ever.data()));
    check_gif(EGifPutExtensionTrailer(file_));
}

GifWriter::~GifWriter() {
    if (file_ != nullptr) EGifCloseFile(file_, nullptr);
}

std::uint8_t GifWriter::index_of(Colour colour) {
    std::uint8_t& index = nearest_[rgb_of(colour)];
    if (index == unchanged) {
        const auto nearer = [&](Colour a, Colour b) { return colour_gap(a, colour) < colour_gap(b, colour); };
        index = static_cast<std::uint8_t>(std::min_element(palette_.begin(), palette_.end(), nearer) -
                                          palette_.begin());
    }
    return index;
}

void GifWriter::add(const Image& frame, double seconds) {
    if (frame.pixels().size() != shown_.size()) throw std::logic_error("a GIF's frames differ in size");
    const GraphicsControlBlock control{DISPOSE_DO_NOT, false, static_cast<int>(std::lround(100 * seconds)),
                                       unchanged};
    std::array<GifByteType, 4> extension{};
    EGifGCBToExtension(&control, extension.data());
    check_gif(EGifPutExtension(file_, GRAPHICS_EXT_FUNC_CODE, 4, extension.data()));
    check_gif(EGifPutImageDesc(file_, 0, 0, frame.width(), frame.height(), false, nullptr));

    // A change too slight to see is put off until it has grown, which keeps the file small.
    constexpr int slight = 9 * 4 * 4;
    std::vector<GifPixelType> changes(shown_.size(), unchanged);
    for (std::size_t i = 0; i < shown_.size(); ++i) {
        const Colour colour = frame.pixels()[i];
        const std::uint8_t index = index_of(colour);
        if (shown_[i] == unchanged ||
            colour_gap(palette_[shown_[i]], colour) > colour_gap(palette_[index], colour) + slight)
            changes[i] = shown_[i] = index;
    }
    check_gif(EGifPutLine(file_, changes.data(), static_cast<int>(changes.size())));
}

std::string GifWriter::take() { return std::exchange(bytes_, ""); }

std::string GifWriter::finish() {
    GifFileType* file = file_;
    file_ = nullptr;
    check_gif(EGifCloseFile(file, nullptr));
    return std::move(bytes_);
}

}  // namespace baysim
