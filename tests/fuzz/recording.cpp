#include "baysim/sim/report/watching/recording.hpp"

#include <fstream>

#include <fmt/format.h>
#include <unistd.h>

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/models/load.hpp"
#include "fuzz.hpp"

// An input is a recording without its first line, which is added with the right checksum, as a forger would.
namespace baysim::fuzz {

std::vector<std::string> seeds() {
    const auto cache = std::make_shared<Cache>();
    Simulation simulation(parse_scenario(tiny_bay, "tiny.toml", {"time.years=1"}), cache);
    simulation.watch();
    const TemporaryFile frames("frames", "");
    Recorder recorder(simulation, cache, 1, frames.path());
    recorder.run_year();
    std::string file;
    recorder.write([&](std::string_view piece) { file += piece; });
    return {file.substr(file.find('\n') + 1)};
}

void consume(std::string_view bytes) {
    const std::filesystem::path file =
        std::filesystem::temp_directory_path() / fmt::format("baysim-fuzz-{}", getpid());
    std::ofstream(file, std::ios::binary)
        << fmt::format("baysim recording 1 {} {:016x}\n", bytes.size(), hash_of(bytes)) << bytes;
    const std::unique_ptr<const char, int (*)(const char*)> remover(file.c_str(), unlink);
    const Footage footage = read_recording(file);
    for (std::size_t number = 0; number < footage.ticks.size(); ++number) {
        const Moment moment = footage.moment(number, "");
        require(moment.tick == footage.ticks[number]);
        for (const MapLayer& layer : moment.layers)
            require(layer.values.size() == footage.scene->bay->grid.field_size());
    }
}

}  // namespace baysim::fuzz
