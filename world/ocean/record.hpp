#pragma once

#include <memory>
#include <vector>

#include "baysim/world/ocean/components.hpp"
#include "baysim/world/ocean/layout.hpp"
#include "baysim/world/ocean/times.hpp"

namespace baysim::ocean {

/// An ocean model's files as one series of times. They may follow each other, hold a component each, or hold
/// only the grid.
class Record {
public:
    /// Where a component is at one time.
    struct Place {
        std::size_t file;
        std::size_t index;
    };
    struct Instant {
        Moment moment;
        Place u;
        Place v;
    };

    explicit Record(const Request& request);

    const Components& components() const { return components_; }
    /// In order of time, in the months and the year that were asked for. Refuses a record that has none.
    const std::vector<Instant>& instants() const { return instants_; }
    std::size_t repeats() const { return repeats_; }  ///< times that another file had given already

    /// The components in the first file that has each.
    Placed u() const { return placed(*first_u_, components_.u); }
    Placed v() const { return placed(*first_v_, components_.v); }

private:
    Placed placed(const Netcdf& file, const std::string& name) const;
    void pair_up(const std::vector<Instant>& of_u, const std::vector<Instant>& of_v, const Request& request);
    void choose(const Request& request);

    Components components_;
    std::vector<Instant> instants_;
    std::size_t repeats_ = 0;
    std::shared_ptr<const Netcdf> first_u_;
    std::shared_ptr<const Netcdf> first_v_;
    std::vector<std::shared_ptr<const Netcdf>> grid_files_;
};

}  // namespace baysim::ocean
