#pragma once

#include "baysim/sim/report/watching/footage.hpp"
#include "baysim/sim/report/watching/frame_file.hpp"

// A recording holds what was seen, and not the model's state, so it outlives changes to the model.
namespace baysim {

/// Records a run from its start.
class Recorder {
public:
    static constexpr const char* file_name = "recording.baysim";

    /// The simulation must be watched, must not have stepped, and must outlive the recorder. `cache` is its
    /// own. The frames go to `frames_file` as they come.
    Recorder(Simulation& simulation, std::shared_ptr<Cache> cache, int frames_per_year,
             std::filesystem::path frames_file);

    /// In place of Simulation::run_year.
    void run_year();
    /// For a checkpoint between years, after the simulation's own state.
    void serialize(Archive& archive);
    /// The recording, in pieces.
    void write(const std::function<void(std::string_view)>& sink);

private:
    void take_frame();

    Simulation* simulation_;
    std::shared_ptr<Cache> cache_;
    int frames_per_year_;
    Scene scene_;
    Lookout lookout_;
    FrameFile frames_;
    std::string year_before_;  // the state at the start of the last year that was run
};

/// Checks every frame, and refuses a damaged file. A frame is read again when it is wanted.
Footage read_recording(const std::filesystem::path& file);

}  // namespace baysim
