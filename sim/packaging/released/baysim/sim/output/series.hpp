#pragma once

// This path is public, and stays.
#include "baysim/sim/engine/series.hpp"
