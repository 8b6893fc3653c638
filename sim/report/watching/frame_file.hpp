#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/base/files.hpp"

namespace baysim {

/// The frames of a recording in the making, each as an Archive holds a string. They go to a file as they
/// come, so a checkpoint need only say how many there are.
class FrameFile {
public:
    /// The file is not touched before the first `flush`, so that a checkpoint can be loaded first.
    explicit FrameFile(std::filesystem::path file) : file_(std::move(file)) {}

    void add(std::string frame);
    void flush();

    std::uint64_t count() const { return count_; }
    const std::string& last() const { return last_; }
    /// The flushed frames, in pieces.
    void copy_to(const std::function<void(std::string_view)>& sink) const;

    /// Saving puts the frames on the disk. Loading refuses a file that lacks those of the checkpoint.
    void serialize(Archive& archive);

private:
    std::filesystem::path file_;
    std::unique_ptr<FileWriter> writer_;
    std::vector<std::string> unwritten_;
    Checksum written_;
    std::uint64_t count_ = 0;
    std::string last_;
};

}  // namespace baysim
