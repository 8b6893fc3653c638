#pragma once

#include <string>
#include <vector>

namespace baysim {

/// A column of a user's file, and what was made of it.
struct ColumnUse {
    std::string file;
    std::string column;
    std::string role;  ///< empty if it was passed over

    bool operator==(const ColumnUse&) const = default;
};

/// What was done with a user's files, and what they should look into.
struct Remarks {
    std::vector<std::string> notes{};
    std::vector<std::string> warnings{};
    std::vector<ColumnUse> columns{};

    /// Less what is said already.
    void add(const Remarks& more);
};

/// "5, 9-12 and 40", cut short after many.
std::string runs_of(const std::vector<std::size_t>& numbers);

}  // namespace baysim
