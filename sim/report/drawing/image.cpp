#include "baysim/sim/report/drawing/image.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>

#include <stb_image_write.h>
#include <stb_truetype.h>

#include "baysim/sim/base/text.hpp"

namespace baysim {
namespace {

const stbtt_fontinfo* system_font() {
    static const std::string bytes = font_file() ? read_bytes(*font_file(), 64 << 20) : "";
    static stbtt_fontinfo font;
    static const bool usable =
        !bytes.empty() && stbtt_InitFont(&font, reinterpret_cast<const unsigned char*>(bytes.data()), 0) != 0;
    return usable ? &font : nullptr;
}

std::vector<int> code_points(const std::string& utf8) {
    std::vector<int> points;
    for (const unsigned char byte : utf8) {
        const int lead = std::countl_one(byte);
        if (lead != 1) points.push_back(0);
        if (!points.empty()) points.back() = (points.back() & 0xFFFF) << 6 | (byte & (0x7F >> lead));
    }
    return points;
}

double advance_of(const stbtt_fontinfo& font, int letter, int size) {
    int advance = 0;
    stbtt_GetCodepointHMetrics(&font, letter, &advance, nullptr);
    return advance * static_cast<double>(stbtt_ScaleForMappingEmToPixels(&font, static_cast<float>(size)));
}

}  // namespace

Colour blend(Colour from, Colour to, double share) {
    const auto mix = [&](std::uint8_t a, std::uint8_t b) {
        return static_cast<std::uint8_t>(static_cast<int>(2 * (a + (b - a) * share) + 1) / 2);
    };
    return {mix(from.r, to.r), mix(from.g, to.g), mix(from.b, to.b), mix(from.a, to.a)};
}

std::optional<std::filesystem::path> font_file() {
    std::error_code ignored;
    for (const char* file :
         {static_cast<const char*>(std::getenv("BAYSIM_FONT")),
          "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
          "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf", "/usr/share/fonts/TTF/DejaVuSans.ttf"}) {
        if (file != nullptr && std::filesystem::is_regular_file(file, ignored)) return file;
    }
    return std::nullopt;
}

Image::Image(int width, int height, Colour background)
    : width_(width),
      height_(height),
      pixels_(static_cast<std::size_t>(width) * static_cast<std::size_t>(height), background) {}

void Image::paste(const Image& other, int x, int y) {
    for (int row = 0; row < other.height_; ++row) {
        for (int column = 0; column < other.width_; ++column)
            plot(x + column, y + row, other.at(column, row));
    }
}

void Image::plot(int x, int y, Colour colour, double opacity) {
    if (x < 0 || y < 0 || x >= width_ || y >= height_) return;
    Colour& pixel = pixels_[index(x, y)];
    pixel = opacity >= 1 ? colour : blend(pixel, colour, opacity);
}

void Image::rectangle(int x, int y, int width, int height, Colour colour, double opacity) {
    for (int row = y; row < y + height; ++row) {
        for (int column = x; column < x + width; ++column) plot(column, row, colour, opacity);
    }
}

void Image::disc(double x, double y, double radius, Colour colour) { ring(x, y, radius, radius + 1, colour); }

void Image::ring(double x, double y, double radius, double thickness, Colour colour) {
    for (auto row = static_cast<int>(y - radius - 1); row <= y + radius; ++row) {
        for (auto column = static_cast<int>(x - radius - 1); column <= x + radius; ++column) {
            const double depth = radius - std::hypot(column + 0.5 - x, row + 0.5 - y);
            plot(column, row, colour, std::clamp(0.5 + std::min(depth, thickness - depth), 0.0, 1.0));
        }
    }
}

double Image::width_of(const std::string& text, int size) {
    const stbtt_fontinfo* font = system_font();
    double width = 0;
    for (const int letter : code_points(text)) width += font != nullptr ? advance_of(*font, letter, size) : 0;
    return width;
}

void Image::text(double x, int y, int size, const std::string& text, Colour colour, Align align) {
    const stbtt_fontinfo* font = system_font();
    if (font == nullptr) return;
    if (align != Align::left) x -= width_of(text, size) / (align == Align::centre ? 2 : 1);
    const float scale = stbtt_ScaleForMappingEmToPixels(font, static_cast<float>(size));
    for (const int letter : code_points(text)) {
        int width = 0;
        int height = 0;
        int left = 0;
        int top = 0;
        unsigned char* glyph =
            stbtt_GetCodepointBitmapSubpixel(font, scale, scale, static_cast<float>(x - std::floor(x)), 0,
                                             letter, &width, &height, &left, &top);
        for (int i = 0; glyph != nullptr && i < width * height; ++i)
            plot(static_cast<int>(std::floor(x)) + left + i % width, y + top + i / width, colour,
                 glyph[i] / 255.0);
        stbtt_FreeBitmap(glyph, nullptr);
        x += advance_of(*font, letter, size);
    }
}

namespace {

void append_bytes(void* to, void* data, int size) {
    static_cast<std::string*>(to)->append(static_cast<char*>(data), static_cast<std::size_t>(size));
}

}  // namespace

std::string Image::jpeg() const {
    constexpr int quality = 85;
    std::string bytes;
    if (stbi_write_jpg_to_func(append_bytes, &bytes, width_, height_, 4, pixels_.data(), quality) == 0)
        throw std::runtime_error("a picture could not be encoded");
    return bytes;
}

std::string Image::png() const {
    std::string bytes;
    if (stbi_write_png_to_func(append_bytes, &bytes, width_, height_, 4, pixels_.data(), 0) == 0)
        throw std::runtime_error("a picture could not be encoded");
    return bytes;
}

}  // namespace baysim
