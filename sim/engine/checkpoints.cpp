#include "baysim/sim/engine/checkpoints.hpp"

#include "baysim/sim/base/installation.hpp"
#include "baysim/sim/base/progress.hpp"
#include "baysim/sim/base/result_folder.hpp"
#include "baysim/sim/scenario/identity.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

constexpr StoredFormat checkpoint_format{"checkpoint", Checkpoints::format};

/// The file of a finished result that is not as it was written, or "".
std::string first_changed_file(const ResultFolder& folder, const Manifest& manifest) {
    for (const Manifest::File& file : manifest.files) {
        if (!file.is_unchanged_in(folder.path())) return file.name;
    }
    return "";
}

void leave_if_finished(const ResultFolder& folder, const std::string& work) {
    const std::optional<Manifest>& earlier = folder.earlier();
    if (earlier && earlier->work == work && first_changed_file(folder, *earlier).empty())
        throw AlreadyFinished();
}

std::string what_is_in(const ResultFolder& folder, const std::string& work) {
    const std::optional<Manifest>& earlier = folder.earlier();
    if (!earlier)
        return folder.has_result()
                   ? "the folder holds a result that does not say what work it is of"
                   : "there is no checkpoint here to resume, and the folder holds other files";
    if (earlier->work.empty()) return "the folder holds the result of another command";
    if (const std::optional<std::string> difference = first_difference(earlier->work, work))
        return "the folder holds the result of other work: " + *difference;
    const std::string changed = first_changed_file(folder, *earlier);
    return "this work was finished here" +
           (changed.empty() ? "" : ", but " + changed + " is missing or changed");
}

}  // namespace

Checkpoints::Checkpoints(std::optional<CheckpointOptions> options, std::string work, State state)
    : options_(std::move(options)), work_(std::move(work)), state_(std::move(state)), editions_(edition()) {}

Checkpoints::~Checkpoints() {
    std::error_code ignored;
    if (options_ && holds_only_the_start_ && std::uncaught_exceptions() > exceptions_before_)
        std::filesystem::remove(options_->folder / file_name, ignored);
}

bool Checkpoints::stop_requested() { return baysim::stop_requested(); }

std::string Checkpoints::edition_of_format(std::uint32_t version) {
    return "an earlier baysim, whose files have format " + std::to_string(version);
}

bool Checkpoints::resumes_older_work(const std::optional<CheckpointOptions>& options) {
    if (!options || !options->resume || !std::filesystem::exists(options->folder / file_name)) return false;
    // An archive refuses to be left half read, and the state cannot be read before the work is planned.
    struct Found {
        bool is_older;
    };
    try {
        read_stored(options->folder / file_name, checkpoint_format,
                    [](Archive& archive, std::uint32_t /*version*/) {
                        std::string work;
                        bool is_older = archive.is_format_1();
                        if (!is_older) archive(work, is_older);
                        throw Found{is_older};
                    });
    } catch (const Found& found) {
        return found.is_older;
    }
    return false;
}

void Checkpoints::begin(const std::string& of_result) {
    if (!options_) return;
    const std::filesystem::path file = options_->folder / file_name;
    const bool goes_on = options_->resume && std::filesystem::exists(file);
    try {
        if (goes_on) load();
    } catch (const InputError&) {
        if (options_->result != nullptr) leave_if_finished(*options_->result, of_result);
        throw;
    }
    claim_folder(of_result, goes_on);
    if (goes_on)
        return tell("Resuming from " + file.string() +
                    (has_older_work_ ? ". The rest runs under the corrected model." : ""));
    save();
    holds_only_the_start_ = true;
}

void Checkpoints::claim_folder(const std::string& of_result, bool goes_on) const {
    if (!options_ || options_->result == nullptr) return;
    ResultFolder& folder = *options_->result;
    if (options_->resume && !goes_on) leave_if_finished(folder, of_result);
    folder.begin(of_result);
    if (!folder.may_replace() && (goes_on ? folder.has_result() : folder.has_files()))
        throw InputError(
            folder.path().string(),
            what_is_in(folder, of_result) + ". Choose another folder, or add --force to write over it");
    if (!has_older_work_ && editions_ != edition()) folder.editions = editions_;
}

void Checkpoints::load() {
    if (!options_) return;
    const std::filesystem::path file = options_->folder / file_name;
    bool may_replace = false;
    read_stored(file, checkpoint_format, [&](Archive& archive, std::uint32_t version) {
        std::string work;
        archive(work);
        has_older_work_ = archive.is_format_1();
        if (!archive.is_format_1()) archive(has_older_work_);
        editions_ = edition_of_format(version);
        if (version >= 5) archive(editions_, may_replace);
        if (const std::optional<std::string> difference =
                archive.is_format_1() ? first_difference(as_in_format_1(work), as_in_format_1(work_))
                                      : first_difference(work, work_)) {
            throw InputError(
                file.string(),
                "this checkpoint is of other work: " + *difference +
                    ". Repeat the first command with --resume, or start afresh with --force alone");
        }
        state_(archive);
    });
    if (!editions_.ends_with(edition())) editions_ += ", and then " + edition();
    if (may_replace && options_->result != nullptr) options_->result->allow_replacing();
}

void Checkpoints::save() {
    if (!options_) return;
    holds_only_the_start_ = false;
    bool may_replace = options_->result != nullptr && options_->result->may_replace();
    const auto start = std::chrono::steady_clock::now();
    write_whole(options_->folder / file_name, to_stored(checkpoint_format, [&](Archive& archive) {
                    archive(work_, has_older_work_, editions_, may_replace);
                    state_(archive);
                }));
    const auto end = std::chrono::steady_clock::now();
    const auto asked = std::chrono::duration_cast<std::chrono::steady_clock::duration>(
        std::chrono::duration<double>(options_->every_seconds));
    // However large the state, saving takes no more than a fiftieth of the time, unless asked for at every
    // chance.
    next_ = end + (options_->every_seconds > 0 ? std::max(asked, 50 * (end - start)) : asked);
}

bool Checkpoints::offer() {
    if (!options_) return false;
    const bool stopping = stop_requested();
    if (!stopping && std::chrono::steady_clock::now() < next_) return false;
    save();
    if (stopping)
        throw Stopped("stopped; the work so far is in " + (options_->folder / file_name).string() +
                      ". Repeat the command with --resume to go on.");
    return true;
}

}  // namespace baysim
