#include <cmath>
#include <fstream>

#include <fmt/format.h>
#include <unistd.h>

#include "baysim/sim/input/flow_table.hpp"
#include "fuzz.hpp"

namespace baysim::fuzz {

std::vector<std::string> seeds() {
    return {",1,2\n1,0.25,0.5\n2,0,1e-3\n", "# remark\nsite;\"a b\";c\nc;0,5;NA\n\"a b\";;1\n",
            "time,id1,id2,value\r\n2001,1,2,0.5\r\n2002-05-01,2.0,01,7\r\n", "\"X1\" \"X2\"\n1 0 1\n2 1 0\n"};
}

void consume(std::string_view bytes) {
    const std::filesystem::path file =
        std::filesystem::temp_directory_path() / fmt::format("baysim-flows-{}.csv", getpid());
    std::ofstream(file, std::ios::binary) << bytes;
    const FlowTable table = read_flows(file, {bytes.size() % 2 == 0});
    for (const FlowTable::Period& period : table.periods) {
        for (const Link& link : period.links)
            require(link.from < table.ids.size() && link.to < table.ids.size() && link.share >= 0 &&
                    std::isfinite(link.share));
    }
}

}  // namespace baysim::fuzz
