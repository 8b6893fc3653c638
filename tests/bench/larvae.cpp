#include <cmath>
#include <filesystem>
#include <fstream>

#include <fmt/format.h>
#include <unistd.h>

#include "baysim/sim/models/load.hpp"
#include "baysim/sim/studies/single_run.hpp"
#include "baysim/world/random.hpp"
#include "bench.hpp"

namespace baysim::bench {

/// 10,000 sites on a square as large as Saint-Brieuc, each with links to 100 others anywhere in it.
void matrix() {
    const std::filesystem::path folder =
        std::filesystem::temp_directory_path() / fmt::format("baysim-bench-{}", getpid());
    std::filesystem::create_directory(folder);
    {
        std::ofstream sites(folder / "sites.csv");
        std::ofstream links(folder / "links.csv");
        sites << "id,x,y\n";
        links << "id1,id2,value\n";
        Stream stream(1, "links");
        for (int site = 0; site < 10'000; ++site) {
            sites << fmt::format("{},{},{}\n", site + 1, 140 + site % 100 * 285, 140 + site / 100 * 285);
            for (std::uint32_t row = 0; row < 100; ++row)
                links << fmt::format("{},{},{:.6g}\n", site + 1, 1 + 100 * row + stream.below(100),
                                     0.015 * stream.uniform());
        }
    }
    const Scenario plain = load_scenario("saint-brieuc", square_bay(81'000, 50));
    const Scenario linked = plain.with("dispersal.matrix_file", (folder / "links.csv").string())
                                .with("dispersal.matrix_sites", (folder / "sites.csv").string())
                                .with("dispersal.matrix_sources", "rows")
                                .with("dispersal.matrix", 0.5);
    const double steps = run_seconds(linked, 5);
    report("A million links over none, without start-up", steps / run_seconds(plain, 5), true, 1.5,
           fmt::format("{:.3f} s", steps));
    const auto whole = [](const Scenario& scenario) {
        return cpu_seconds([&] { run_once(scenario, std::nullopt, nullptr); }, 5);
    };
    const double with_reading = whole(linked);
    report("The same with reading and anchoring", with_reading / whole(plain), true, 1.5,
           fmt::format("{:.3f} s", with_reading));
    std::filesystem::remove_all(folder);
}

}  // namespace baysim::bench
