#include "baysim/sim/input/ascii_grid.hpp"

#include "baysim/sim/base/text.hpp"
#include "fuzz.hpp"

namespace baysim::fuzz {

std::vector<std::string> seeds() {
    return {
        "ncols 3\nnrows 2\nxllcorner 10\nyllcorner -5.5\ncellsize 100\nNODATA_value -9999\n1 2.5 -9999\n0 "
        "1e3 4\n",
        "NCOLS 2\r\nNROWS 2\r\nXLLCENTER 0,5\r\nYLLCENTER ,5E+01\r\nDX 1\r\nDY 2\r\nnodata nan\r\nnan "
        "1,5\r\nNA *\r\n"};
}

void consume(std::string_view bytes) {
    const std::string text = decode_text(bytes, "grid").text;
    const auto grid = open_ascii_grid(
        text, [&] { return std::string(text); }, "grid");
    require(is_ascii_grid(text) && !grid->box().empty());
    double first = 0;
    grid->read(1, 0, 0, {&first, 1});
    std::vector<double> values(static_cast<std::size_t>(grid->columns));
    for (int row = 0; row < grid->rows; ++row) {
        grid->read(1, row, 0, values);
        for (const double value : values) require(!std::isinf(value));
    }
}

}  // namespace baysim::fuzz
