#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/base/cache.hpp"
#include "baysim/sim/input/map_file.hpp"
#include "baysim/sim/scenario/scenario.hpp"
#include "baysim/world/bay.hpp"
#include "baysim/world/dispersal/matrix.hpp"

namespace baysim::space_competition {

/// A user's connectivity matrices, joined to their sites and put on the bay.
struct Connectivity {
    struct Matrix {
        std::string name;
        std::optional<int> year;  ///< as it is given
        Links links;
    };

    std::shared_ptr<const Bay> bay;
    std::vector<std::string> ids;  ///< in their own order, whatever that of the files
    Sites sites;
    std::vector<Matrix> matrices{};  ///< those of one year are averaged into one
    Links mean{};                    ///< of several
    Remarks remarks{};

    /// The matrix that KEY_number chooses, or else the mean.
    const Links& chosen(const Scenario& scenario, const std::string& key) const;
    /// The share of larvae released evenly over the bay that some links bring to a site in it.
    double share_kept(const Links& links) const;
};

/// KEY_file, KEY_sites and so on, where KEY is dispersal.matrix or native.matrix.
Keys matrix_keys(const std::string& key, const std::string& label, const std::string& file_help);
Keys native_matrix_keys();

/// Refuses a matrix that lacks one of its keys.
void check_matrices(const Scenario& scenario);

/// The KEY of the matrix that the native's larvae follow: their own, or else the invader's.
std::string native_matrix_key(const Scenario& scenario);

std::shared_ptr<const Connectivity> shared_connectivity(const Scenario& scenario, const std::string& key,
                                                        Cache& cache);

}  // namespace baysim::space_competition
