#pragma once

// The exponential and its kin, with the same bits on every processor. The system's own use fused multiply-add
// where there is one, and then differ in the last place. These use only tables and the four operations of
// arithmetic, and are right to two units in the last place. They are for the lumped equations.
namespace baysim::elementary {

double exp(double x);
double expm1(double x);
double log(double x);
double log1p(double x);
double pow(double base, double power);

}  // namespace baysim::elementary
