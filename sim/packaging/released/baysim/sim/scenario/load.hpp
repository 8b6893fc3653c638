#pragma once

// This path is public, and stays.
#include "baysim/sim/models/load.hpp"
