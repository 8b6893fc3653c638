#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace baysim {

inline constexpr double hours_in_a_year = 8760;

/// One step of a run. Years open on 1 January.
struct Tick {
    std::int64_t index = 0;  ///< ticks since the start
    int per_year = 52;

    int year() const { return static_cast<int>(index / per_year) + 1; }
    int of_year() const { return static_cast<int>(index % per_year); }  ///< from 0
    double years() const { return 1.0 / per_year; }                     ///< its length
    bool opens_year() const { return of_year() == 0; }
    bool closes_year() const { return of_year() == per_year - 1; }
    std::uint64_t place() const { return static_cast<std::uint64_t>(index); }  ///< for a random stream
};

/// "12 March 1994", or "12 March, year 21" if the calendar starts from year 1.
std::string date_of(double years_elapsed, int first_year);

/// The months in which something is done. A tick that is partly in season gets that part of the work.
class Season {
public:
    /// Months count from 1; none means all year.
    explicit Season(const std::vector<double>& months = {});

    /// The share of the season that lies in the tick, and that has passed by its end.
    double share_in(Tick tick) const { return share_by(tick) - passed(tick.of_year() * tick.years()); }
    double share_by(Tick tick) const {
        return tick.closes_year() ? 1 : passed((tick.of_year() + 1) * tick.years());
    }
    double weeks() const;

private:
    double passed(double part_of_year) const;

    std::vector<int> months_;
};

}  // namespace baysim
