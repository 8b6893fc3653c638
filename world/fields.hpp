#pragma once

#include "baysim/world/grid.hpp"

// Vector loops over whole fields. Every instruction set gives the same bits.
namespace baysim::fields {

/// The largest of `least` and those values that are not above `limit`.
float largest(const Field& field, float least, float limit);

void multiply(Field& field, float factor);

/// sum += factor × the lesser of each value and `most`.
void add_capped(const Field& field, float most, float factor, Field& sum);

}  // namespace baysim::fields
