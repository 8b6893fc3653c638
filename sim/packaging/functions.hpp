#pragma once

#include <map>
#include <string>

namespace baysim {

/// Each command as a function of Python and of R, and R's help pages for them, by paths from sim/.
std::map<std::string, std::string> function_files();

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
    return text;
}

}  // namespace baysim
