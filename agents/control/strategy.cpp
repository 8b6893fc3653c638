#include "baysim/agents/control/strategy.hpp"

#include <stdexcept>

#include "baysim/agents/own_rules.hpp"

namespace baysim {

Strategy none_strategy();
Strategy random_strategy();
Strategy densest_first_strategy();
Strategy sparsest_first_strategy();
Strategy satellites_first_strategy();
Strategy front_strategy();
Strategy protect_beds_strategy();
Strategy nearest_port_strategy();
Strategy zones_strategy();
Strategy priority_map_strategy();
Strategy weighted_strategy();
Strategy shadow_price_strategy();

namespace {

std::vector<Strategy>& known_strategies() {
    static std::vector<Strategy> all{
        none_strategy(),              //
        random_strategy(),            //
        densest_first_strategy(),     //
        sparsest_first_strategy(),    //
        satellites_first_strategy(),  //
        front_strategy(),             //
        protect_beds_strategy(),      //
        nearest_port_strategy(),      //
        zones_strategy(),             //
        priority_map_strategy(),      //
        weighted_strategy(),          //
        shadow_price_strategy(),      //
    };
    return all;
}

std::vector<const Strategy*> own_strategies() {
    return OwnRules::here() ? OwnRules::here()->strategies() : std::vector<const Strategy*>{};
}

}  // namespace

const std::vector<Strategy>& strategies() { return known_strategies(); }

std::vector<std::string> strategy_names() {
    std::vector<std::string> names;
    for (const Strategy& strategy : strategies()) names.push_back(strategy.name);
    for (const Strategy* own : own_strategies()) names.push_back(own->name);
    return names;
}

const Strategy* find_strategy(const std::string& name) {
    for (const Strategy& strategy : strategies()) {
        if (strategy.name == name) return &strategy;
    }
    for (const Strategy* own : own_strategies()) {
        if (own->name == name) return own;
    }
    return nullptr;
}

std::vector<Cell> in_whole_plots(const Situation& situation, std::vector<Cell> cells,
                                 const std::function<bool(Cell)>& is_allowed) {
    if (situation.plots == nullptr) return cells;
    std::vector<Cell> whole;
    std::vector<bool> is_taken(situation.bay.grid.field_size());
    for (const Cell cell : cells) {
        if (whole.size() >= situation.wanted) break;
        if (is_taken[cell]) continue;
        situation.plots->each_beside(cell, [&](Cell other) {
            is_taken[other] = true;
            if (other == cell || (situation.is_target(other) && is_allowed(other))) whole.push_back(other);
        });
    }
    return whole;
}

void register_strategy(Strategy strategy) {
    if (find_strategy(strategy.name) != nullptr)
        throw std::invalid_argument("there is already a strategy named " + strategy.name);
    known_strategies().push_back(std::move(strategy));
}

}  // namespace baysim
