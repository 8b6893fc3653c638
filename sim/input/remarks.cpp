#include "baysim/sim/input/remarks.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace baysim {

void Remarks::add(const Remarks& more) {
    const auto add_new = [](auto& all, const auto& others) {
        for (const auto& other : others) {
            if (std::find(all.begin(), all.end(), other) == all.end()) all.push_back(other);
        }
    };
    add_new(notes, more.notes);
    add_new(warnings, more.warnings);
    add_new(columns, more.columns);
}

std::string runs_of(const std::vector<std::size_t>& numbers) {
    constexpr int most_runs = 30;
    std::string text;
    std::size_t first = 0;
    for (int run = 0; first < numbers.size() && run < most_runs; ++run) {
        std::size_t last = first;
        while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
        text += first == 0 ? "" : last + 1 == numbers.size() ? " and " : ", ";
        text += last > first ? fmt::format("{}-{}", numbers[first], numbers[last])
                             : std::to_string(numbers[first]);
        first = last + 1;
    }
    return first < numbers.size() ? fmt::format("{} and {} more", text, numbers.size() - first) : text;
}

}  // namespace baysim
