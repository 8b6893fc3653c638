#include "baysim/world/ocean/times.hpp"

#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>

#include <fmt/format.h>

namespace baysim::ocean {
namespace {

constexpr double seconds_in_a_day = 86'400;

bool is_dated(const Variable& clock) { return lower_case(clock.unit()).find(" since ") != std::string::npos; }

double seconds_in(const std::string& unit) {
    const std::string word = unit.substr(0, unit.find(' '));
    if (is_among(word, {"s", "sec", "secs", "second", "seconds"})) return 1;
    if (is_among(word, {"min", "minute", "minutes"})) return 60;
    if (is_among(word, {"h", "hr", "hour", "hours"})) return 3600;
    return is_among(word, {"d", "day", "days"}) ? seconds_in_a_day : NAN;
}

/// The real calendar, or one whose years are all alike.
class ModelCalendar {
public:
    explicit ModelCalendar(const Variable& clock) {
        const std::string name = lower_case(clock.text("calendar"));
        if (name == "360_day") months_.fill(30);
        if (is_among(name, {"all_leap", "366_day"})) months_[1] = 29;
        is_real_ = !is_among(name, {"360_day", "all_leap", "366_day", "noleap", "no_leap", "365_day"});
        for (const int days : months_) year_days_ += days;
    }

    double days_to(int year, int month, int day) const {
        using namespace std::chrono;
        if (is_real_)
            return static_cast<double>(
                sys_days(std::chrono::year(year) / month / day).time_since_epoch().count());
        double days = (year - 1970) * year_days_ + day - 1;
        for (int before = 1; before < month; ++before) days += months_[static_cast<std::size_t>(before - 1)];
        return days;
    }

    Moment at(double seconds) const {
        const double days = std::floor(seconds / seconds_in_a_day);
        if (is_real_) {
            const std::chrono::year_month_day date{
                std::chrono::sys_days(std::chrono::days(static_cast<int>(days)))};
            return {seconds, int{date.year()}, static_cast<int>(unsigned{date.month()}),
                    static_cast<int>(unsigned{date.day()})};
        }
        Moment moment{seconds, 1970 + static_cast<int>(std::floor(days / year_days_)), 12};
        while (days_to(moment.year, moment.month, 1) > days) --moment.month;
        moment.day = 1 + static_cast<int>(days - days_to(moment.year, moment.month, 1));
        return moment;
    }

private:
    std::array<int, 12> months_{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    double year_days_ = 0;
    bool is_real_ = true;
};

double origin_of(const Variable& clock, const ModelCalendar& calendar) {
    const std::string unit = lower_case(clock.unit());
    int year = 0;
    int month = 0;
    int day = 0;
    int hour = 0;
    int minute = 0;
    int second = 0;
    const int parts =
        std::sscanf(unit.c_str() + unit.find(" since ") + 7, "%4d%*[-/]%2d%*[-/]%2d%*[ t]%2d:%2d:%2d", &year,
                    &month, &day, &hour, &minute, &second);
    if (parts < 3 || month < 1 || month > 12 || day < 1 || day > 31)
        clock.refuse(
            fmt::format("its unit is \"{:.60}\", whose date must be written as 1950-01-01", clock.unit()));
    return calendar.days_to(year, month, day) * seconds_in_a_day + hour * 3600 + minute * 60 + second;
}

/// The variable that holds another's times. One with dates comes first, and then one named as its dimension.
const Variable* clock_of(const Variable& variable, const std::optional<Dimension>& dimension) {
    const Variable* best = nullptr;
    const auto merit = [&](const Variable& clock) {
        return 4 * is_dated(clock) + 2 * (dimension && clock.name == dimension->name) +
               is_among(clock.name, {"time", "ocean_time"});
    };
    for (const Variable& other : variable.file->variables()) {
        const bool fits = dimension ? other.dimensions == std::vector{*dimension}
                                    : other.name == "time" && other.size() == 1;
        if (fits && merit(other) > (best != nullptr ? merit(*best) : 0)) best = &other;
    }
    return best;
}

/// FVCOM's days are in single precision, which cannot tell minutes apart, so it has whole days and
/// milliseconds too.
std::vector<double> clock_readings(const Variable& clock) {
    const Variable* days = clock.file->find("Itime");
    const Variable* milliseconds = clock.file->find("Itime2");
    if (days == nullptr || milliseconds == nullptr || days->unit() != clock.unit() ||
        days->dimensions != clock.dimensions || milliseconds->dimensions != clock.dimensions)
        return clock.read_all();
    std::vector<double> values = days->read_all();
    const std::vector<double> parts = milliseconds->read_all();
    for (std::size_t i = 0; i < values.size(); ++i) values[i] += parts[i] / 1000 / seconds_in_a_day;
    return values;
}

}  // namespace

std::string Moment::date() const { return fmt::format("{:04}-{:02}-{:02}", year, month, day); }

std::optional<Dimension> time_dimension(const Variable& variable) {
    for (const Dimension& dimension : variable.dimensions) {
        const Variable* axis = Catalogue({variable.file}).axis(dimension);
        const std::string name = lower_case(dimension.name);
        if (name.find("time") != std::string::npos || is_among(name, {"t", "mt"}) ||
            (axis != nullptr && (is_dated(*axis) || axis->text("axis") == "T")))
            return dimension;
    }
    return std::nullopt;
}

std::vector<Moment> times_of(const Variable& variable) {
    constexpr std::size_t most_times = 2'000'000;
    const std::optional<Dimension> dimension = time_dimension(variable);
    if (dimension && dimension->size > most_times)
        variable.refuse(fmt::format("it has more than {} times, which is the limit", most_times));
    std::vector<Moment> moments(dimension ? dimension->size : 1, {NAN});
    const Variable* clock = clock_of(variable, dimension);
    if (clock == nullptr) return moments;
    const std::string unit = lower_case(clock->unit());
    const double unit_seconds = seconds_in(unit);
    if (std::isnan(unit_seconds)) {
        if (is_dated(*clock))
            clock->refuse(fmt::format(
                "its unit is \"{:.60}\", and only seconds, minutes, hours or days since a date are known",
                clock->unit()));
        return moments;
    }
    const std::vector<double> values = clock_readings(*clock);
    const ModelCalendar calendar(*clock);
    const double origin = is_dated(*clock) ? origin_of(*clock, calendar) : 0;
    for (std::size_t i = 0; i < moments.size(); ++i) {
        const double seconds = std::round(origin + values[i] * unit_seconds);
        if (!(std::abs(seconds) < 9e11))
            clock->refuse(fmt::format("time {} is missing, or is not a time", i + 1));
        moments[i] = is_dated(*clock) ? calendar.at(seconds) : Moment{seconds};
    }
    return moments;
}

}  // namespace baysim::ocean
