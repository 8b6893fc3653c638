#include "baysim/sim/models/registry.hpp"

#include <stdexcept>

#include "baysim/agents/fleet/behaviour.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/models/space_competition/channels.hpp"

namespace baysim {

Model space_competition_model();
Model interbreeding_model();
Model replacement_model();
Model discards_model();

namespace {

struct Registry {
    std::deque<Model> models;  // scenarios point into it
    std::vector<const Schema*> schemas;
    std::size_t parts = behaviours().size() + channel_kinds().size();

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
        if (!model.trajectory || !model.start || !model.strategies)
            throw std::invalid_argument("the model " + model.name +
                                        " needs trajectory, start and strategies");
        model.family = &schemas;
        schemas.push_back(&models.emplace_back(std::move(model)));
    }
};

Registry& registry() {
    static Registry one;
    // Behaviours and channels bring choices and keys, in whatever order all are registered.
    if (const std::size_t parts = behaviours().size() + channel_kinds().size(); parts != one.parts) {
        one.models.front().keys = space_competition_model().keys;
        one.parts = parts;
    }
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
