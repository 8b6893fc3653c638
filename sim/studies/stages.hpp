#pragma once

#include <optional>
#include <vector>

#include "baysim/sim/studies/cluster.hpp"
#include "baysim/sim/studies/runner.hpp"

namespace baysim {

/// The stages of a command's work, as far as they are done. It gives the command its checkpoints, its ranks
/// and its shards. Work that resumes, or that is merged, must ask for the same stages in the same order, on
/// every rank, and gets from here what is on record.
class Stages {
public:
    struct Page {
        std::uint32_t format = 0;
        std::string bytes;

        void serialize(Archive& archive) { archive(format, bytes); }
    };
    /// For each stage, a page from each shard that has done some of it.
    using Pages = std::vector<std::vector<Page>>;

    /// `work` describes the work in full. Nothing is read or written before the first stage.
    Stages(const std::optional<CheckpointOptions>& keeping, std::string work, std::optional<Shard> shard = {},
           Pages merged = {});
    /// One that keeps nothing, which any thread may use.
    static Stages& none();

    /// A stage that runs a study. Every rank gets the tally.
    Tally run(const Study& study, const std::string& label);

    /// A stage of `count` independent jobs, whose results `total.add(job, result)` sums up in any order. Like
    /// a Tally, it also has `has(job)`, `merge` and `serialize`.
    template <class Total, class Work>
    void add_up(Total& total, std::uint64_t count, const std::string& label, Work work) {
        using Result = decltype(work(count));
        stage(total, [&] {
            Jobs jobs{{}, label, work_, {}, {}};
            for (std::uint64_t job = 0; job < count; ++job) {
                if (own_part().holds(job) && !total.has(job)) jobs.numbers.push_back(job);
            }
            jobs.run = [&](std::uint64_t job) {
                Result result = work(job);
                return save_bytes(carrier(result));
            };
            jobs.collect = [&](std::uint64_t job, const std::string& bytes) {
                Result result{};
                load_bytes(bytes, "a run", carrier(result));
                total.add(job, std::move(result));
            };
            run_everywhere(jobs, &checkpoints_);
        });
    }

    /// The same for results that are all kept. In a shard, those of the others are blank.
    template <class Work>
    auto each(std::uint64_t count, const std::string& label, Work work) {
        using Result = decltype(work(count));
        Results<Result> results{std::vector<std::optional<Result>>(count)};
        add_up(results, count, label, work);
        std::vector<Result> all;
        all.reserve(count);
        for (std::optional<Result>& result : results.all) all.push_back(std::move(result).value_or(Result{}));
        return all;
    }

    /// A stage made of others, which are forgotten once its result is on record. It falls whole to one shard,
    /// and is blank in the rest.
    template <class Work>
    auto step(Work work) {
        decltype(work()) result{};
        take_step(carrier(result), [&] { result = work(); });
        return result;
    }

    /// Whether this process has all the results and is the one to report them: rank 0, and no shard.
    bool reports() const { return cluster::rank() == 0 && !shard_; }
    bool is_shard() const { return shard_.has_value(); }
    /// Of the jobs of a stage, those that fall to this shard.
    double share() const { return 1.0 / static_cast<double>(own_part().count); }

    /// Within a long step: saves if it is time to, and throws if a stop was asked for.
    void pause() { checkpoints_.offer(); }

    /// Reads or writes the checkpoint, unless a stage has done so.
    void open();
    const Pages& pages() const { return pages_; }
    const Checkpoints& checkpoints() const { return checkpoints_; }

private:
    template <class Result>
    struct Results {
        std::vector<std::optional<Result>> all;

        bool has(std::uint64_t job) const { return all[job].has_value(); }
        void add(std::uint64_t job, Result result) { all.at(job) = std::move(result); }
        void merge(const Results& other) {
            for (std::size_t job = 0; job < all.size(); ++job) {
                if (other.has(job)) all[job] = other.all[job];
            }
        }
        void serialize(Archive& archive) { archive.sized(all); }
    };

    template <class Value>
    static Checkpoints::State carrier(Value& value) {
        return [&value](Archive& archive) { archive(value); };
    }

    template <class Total>
    void stage(Total& total, const std::function<void()>& fill) {
        const Total blank = total;
        for (const Page& page : turn_to_next_stage()) {
            Total part = blank;
            load_bytes(page.bytes, "the stored work", carrier(part), page.format);
            total.merge(part);
        }
        fill_stage(carrier(total), fill);
    }

    Stages();
    std::vector<Page> turn_to_next_stage();
    void fill_stage(const Checkpoints::State& total, const std::function<void()>& fill);
    void take_step(const Checkpoints::State& result, const std::function<void()>& work);
    Shard own_part() const { return depth_ == 0 ? shard_.value_or(Shard{}) : Shard{}; }

    bool keeps_pages_ = false;
    bool is_open_ = false;
    std::string work_;
    std::optional<Shard> shard_;
    Pages pages_;
    std::size_t stages_begun_ = 0;
    int depth_ = 0;               // of steps in hand
    Checkpoints::State in_hand_;  // the total of the latest stage, while its jobs run
    Checkpoints checkpoints_;
};

}  // namespace baysim
