#pragma once

#include <vector>

#include "baysim/world/bay.hpp"
#include "baysim/world/dispersal/dispersal.hpp"
#include "baysim/world/ecology/life.hpp"

namespace baysim {

class Pooling;

/// The deterministic grid model with the agents' work fixed beforehand, which makes its revenue a smooth
/// function of the starting cover. Fishing is even within each ground, so the native is carried by ground
/// exactly.
struct Forecast {
    struct Year {
        std::vector<float> hours;  ///< of fishing, in each ground
        double catchability = 0;   ///< q1, 1/h
        double price = 0;
        double growth = 0;             ///< r
        double spread = 0;             ///< s
        double spread_by_fishing = 0;  ///< g
        // Where years differ, these stand in for the forecast's own, and for the bay's habitat.
        const Dispersal* dispersal = nullptr;
        const Pooling* native_range = nullptr;
        const Field* habitat = nullptr;
    };

    /// A dredger's pass.
    struct Pass {
        float time;  ///< years from the start
        Cell cell;
        float share;  ///< of the invader that it lifts
    };

    /// The share of what is towed up in one ground that goes overboard in another.
    struct Drop {
        Ground from;
        Ground to;
        float share;
    };

    struct State {
        std::vector<double> cover;   ///< of each of the bay's cells, in order
        std::vector<double> native;  ///< t, in each ground
    };

    const Bay& bay;
    const Dispersal& dispersal;
    const Pooling* native_range;    ///< null if the native's larvae are pooled over the bay
    double capacity;                ///< K, t
    std::vector<double> weights{};  ///< of each year's revenue in the present value; they set the horizon
    std::vector<Year> years{};      ///< the last stands for any that follow
    std::vector<Pass> passes{};     ///< in order of time
    std::vector<Drop> drops{};      ///< none if discards fall anywhere
    std::vector<double> months{};   ///< the share of a year's fishing in each; none if it is even
    int steps = 1;                  ///< of spread, over the whole horizon
    int native_steps = 1;           ///< within each of them
    /// In each year; the last stands for any that follow.
    std::vector<Life> lives{};      ///< the invader's, if it is not plain
    std::vector<double> damages{};  ///< money a year for a cell of full cover

    /// The present value of the landings, less the damage.
    double revenue(State state) const;

    struct Marginal {
        double revenue;
        Field by_cover;  ///< its derivative by each cell's starting cover
    };

    /// What a cell owes to its whole ground has steps at the edges of tiles, which the sea has not. Blending
    /// keeps its total. Only with sharp tiles is the result the derivative of revenue() to the last digit.
    enum class Tiles { sharp, blended };

    /// By the adjoint: one pass forward and one back. About 2 √steps states are held at a time, and the
    /// steps between them are taken again on the way back.
    Marginal marginal(State state, Tiles tiles = Tiles::blended) const;
};

}  // namespace baysim
