#pragma once

#include <optional>

#include "baysim/sim/input/survey.hpp"

namespace baysim {

/// The columns of a survey that bear on its meaning.
struct SurveyRoles {
    std::optional<std::size_t> species;
    std::vector<std::size_t> dates;     ///< the best first
    std::optional<std::size_t> status;  ///< present or absent
    std::optional<std::size_t> haul;
    std::optional<std::size_t> value;
    std::optional<std::size_t> depth;
    std::optional<RecordKind> kind;  ///< if the values' header tells
    bool is_darwin_core = false;

    /// By the user's word, and then by headers and content.
    SurveyRoles(Features& features, Surveyed subject);
};

/// Whether a column only numbers or describes the samples, so that rows which differ in it are replicates.
bool is_label(const ColumnName& name);

std::optional<std::size_t> take_depth(Features& features);

}  // namespace baysim
