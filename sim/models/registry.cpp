#include "baysim/sim/models/registry.hpp"

#include <stdexcept>

#include "baysim/sim/models/load.hpp"

namespace baysim {

Model space_competition_model();
Model interbreeding_model();
Model replacement_model();
Model discards_model();

namespace {

struct Registry {
    std::deque<Model> models;  // scenarios point into it
    std::vector<const Schema*> schemas;

    Registry() {
        for (const auto make :
             {space_competition_model, interbreeding_model, replacement_model, discards_model})
            add(make());
    }

    void add(Model model) {
        for (const Model& known : models) {
            if (known.name == model.name)
                throw std::invalid_argument("there is already a model named " + model.name);
        }
        if (!model.trajectory || !model.start || !model.mixed || !model.strategies)
            throw std::invalid_argument("the model " + model.name +
                                        " needs trajectory, start, mixed and strategies");
        model.family = &schemas;
        schemas.push_back(&models.emplace_back(std::move(model)));
    }
};

Registry& registry() {
    static Registry one;
    return one;
}

}  // namespace

const std::deque<Model>& models() { return registry().models; }

void register_model(Model model) { registry().add(std::move(model)); }

Scenario load_scenario(const std::filesystem::path& file_or_name, const std::vector<std::string>& changes) {
    return read_scenario(registry().schemas, file_or_name, changes);
}

Scenario parse_scenario(const std::string& text, const std::filesystem::path& file,
                        const std::vector<std::string>& changes) {
    return read_scenario_from(registry().schemas, text, file, changes);
}

}  // namespace baysim
