#include "baysim/sim/base/notices.hpp"
#include "baysim/sim/base/progress.hpp"
#include "baysim/sim/base/stopping.hpp"
#include "baysim/sim/cli/long_work.hpp"
#include "baysim/sim/engine/anchoring.hpp"
#include "baysim/sim/models/load.hpp"
#include "baysim/sim/report/reporting.hpp"
#include "baysim/sim/report/watching/film.hpp"
#include "baysim/sim/report/watching/footage.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

FilmOptions film_options(const Arguments& arguments, const Scene& scene) {
    const std::string& format = arguments.choice("format", {"gif", "png", "both"});
    return {arguments.has("layer") ? arguments.choice("layer", scene.views()) : scene.views().front(),
            arguments.integer("width", {320, 4096}),
            arguments.number("fps", {0.1, 50}),
            format != "png",
            format != "gif",
            !arguments.has("no-boats")};
}

/// A stop is heeded between frames, so that those drawn so far are cleared away.
class Drawing {
public:
    explicit Drawing(std::size_t pieces) : progress_("Drawing", pieces), pace_(pieces) {}

    void advance() {
        if (stop_requested()) throw Stopped("stopped; nothing was written");
        progress_.advance();
        pace_.advance();
    }

private:
    DeferredStop deferred_;
    Progress progress_;
    Pace pace_;
};

Findings film_footage(const Footage& footage, const Arguments& arguments, int per_year) {
    const FilmOptions options = film_options(arguments, *footage.scene);
    Film film(*footage.scene, options, arguments.folder);
    Drawing progress(footage.ticks.size());
    std::int64_t last_frame = -1;
    for (std::size_t number = 0; number < footage.ticks.size(); ++number) {
        const std::int64_t frame = footage.ticks[number] * per_year / footage.scene->ticks_per_year;
        if (frame != last_frame) film.add(footage.moment(number, options.view));
        last_frame = frame;
        progress.advance();
    }
    return film.finish();
}

Findings film_run(const Scenario& given, const Arguments& arguments, int per_year) {
    const auto cache = std::make_shared<Cache>();
    const Scenario scenario = anchored(given, *cache);
    Simulation simulation(scenario, cache);
    simulation.watch();
    const Scene scene = Scene::of(simulation, *cache);
    const FilmOptions options = film_options(arguments, scene);
    Film film(scene, options, arguments.folder);
    Lookout lookout;
    Drawing progress(static_cast<std::size_t>(scene.last_tick()));
    film.add(lookout.look(simulation, scene, options.view));
    while (!simulation.finished()) {
        lookout.step(simulation);
        if (is_frame(simulation.now(), per_year)) film.add(lookout.look(simulation, scene, options.view));
        progress.advance();
    }
    Findings findings = film.finish();
    findings.summary["state_hash"] = simulation.state_hash();
    add_assumptions(findings, scenario, simulation.system());
    return findings;
}

}  // namespace

Command render_command() {
    return {"render",
            "SCENARIO",
            "Draw a run as an animated GIF and PNG frames, without a display",
            "In place of a scenario it takes a recording from run --record, or an ensemble's output folder.",
            "baysim render saint-brieuc-1974 --format gif --out film",
            {{"layer", "NAME",
              "What to map, such as cover, native or fishing. By default, the invader over the native."},
             {"format", "F", "gif, png or both.", "both"},
             {"frames-per-year", "N", "Frames for each year of the run, as far as it has ticks.", "4"},
             {"fps", "N", "Frames that the GIF shows in a second.", "10"},
             {"width", "PIXELS", "Width of a frame.", "800"},
             {"no-boats", "", "Leave out the dots that show where boats are working."},
             variant_option},
            [](const Arguments& arguments) {
                const int per_year = arguments.integer("frames-per-year", {1, 8760});
                const std::string& source = arguments.operands().front();
                const std::optional<Footage> footage = open_footage(source, arguments.changes());
                if (footage && arguments.has("variant"))
                    throw InputError(source, "this has already been run, so --variant cannot change it");
                Findings findings =
                    footage ? film_footage(*footage, arguments, per_year)
                            : film_run(under_variant(load_scenario(source, arguments.changes()), arguments),
                                       arguments, per_year);
                if (!arguments.out()) findings.say("Nothing was written; add --out DIR to keep them.");
                return findings;
            }};
}

}  // namespace baysim
