#pragma once

#include <optional>
#include <string>
#include <vector>

#include "baysim/sim/input/features.hpp"

namespace baysim {

enum class RecordKind {
    sightings,  ///< finds, with no word of where else anyone looked
    presence,   ///< found or not
    count,      ///< or any amount for an effort that is not an area
    density,    ///< animals or weight on an area
    cover,      ///< a share of the ground, or of all the animals
    level       ///< of anything but the invader
};

/// The names that a user may give, in the order of RecordKind.
const std::vector<std::string>& record_kinds();

/// One haul, sample, sighting or mapped bed.
struct Record {
    gis::Shape shape;
    std::optional<int> year{};
    double value = 1;  ///< in the file's unit
    std::optional<double> depth{};
};

/// What a table or a file of shapes says of one thing, whatever else it holds.
struct Survey {
    RecordKind kind = RecordKind::level;
    std::vector<Record> records;
    std::string projection;
    std::string unit;                          ///< that the file states
    std::optional<std::size_t> column;         ///< of the values
    std::shared_ptr<const Features> features;  ///< for naming rows and columns
    Remarks remarks;

    /// In order, once each; none if the records have no dates.
    std::vector<int> years() const;
    gis::Box box() const;
};

enum class Surveyed { invader, stock, level, depth };

/// Works out the role of each column, and refuses a file in which one that could change the meaning would go
/// unused. A species that is picked from a table of hauls is absent from the hauls that lack it.
Survey read_survey(const MapFile& file, Surveyed subject);

}  // namespace baysim
