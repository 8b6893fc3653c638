#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace baysim {

/// Ends work at its host's wish. It is no std::exception, so that nothing takes it for a failed replicate.
struct Interrupted {};

/// A program, such as Python or R, for which baysim works as a library. Any thread of the work may call it.
class Host {
public:
    virtual ~Host() = default;

    /// In place of the bar on standard error.
    virtual void show_progress(const std::string& label, std::size_t done, std::size_t total) = 0;
    /// In place of a line there.
    virtual void tell(const std::string& message) = 0;
    virtual bool wants_stop() const = 0;
    /// What a key of choices takes besides its own.
    virtual std::vector<std::string> further_choices(const std::string& key) const = 0;

    /// That of the work that this thread is doing, or null.
    static std::shared_ptr<Host>& here();
};

/// Throws Interrupted if the host wants that. Call it between pieces of work.
void stop_if_asked();

}  // namespace baysim
