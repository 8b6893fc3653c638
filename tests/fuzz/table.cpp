#include "baysim/sim/input/table.hpp"

#include <cmath>

#include "baysim/sim/input/degrees.hpp"
#include "baysim/world/error.hpp"
#include "fuzz.hpp"

namespace baysim::fuzz {

std::vector<std::string> seeds() {
    using namespace std::string_literals;
    return {"year,Catch (t),note\n1990,\"1,234.5\",\"a \"\"b\"\"\"\n1991,NA,\n\nTotal,5\n",
            "sep=;\nD\351barquements\nAnn\351e;Tonnes\n;(t)\n1990/91;1 234,5\n1991-10-01;2,5\n",
            "lat\tlon\tcover %\n48°39.5'N\t2 44 16 W\t12\n# remark\n48,6\t−2,7\t1'000\n",
            "\xFF\xFEx\0|\0y\0\r\0\n\0001\0|\0002\0"s, "year  catch\n1990–1991  1.2e3\n"};
}

void consume(std::string_view bytes) {
    const InputTable table = InputTable::parse(bytes, "table");
    require(table.rows() > 0);
    for (std::size_t column = 0; column < table.headers().size(); ++column) {
        cells::usual_unit(table.unit(column));
        require(std::isfinite(parse_degrees(table.text(0, column)).value_or(0)));
        try {
            if (!table.is_numeric(column)) table.years(column);
            for (const std::optional<double> value : table.numbers(column))
                require(std::isfinite(value.value_or(0)));
        } catch (const InputError& error) {
            require(std::string_view(error.what()).starts_with("table"));
        }
    }
    table.column({"catch", table.headers().back()});
}

}  // namespace baysim::fuzz
