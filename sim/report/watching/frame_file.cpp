#include "baysim/sim/report/watching/frame_file.hpp"

#include <fstream>

#include "baysim/world/error.hpp"

namespace baysim {

void FrameFile::add(std::string frame) {
    last_ = frame;
    unwritten_.push_back(std::move(frame));
    ++count_;
}

void FrameFile::flush() {
    if (!writer_) writer_ = std::make_unique<FileWriter>(file_, file_, written_.size());
    for (std::string& frame : unwritten_) {
        // An archive's first byte gives its byte order.
        const std::string bytes = save_bytes([&](Archive& archive) { archive(frame); }).substr(1);
        writer_->append(bytes);
        written_.add(bytes);
    }
    unwritten_.clear();
}

void FrameFile::copy_to(const std::function<void(std::string_view)>& sink) const {
    std::ifstream in(file_, std::ios::binary);
    Checksum copied;
    for (std::string piece(1 << 20, '\0'); in.read(piece.data(), std::ssize(piece)).gcount() > 0;) {
        const std::string_view bytes(piece.data(), static_cast<std::size_t>(in.gcount()));
        copied.add(bytes);
        sink(bytes);
    }
    if (copied.value() != written_.value())
        throw std::runtime_error(file_.string() + ": this has changed since its frames were written");
}

void FrameFile::serialize(Archive& archive) {
    if (archive.format() < 5) {
        archive(unwritten_);
        archive.expect(!unwritten_.empty());
        count_ = unwritten_.size();
        last_ = unwritten_.back();
        return;
    }
    if (!archive.loading()) {
        flush();
        writer_->sync();
    }
    std::uint64_t size = written_.size();
    std::uint64_t checksum = written_.value();
    archive(count_, size, checksum, last_);
    if (!archive.loading()) return;
    unwritten_.clear();
    std::ifstream in(file_, std::ios::binary);
    written_ = {};
    written_.read(in, size);
    if (written_.value() != checksum)
        throw InputError(file_.string(),
                         "this is missing or damaged, and the checkpoint needs its frames; start afresh with "
                         "--force in place of --resume");
}

}  // namespace baysim
