#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace baysim {

/// A whole regular file. Refuses one that is missing, unreadable or larger than `most_bytes`.
std::string read_bytes(const std::filesystem::path& file, std::uintmax_t most_bytes);

/// For a path that is no regular file: that it is missing, or what it is.
std::string why_not_a_file(const std::filesystem::path& path);

struct DecodedText {
    std::string text;         ///< UTF-8, no byte-order mark, lines ended by \n
    std::string encoding;     ///< what the bytes were found to be
    bool is_guessed = false;  ///< whether they could as well be in another legacy encoding
};

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and otherwise the `legacy` encoding, which is by
/// default Windows-1252. `place` names the file in errors.
DecodedText decode_text(std::string_view bytes, const std::string& place, const std::string& legacy = "");

bool is_utf8(std::string_view bytes);

std::string_view trimmed(std::string_view text);

/// The trimmed parts between separators.
std::vector<std::string> split(std::string_view text, char separator);

/// A finite number in plain or scientific notation that fills `text`.
std::optional<double> parse_number(std::string_view text);

/// ` Did you mean "x"?` for the candidate nearest to a mistyped word, or "" if none is near.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates);

}  // namespace baysim
