#include "baysim/sim/input/survey.hpp"

#include <cmath>

#include "baysim/sim/base/files.hpp"
#include "fuzz.hpp"

namespace baysim::fuzz {

std::vector<std::string> seeds() {
    return {
        "opId,species,Lat deg,Lat min,Longitude "
        "(W),date,n\n1,a,48,37.2,2.7,2019-05-01,3\n2,b,48,38,2.8,44000,0\n",
        "gbifID\tspecies\tdecimalLatitude\tdecimalLongitude\toccurrenceStatus\n1\ta\t4837.2N\t2-"
        "44W\tPRESENT\n"};
}

void consume(std::string_view bytes) {
    const TemporaryFile table("survey.csv", std::string(bytes));
    MapFile file{table.path()};
    if (bytes.starts_with("op")) file.where = "species=a";
    for (const Record& record : read_survey(file, Surveyed::invader).records)
        require(!std::isnan(record.value) && std::isfinite(record.shape.rings.at(0).at(0).x));
}

}  // namespace baysim::fuzz
