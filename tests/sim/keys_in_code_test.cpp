#include <regex>

#include "baysim/sim/models/registry.hpp"
#include "support/folders.hpp"

using namespace baysim;
using namespace baysim::test;

namespace {

/// The dotted keys that some code reads or sets by name, and that none of these tables has.
std::string unknown_keys(const std::string& code, const std::vector<const Model*>& tables) {
    static const std::regex call(
        R"re(\b(?:number|numbers|integer|flag|text|file|year|has|holds|set|unset|with|refuse|entries|clear|unit)\(\s*"([a-z_]+\.[a-z_0-9.]+)")re");
    std::string unknown;
    for (auto match = std::sregex_iterator(code.begin(), code.end(), call); match != std::sregex_iterator();
         ++match) {
        const std::string name = (*match)[1];
        const auto knows = [&](const Model* model) { return Scenario(*model, "").key(name) != nullptr; };
        // A name that ends in a dot is the start of a key.
        if (!name.ends_with('.') && std::none_of(tables.begin(), tables.end(), knows)) unknown += name + " ";
    }
    return unknown;
}

/// A model's own folder must keep to its own table.
std::vector<const Model*> tables_for(const std::string& path) {
    std::vector<const Model*> all;
    for (const Model& model : models()) {
        if (path.starts_with("models/" + std::regex_replace(model.name, std::regex("-"), "_") + "/"))
            return {&model};
        all.push_back(&model);
    }
    return all;
}

}  // namespace

TEST_CASE("every key that the code names is in its model's table" * doctest::test_suite("slow keys")) {
    CHECK(unknown_keys(R"(scenario.number("fleet.efort") + scenario.number("fleet.effort"))",
                       tables_for("")) == "fleet.efort ");
    CHECK(unknown_keys(R"(scenario.number("control.aim_m"))", tables_for("models/discards/")) ==
          "control.aim_m ");
    for (const char* folder : {"sim", "viewer"}) {
        const auto files = files_in(std::filesystem::path(BAYSIM_SOURCE) / folder);
        REQUIRE_FALSE(files.empty());
        for (const auto& file : files)
            CHECK_MESSAGE(unknown_keys(file.second, tables_for(file.first)) == "", file.first);
    }
}
