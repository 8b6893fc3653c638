#include "baysim/sim/base/text.hpp"
#include "baysim/viewer/window/keys.hpp"
#include "baysim/viewer/window/panels.hpp"

namespace baysim::viewer {
namespace {

void draw_keys(const Gui& gui) {
    for (const auto& [keys, words] : key_help()) {
        ImGui::TextColored(ImGui::ColorConvertU32ToFloat4(packed(accent_colour)), "%s", keys);
        ImGui::SameLine(gui.px(190));
        ImGui::TextUnformatted(words);
    }
}

void draw_unsaved(Controls& controls) {
    paragraph("What you painted and changed will be lost, unless you save it as a scenario.");
    ImGui::Spacing();
    if (ImGui::Button("Save… (S)")) controls.dialog = Controls::Dialog::save;
    ImGui::SameLine();
    if (ImGui::Button("Discard (D)")) controls.go_ahead();
    ImGui::SameLine();
}

const char* title_of(Controls::Dialog dialog) {
    constexpr std::array titles{
        "", "Keys", "Open", "Save as scenario", "Your changes are not saved", "That did not work"};
    return titles.at(static_cast<std::size_t>(dialog));
}

}  // namespace

bool Dialogs::ask_for_file(const char* verb) {
    if (frames_shown_ == 0) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    const bool entered =
        ImGui::InputText("##file", file_.data(), file_.size(),
                         ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    if (entered) frames_shown_ = -1;  // so that the field keeps the keyboard
    ImGui::Spacing();
    const bool pressed = ImGui::Button(verb);
    ImGui::SameLine();
    return (entered || pressed) && !trimmed(file_.data()).empty();
}

void Dialogs::draw_save(Controls& controls) {
    const bool warned = !to_replace_.empty() && to_replace_ == file_.data();
    paragraph(warned ? "This file exists. Save again to replace it, or change the name."
                     : "Your changes are saved as dated events, which baysim run replays exactly. Maps from "
                       "outside the file's folder are copied into inputs/ beside it.",
              warned ? accent_colour : text_colour);
    if (!ask_for_file(warned ? "Replace" : "Save")) return;
    std::error_code ignored;
    if (to_replace_ != file_.data() && std::filesystem::exists(file_.data(), ignored)) {
        to_replace_ = file_.data();
    } else {
        controls.save(file_.data());
    }
}

void Dialogs::draw_open(Controls& controls) {
    paragraph("A scenario, a recording, or the output folder of a run or an ensemble.");
    if (ask_for_file("Open")) controls.open(file_.data());
}

void Dialogs::draw(const Gui& gui, Controls& controls) {
    using Dialog = Controls::Dialog;
    const Dialog dialog = controls.dialog;
    if (dialog != shown_) {
        shown_ = dialog;
        frames_shown_ = 0;
        to_replace_.clear();
        file_ = {};
        if (dialog == Dialog::save) free_name("steered", ".toml").copy(file_.data(), file_.size() - 1);
    }
    if (dialog != Dialog::none && !ImGui::IsPopupOpen("dialog")) ImGui::OpenPopup("dialog");
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({screen.x / 2, screen.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({gui.px(640), 0});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(gui.px(22), gui.px(18)));
    const bool is_open = ImGui::BeginPopupModal(
        "dialog", nullptr, ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar();
    if (!is_open) return;
    ImGui::PushID(static_cast<int>(dialog));
    ImGui::PushFont(gui.font(Gui::Face::large));
    ImGui::TextUnformatted(title_of(dialog));
    ImGui::PopFont();
    ImGui::Spacing();
    if (dialog == Dialog::keys) draw_keys(gui);
    if (dialog == Dialog::open) draw_open(controls);
    if (dialog == Dialog::save) draw_save(controls);
    if (dialog == Dialog::unsaved) draw_unsaved(controls);
    if (dialog == Dialog::fault) paragraph(controls.fault());
    const bool only_tells = controls.dialog_only_tells();
    if (only_tells) ImGui::Spacing();
    if (ImGui::Button(only_tells ? "Close (Esc)" : "Cancel (Esc)")) controls.close_dialog();
    if (controls.dialog == Dialog::none) ImGui::CloseCurrentPopup();
    ++frames_shown_;
    ImGui::PopID();
    ImGui::EndPopup();
}

}  // namespace baysim::viewer
