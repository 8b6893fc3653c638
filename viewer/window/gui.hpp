#pragma once

#include <array>
#include <string>

#include <SFML/Graphics/RenderTarget.hpp>
#include <SFML/Window/Event.hpp>
#include <imgui.h>

#include "baysim/sim/report/drawing/image.hpp"

namespace baysim::viewer {

// The panels' colours. The two sides' are Okabe and Ito's sky blue and yellow.
inline constexpr Colour panel_colour = Colour::of(0x14212e);
inline constexpr Colour text_colour = Colour::of(0xe9eff4);
inline constexpr Colour faint_colour = Colour::of(0x9fb2c2);
inline constexpr Colour rule_colour = Colour::of(0x2c3e4f);
inline constexpr Colour accent_colour = Colour::of(0xf2a04b);
inline constexpr std::array side_colours{Colour::of(0x56b4e9), Colour::of(0xf0e442)};

inline ImU32 packed(Colour colour, int alpha = 255) { return IM_COL32(colour.r, colour.g, colour.b, alpha); }
inline sf::Color to_sfml(Colour colour, int alpha = 255) {
    return {colour.r, colour.g, colour.b, static_cast<sf::Uint8>(alpha)};
}

/// Dear ImGui on SFML: its context, style, fonts and input. It needs an active OpenGL context.
class Gui {
public:
    enum class Face { plain, small, bold, large };
    enum class Align { left, centre, right };

    Gui();
    Gui(const Gui&) = delete;
    Gui& operator=(const Gui&) = delete;
    ~Gui();

    void take(const sf::Event& event);
    void open_frame(sf::Vector2u size, float scale, float seconds);
    void close_frame(sf::RenderTarget& target);

    /// A length of the 1280 × 720 layout, in whole pixels.
    float px(float length) const;
    float scale() const { return scale_; }
    ImFont* font(Face face) const { return fonts_.at(static_cast<std::size_t>(face)); }

    float width_of(const std::string& text, Face face = Face::plain) const;
    /// The text, cut with an ellipsis if it is wider than `width`.
    std::string fitted(std::string text, float width, Face face = Face::plain) const;
    /// Writes in the current window; `at` is at the middle of the line's height. Gives the width.
    float write(ImVec2 at, const std::string& text, Colour colour, Face face = Face::plain,
                Align align = Align::left) const;

    /// Opens a window without a frame or a background; close it with ImGui::End().
    void begin_panel(const char* name, const sf::FloatRect& area, ImVec2 padding,
                     ImGuiWindowFlags flags = ImGuiWindowFlags_NoScrollbar) const;
    /// Shows how far the last slider is set, by a bar that leaves its text clear.
    void gauge(double share) const;
    /// A tooltip for the last item.
    void explain(const std::string& text) const;

private:
    void load_fonts();

    float scale_ = 0;
    std::array<ImFont*, 4> fonts_{};
};

/// Wrapped, and never read as a format or a label.
void paragraph(const std::string& text, Colour colour = text_colour);

/// A button that stays lit while it is `on`.
bool lit_button(const char* label, bool on, float width);

/// An entry of a list or a menu, for a text that may be the user's.
bool choice(const std::string& text, bool chosen);

/// What has been drawn on the target, which must be active.
Image grab(const sf::RenderTarget& target);

}  // namespace baysim::viewer
