#include "baysim/sim/bridge/situation.hpp"

#include <stdexcept>

#include "baysim/agents/control/indicators.hpp"

namespace baysim::bridge {
namespace {

using Indicator = Field (*)(const Situation&);

template <class ValueOf>
Field field_of(const Situation& situation, ValueOf value_of) {
    Field field = situation.bay.grid.field();
    for (const Cell cell : situation.bay.grid.bay()) field[cell] = static_cast<float>(value_of(cell));
    return field;
}

const std::map<std::string, Indicator>& indicators() {
    static const std::map<std::string, Indicator> all{
        {"beds", indicator::beds},
        {"downstream", indicator::downstream},
        {"patch_hectares", indicator::patch_hectares},
        {"value_for_money", indicator::value_for_money},
        {"port_km", [](const Situation& situation) { return situation.bay.port_km(); }},
        {"habitat",
         [](const Situation& situation) {
             return field_of(situation, [&](Cell cell) { return situation.habitat_of(cell); });
         }},
        {"exposure",
         [](const Situation& situation) {
             return field_of(situation, [&](Cell cell) { return indicator::exposure(situation, cell); });
         }},
        {"random",
         [](const Situation& situation) {
             // Of a stream apart, so that looking at it moves no tie.
             Stream own = situation.stream;
             own.uniform();
             return field_of(situation, [&](Cell /*cell*/) { return own.uniform(); });
         }},
    };
    return all;
}

void expect_whole_frame(const Situation& situation, std::size_t count) {
    if (count != situation.bay.grid.frame().size())
        throw std::invalid_argument("an array of a situation has one number for each cell of the map");
}

}  // namespace

Json SituationArrays::facts() const {
    const Frame& frame = situation_->bay.grid.frame();
    Json maps = {"cover", "x", "y"};
    for (const auto& entry : indicators()) maps.push_back(entry.first);
    return {{"year", situation_->year},
            {"native_stock", situation_->native_stock},
            {"cell_m", frame.cell_m},
            {"shape", {frame.rows, frame.columns}},
            {"maps", maps}};
}

std::size_t SituationArrays::place_of(int column, int row) const {
    const Frame& frame = situation_->bay.grid.frame();
    return static_cast<std::size_t>(by_columns_ ? std::int64_t{column} * frame.rows + row
                                                : std::int64_t{row} * frame.columns + column);
}

template <class ValueOf>
void SituationArrays::fill(std::span<double> into, ValueOf value_of) const {
    const Grid& grid = situation_->bay.grid;
    std::fill(into.begin(), into.end(), NAN);
    for (int row = 0; row < grid.frame().rows; ++row) {
        const Run span = grid.span(row);
        int column = grid.column(span.first);
        for (Cell cell = span.first; cell < span.first + span.length; ++cell, ++column) {
            if (grid.in_bay(cell)) into[place_of(column, row)] = value_of(cell);
        }
    }
}

void SituationArrays::show(const std::string& map, std::span<double> into) const {
    const Situation& situation = *situation_;
    expect_whole_frame(situation, into.size());
    // These keep double precision, so that no two values of the cover or of a place become a tie.
    if (map == "cover") return fill(into, [&](Cell cell) { return situation.cover(cell); });
    if (map == "x") return fill(into, [&](Cell cell) { return situation.bay.grid.centre(cell).x; });
    if (map == "y") return fill(into, [&](Cell cell) { return situation.bay.grid.centre(cell).y; });
    Field field;
    on_this_thread([&] { field = indicators().at(map)(situation); });
    fill(into, [&](Cell cell) { return field[cell]; });
}

std::vector<Cell> SituationArrays::best_by(std::span<const double> scores) const {
    expect_whole_frame(*situation_, scores.size());
    const Grid& grid = situation_->bay.grid;
    // NaN fails every comparison, so it is passed over as `never` is.
    return best_first(*situation_,
                      [&](Cell cell) { return scores[place_of(grid.column(cell), grid.row(cell))]; });
}

}  // namespace baysim::bridge
