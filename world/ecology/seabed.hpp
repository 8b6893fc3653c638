#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "baysim/world/archive.hpp"
#include "baysim/world/bay.hpp"
#include "baysim/world/ecology/cohorts.hpp"
#include "baysim/world/prefetch.hpp"
#include "baysim/world/random.hpp"

namespace baysim {

class Pooling;

struct SeabedRules {
    double native_capacity = 0;           ///< K, t, before the invasion
    double invader_capacity = 0;          ///< K2, t, when all is invaded
    double sites = 100;                   ///< in a cell
    bool stochastic = true;               ///< whole sites and chance, or expected values
    std::optional<AgeRules> ages{};       ///< none if the native is one biomass
    std::vector<double> starting_ages{};  ///< numbers by age, in proportion
};

/// Tonnes that the native has gained or lost by itself.
struct NativeChange {
    double grown = 0;
    double sown = 0;
    double died = 0;
};

/// Space competition, cell by cell: the sites that the invader holds, and the native on the rest.
/// The native is one biomass, or has ages. Boats do not know which: they use worth(), fish() and take().
///
/// A biomass's growth, dB/dt = r (X/K) (k - B), shrinks every cell's shortfall k - B by one factor within a
/// ground. So each cell stores its shortfall as of some past moment, each ground stores the factor since
/// then, and growth touches no cell.
class Seabed {
public:
    /// `native` is in tonnes, and is shared out in proportion to `native_pattern`, or else to free habitat.
    Seabed(const Bay& bay, const SeabedRules& rules, Field invaded_sites, double native,
           const Field& native_pattern = {});

    const Bay& bay() const { return *bay_; }
    const SeabedRules& rules() const { return rules_; }
    double tonnes_per_site() const { return tonnes_per_site_; }
    double hectares_per_site() const { return bay_->grid.cell_hectares() / rules_.sites; }
    double total_sites() const { return rules_.sites * static_cast<double>(bay_->grid.bay().size()); }

    const Field& invaded() const { return invaded_; }  ///< sites
    double cover(Cell cell) const { return invaded_[cell] * per_site_; }
    const Field& habitat() const { return *habitat_; }  ///< as Bay::habitat is, for this year
    double habitat_of(Cell cell) const { return habitat_->empty() ? 1.0 : (*habitat_)[cell]; }
    double capacity(Cell cell) const { return cell_capacity_ * habitat_of(cell) * (1 - cover(cell)); }
    /// The native's ground, as a share of the usual habitat with no invader.
    double free_share() const;
    double native(Cell cell) const {
        if (cohorts_) return cohorts_->in(cell, &Age::tonnes);
        return std::max(0.0, capacity(cell) - beds_[bay_->grounds.of(cell)].fade * shortfall_[cell]);
    }
    /// What the gear would land if it passed once over all of a cell, in tonnes at the full price.
    double worth(Cell cell) const { return cohorts_ ? cohorts_->in(cell, &Age::worth) : native(cell); }
    double native_in(Ground ground) const;
    double native_stock() const;
    /// A part of the stock, such as Age::legal_tonnes. Without ages it is all of it.
    double stock_of(double Age::*part) const { return cohorts_ ? cohorts_->total(part) : native_stock(); }
    /// Null without ages.
    const Cohorts* cohorts() const { return cohorts_ ? &*cohorts_ : nullptr; }
    double invaded_sites() const;
    double invaded_share() const { return invaded_sites() / total_sites(); }

    /// Whole sites with that mean if the seabed is stochastic, and otherwise the mean itself.
    double realised(double sites, Stream& stream) const {
        return rules_.stochastic ? stream.rounded(sites) : sites;
    }

    /// Gives free sites to the invader, or with a negative number takes them back. Natives stay where they
    /// are. Returns the change that was possible. Threads may call it for cells of different bands.
    double invade(Cell cell, double sites) {
        const float before = invaded_[cell];
        invaded_[cell] = static_cast<float>(std::clamp(before + sites, 0.0, rules_.sites));
        const double gained = static_cast<double>(invaded_[cell]) - before;
        const double lost_capacity = cell_capacity_ * habitat_of(cell) * gained * per_site_;
        Bed& bed = beds_[bay_->grounds.of(cell)];
        bed.invaded += gained;
        bed.capacity -= lost_capacity;
        if (!cohorts_) bed.deepen(shortfall_[cell], -lost_capacity);
        return gained;
    }

    /// Takes native biomass from a cell, or with a negative amount adds it. Returns the amount after
    /// rounding. With ages, what is added is spat, and close_year() reports those that join the stock.
    double take(Cell cell, double tonnes);

    struct Fished {
        double tonnes = 0;  ///< of native taken
        double sites = 0;   ///< invaded, that were passed over
        double cells = 0;   ///< that were worked before `most` was reached
        double worth = 0;   ///< the tonnes taken, weighed by their price over the full price
        double killed = 0;  ///< t, and not landed
    };

    /// The gear passes over a share of each cell, until it has landed `most` tonnes. Without ages, threads
    /// may call it for cells of different grounds.
    Fished fish(std::span<const Cell> cells, double share, double most);

    /// Starts to fetch the memory that fishing or invading a cell will touch.
    void prefetch(Cell cell) const { prefetch(std::span(&cell, 1)); }
    void prefetch(std::span<const Cell> cells) const {
        const Ground* const ground_of = bay_->grounds.by_cell().data();
        const float* const invaded = invaded_.data();
        const float* const shortfall = cohorts_ ? invaded : shortfall_.data();
        for (const Cell cell : cells) {
            prefetch_memory(ground_of + cell);
            prefetch_memory(invaded + cell);
            prefetch_memory(shortfall + cell);
        }
    }

    // The native's year. Its larvae are pooled over `range`, or over the whole bay if that is null.
    /// With ages, this year's spat settle on the free ground, `quality` times as thickly as usual.
    void open_year(const Pooling* range, double quality);
    /// A biomass grows at the rate `growth`, and year classes die off.
    NativeChange live(double growth, double years, const Pooling* range);
    NativeChange close_year();
    /// Another gear, price or recruitment. It does nothing without ages.
    void change_ages(const AgeRules& rules);

    /// A biomass's logistic growth by `exponent` = r × time, solved exactly. Larvae are pooled over `range`,
    /// or over the whole bay if it is null. Returns the tonnes grown.
    double grow(double exponent, const Pooling* range);

    /// Within a range, the native grows by one factor in a whole ground. This turns the growth since it was
    /// last called into one that changes smoothly from ground to ground. Returns the tonnes that this adds.
    double blend_growth();

    /// Takes up another year's habitat, which must outlive it. Natives stay where they are, and die back
    /// as they do under the invader if there is less room. Returns the tonnes that rounding adds.
    double change_habitat(const Field& habitat);
    /// Names the habitat on which a state that was loaded had been saved.
    void resume_on(const Field& habitat) { habitat_ = &habitat; }

    void serialize(Archive& archive);

private:
    /// A ground's totals.
    struct Bed {
        double fade = 1;       ///< true shortfall = fade × stored shortfall
        double unfade = 1;     ///< 1 / fade
        double shortfall = 0;  ///< stored
        double capacity = 0;
        double invaded = 0;

        double native() const { return capacity - fade * shortfall; }
        /// Adds to the stored shortfall of one of its cells. Returns the tonnes after rounding.
        double deepen(float& of_cell, double tonnes) {
            const float before = of_cell;
            of_cell = static_cast<float>(before + tonnes * unfade);
            const double stored = static_cast<double>(of_cell) - before;
            shortfall += stored;
            return stored * fade;
        }
        void serialize(Archive& archive) { archive(fade, unfade, shortfall, capacity, invaded); }
    };

    /// It is plain if the habitat is even and there is no limit to the catch.
    template <bool IsPlain>
    Fished fish_biomass(std::span<const Cell> cells, double share, double most);
    /// A value for each cell that shows no tiles.
    Field smoothed(const std::vector<double>& by_ground) const;
    /// Brings a ground's stored shortfalls up to date, and adds up its cells afresh.
    void settle(Ground ground);
    /// Divides each ground's shortfall by `shrink_of(ground)`. Returns the tonnes grown.
    template <class Shrink>
    double shrink_shortfalls(Shrink shrink_of);
    /// On threads, in a large bay.
    template <class Term>
    auto sum_over_grounds(Term term) const;

    const Bay* bay_;
    const Field* habitat_;
    SeabedRules rules_;
    double per_site_;
    double tonnes_per_site_;
    double cell_capacity_;
    Field invaded_;
    std::optional<Cohorts> cohorts_;
    Field shortfall_;  // empty with ages
    std::vector<Bed> beds_;
    std::vector<double> unblended_;  // for each ground, the logarithm of the factor still to blend; or empty
};

}  // namespace baysim
