#pragma once

#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/input/features.hpp"
#include "baysim/world/grid.hpp"

namespace baysim {

/// A file of polygons or points, one feature for each site.
class SiteFile {
public:
    /// `id_option` is how the user names the column of ids, which is `id_column` if they have.
    SiteFile(MapFile file, std::string id_column, std::string id_option);

    /// Each site's id, from the column that joins the sites one to one to a matrix's `ids`. An edge list may
    /// leave sites out, and so need not be `whole`. Refuses if no column does, or if two do in different
    /// ways.
    std::vector<std::string> join(const std::vector<std::string>& ids, bool whole, Remarks& remarks) const;
    /// Each site's id, where there is no matrix to show the column.
    std::vector<std::string> own_ids(Remarks& remarks) const;

    /// Each site's cells of the bay. A polygon too small for a cell's centre has the cells that it touches.
    /// Points share out the water within `reach_m`, which is by default their usual spacing.
    std::vector<std::vector<Cell>> cells_on(const Grid& grid, std::optional<double> reach_m,
                                            Remarks& remarks) const;

private:
    std::vector<std::string> ids_in(std::size_t field) const;
    std::size_t named_field() const;
    /// "" if the ids can stand for the sites.
    std::string fault_of(std::size_t field) const;

    MapFile file_;
    Features features_;
    std::string id_column_;
    std::string id_option_;
};

}  // namespace baysim
