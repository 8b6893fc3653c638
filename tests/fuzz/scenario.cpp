#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/scenario/save.hpp"
#include "baysim/world/error.hpp"
#include "fuzz.hpp"

namespace baysim::fuzz {

std::vector<std::string> seeds() {
    std::vector<std::string> texts{
        tiny_bay,
        "extends = 'crayfish-lake'\n[[variants]]\nname = 'a'\neconomy.discount_rate = 0.1\n"
        "[[uncertain]]\nkey = 'native.growth'\nmin = 0.1\nmax = "
        "1\n#!time.years=2\n#!variants.1.name=b\n#!uncertain=none"};
    for (const std::string& name : shipped_scenarios()) {
        std::string& text = texts.emplace_back();
        for (const std::string& line :
             split(read_bytes(shipped_folder() / (name + ".toml"), 1 << 20), '\n')) {
            const std::string setting = line.substr(0, line.find('#'));
            if (setting.find_first_of("/\\") == std::string::npos) text += setting + "\n";
        }
    }
    return texts;
}

/// A line that opens with #! is a --set.
void consume(std::string_view bytes) {
    const std::string text = decode_text(bytes, "scenario").text;
    // With no slash, it can name no file outside its folder.
    if (text.find_first_of("/\\") != std::string::npos) return;
    std::vector<std::string> changes;
    for (const std::string& line : split(text, '\n')) {
        if (line.starts_with("#!")) changes.push_back(line.substr(2));
    }
    const Scenario scenario =
        parse_scenario(text, "no folder/scenario.toml", changes).with("version", std::string(version()));
    try {
        require(parse_scenario(to_toml(scenario), "saved.toml").fingerprint({""}) ==
                scenario.fingerprint({""}));
    } catch (const InputError& error) {
        throw std::logic_error(std::string("a saved scenario does not load: ") + error.what());
    }
}

}  // namespace baysim::fuzz
