#pragma once

#include <stdexcept>
#include <string>

namespace baysim {

/// A fault in what the user gave us. The program prints it and exits 2; any other exception exits 1.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;

    /// `place` is a file, a file and line, or an option.
    InputError(const std::string& place, const std::string& cause)
        : std::runtime_error(place.empty() ? cause : place + ": " + cause) {}
};

}  // namespace baysim
