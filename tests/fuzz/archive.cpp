#include "baysim/world/gis/local_file.hpp"
#include "fuzz.hpp"
#include "zip.hpp"

namespace baysim::fuzz {

std::vector<std::string> seeds() { return {zipped({{"a.csv", "x,y\n1,2\n"}, {"maps/b.prj", ""}})}; }

void consume(std::string_view bytes) {
    const gis::Unpacked archive(bytes, "archive.gz");
    for (const auto& file : archive.files())
        require(file.second.size() <= gis::most_unpacked_bytes && file.first.find("..") == std::string::npos);
}

}  // namespace baysim::fuzz
