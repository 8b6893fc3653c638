#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "baysim/sim/input/table.hpp"
#include "baysim/world/dispersal/matrix.hpp"

namespace baysim {

struct FlowOptions {
    bool rows_are_sources = true;  ///< in an edge list, whether the first of its two ids is
    std::string column{};          ///< of an edge list's values
    TableOptions table{};
    std::string key{};  ///< "dispersal.matrix", for messages
};

/// A connectivity matrix or an edge list as its file has it. Links hold the file's values, and number the
/// sites as `ids` does.
struct FlowTable {
    struct Period {
        std::string time;  ///< from an edge list's column of times; or empty
        Links links{};     ///< in the file's order; a matrix's zeros are left out
    };

    std::vector<std::string> ids;
    std::vector<Period> periods;
    bool is_square = false;  ///< a matrix, which names all its sites
    std::vector<std::string> notes;
};

/// Refuses a negative flow, an id that is given twice, and a matrix whose rows and columns have different
/// ids.
FlowTable read_flows(const std::filesystem::path& file, const FlowOptions& options);

/// An id as it is compared: "7", "07" and "7.0" are one.
std::string plain_id(std::string_view id);

/// Numbers in their order, and then words in theirs.
bool id_comes_before(const std::string& a, const std::string& b);

/// The first few, for a message: "3, 7, 9 and 12 more".
std::string some_ids(const std::vector<std::string>& ids);

}  // namespace baysim
