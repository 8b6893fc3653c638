#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace baysim {

struct Colour {
    std::uint8_t r = 0;
    std::uint8_t g = 0;
    std::uint8_t b = 0;
    std::uint8_t a = 255;

    static constexpr Colour of(std::uint32_t rgb) {
        return {static_cast<std::uint8_t>(rgb >> 16U), static_cast<std::uint8_t>(rgb >> 8U),
                static_cast<std::uint8_t>(rgb)};
    }
    bool operator==(const Colour&) const = default;
};

/// `share` of the way from one colour to another.
Colour blend(Colour from, Colour to, double share);

/// A TrueType font of this system, if one is found. BAYSIM_FONT names another.
std::optional<std::filesystem::path> font_file();

/// A picture drawn without a display. Drawing outside it does nothing.
class Image {
public:
    enum class Align { left, centre, right };

    Image(int width, int height, Colour background);

    int width() const { return width_; }
    int height() const { return height_; }
    const std::vector<Colour>& pixels() const { return pixels_; }

    std::vector<Colour>& pixels() { return pixels_; }
    /// The point must be inside.
    Colour at(int x, int y) const { return pixels_[index(x, y)]; }

    void paste(const Image& other, int x, int y);
    void plot(int x, int y, Colour colour, double opacity = 1);
    void rectangle(int x, int y, int width, int height, Colour colour, double opacity = 1);
    void disc(double x, double y, double radius, Colour colour);
    void ring(double x, double y, double radius, double thickness, Colour colour);
    /// `y` is the baseline. Without a font, text is left out.
    void text(double x, int y, int size, const std::string& text, Colour colour, Align align = Align::left);
    static double width_of(const std::string& text, int size);

    std::string png() const;
    /// A fifth of the size for a map, and not exact.
    std::string jpeg() const;

private:
    std::size_t index(int x, int y) const {
        return static_cast<std::size_t>(y) * static_cast<std::size_t>(width_) + static_cast<std::size_t>(x);
    }

    int width_;
    int height_;
    std::vector<Colour> pixels_;
};

}  // namespace baysim
