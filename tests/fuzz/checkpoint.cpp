#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/base/stored.hpp"
#include "baysim/sim/engine/simulation.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/studies/tally.hpp"
#include "fuzz.hpp"

// The first byte says what follows: a run's state, a study's tally, or a whole file. The first two pass under
// the checksum, as a forged file would.
namespace baysim::fuzz {
namespace {

constexpr StoredFormat format{"checkpoint", 1};

const Study& study() {
    static const Scenario scenario = parse_scenario(tiny_bay, "tiny.toml");
    static const Study made{scenario, {{"only", scenario}}, 3, Study::Detail::arrival_maps};
    return made;
}

}  // namespace

std::vector<std::string> seeds() {
    std::vector<std::string> inputs;
    Simulation simulation(study().scenario);
    while (!simulation.finished()) {
        inputs.push_back("r" + save_bytes([&](Archive& archive) { archive(simulation); }));
        for (int tick = 0; tick < 3; ++tick) simulation.step();
    }
    Tally tally(study());
    tally.add(study().run(0));
    inputs.push_back("t" + save_bytes([&](Archive& archive) { archive(tally); }));
    std::string work = "the command run";
    inputs.push_back("f" + to_stored(format, [&](Archive& archive) { archive(work); }));
    return inputs;
}

void consume(std::string_view bytes) {
    if (bytes.starts_with('r')) {
        Simulation simulation(study().scenario, study().cache);
        simulation.watch();
        load_bytes(bytes.substr(1), "state", [&](Archive& archive) { archive(simulation); });
        for (int tick = 0; tick < 5 && !simulation.finished(); ++tick) simulation.step();
        simulation.system().actors();
        for (const Layer& layer : simulation.system().layers()) simulation.system().layer(layer.name);
        simulation.series().to_table();
    } else if (bytes.starts_with('t')) {
        static const RunResult another = study().run(2);
        Tally tally(study());
        load_bytes(bytes.substr(1), "tally", [&](Archive& archive) { archive(tally); });
        tally.add(another);
        Tally merged(study());
        merged.merge(tally);
        merged.values(0, &RunResult::Row::npv);
        for (const std::vector<Sketch>& year : merged.arm(0).series) {
            for (const Sketch& sketch : year) sketch.quantile(0.95);
        }
    } else if (!bytes.empty()) {
        std::string work;
        from_stored(bytes.substr(1), "file", format, [&](Archive& archive, std::uint32_t) { archive(work); });
    }
}

}  // namespace baysim::fuzz
