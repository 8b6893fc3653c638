#include "baysim/world/calendar.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

namespace baysim {

std::string date_of(double years_elapsed, int first_year) {
    static constexpr std::array names{"January", "February", "March",     "April",   "May",      "June",
                                      "July",    "August",   "September", "October", "November", "December"};
    static constexpr std::array lengths{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const auto days = static_cast<int>(years_elapsed * 365 + 1e-6);
    int day = days % 365;
    std::size_t month = 0;
    while (day >= lengths[month]) day -= lengths[month++];
    return fmt::format("{} {}{} {}", day + 1, names[month], first_year == 1 ? ", year" : "",
                       first_year + days / 365);
}

Season::Season(const std::vector<double>& months) {
    for (int month = 1; month <= 12; ++month) {
        if (months.empty() || std::count(months.begin(), months.end(), month) > 0) months_.push_back(month);
    }
}

double Season::weeks() const { return 52.0 * static_cast<double>(months_.size()) / 12; }

double Season::passed(double part_of_year) const {
    double months = 0;
    for (const int month : months_) months += std::clamp(12 * part_of_year - (month - 1), 0.0, 1.0);
    return months / static_cast<double>(months_.size());
}

}  // namespace baysim
