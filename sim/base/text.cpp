#include "baysim/sim/base/text.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <fstream>
#include <map>
#include <numeric>

#include <fmt/format.h>
#include <iconv.h>

#include "baysim/sim/base/inputs.hpp"
#include "baysim/world/error.hpp"

namespace baysim {
namespace {

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string source(bytes);
    std::string text(bytes.size() * 3 + 4, '\0');
    char* from = source.data();
    char* to = text.data();
    std::size_t unread = source.size();
    std::size_t room = text.size();
    iconv(converter, &from, &unread, &to, &room);
    iconv_close(converter);
    if (unread > 0) return std::nullopt;
    text.resize(text.size() - room);
    return text;
}

const char* encoding_of(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    // Unmarked UTF-16 shows in the zero half of its first character.
    if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0))
        return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
    return bytes.starts_with("\xEF\xBB\xBF") || is_utf8(bytes) ? "UTF-8" : "Windows-1252";
}

/// UTF-8 into which a few bytes of Windows-1252 have strayed, as when two files are joined. Nothing unless
/// its sound characters outnumber the strays.
std::optional<std::string> mended_utf8(std::string_view bytes) {
    std::string text;
    std::map<std::string_view, std::optional<std::string>> seen;  // converters are slow to open
    std::ptrdiff_t balance = 0;
    for (std::size_t at = 0, length = 1; at < bytes.size(); at += length) {
        const auto lead = static_cast<unsigned char>(bytes[at]);
        length = lead < 0xC2 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        const std::string_view whole = bytes.substr(at, length);
        const auto continues = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80; };
        if (lead < 0x80 || (length > 1 && whole.size() == length &&
                            std::all_of(whole.begin() + 1, whole.end(), continues))) {
            text += whole;
            balance += lead < 0x80 ? 0 : 1;
            continue;
        }
        length = 1;
        const auto [stray, is_new] = seen.try_emplace(whole.substr(0, 1));
        if (is_new) stray->second = to_utf8(stray->first, "Windows-1252");
        text += stray->second.value_or("\uFFFD");
        --balance;
    }
    return balance > 0 && is_utf8(text) ? std::optional(text) : std::nullopt;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const unsigned char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 0; j < b.size(); ++j) {
            const bool same = std::tolower(letter) == std::tolower(static_cast<unsigned char>(b[j]));
            const std::size_t best = std::min({row[j] + 1, row[j + 1] + 1, diagonal + (same ? 0 : 1)});
            diagonal = row[j + 1];
            row[j + 1] = best;
        }
    }
    return row.back();
}

}  // namespace

std::string why_not_a_file(const std::filesystem::path& path) {
    std::error_code error;
    if (!std::filesystem::exists(path, error)) return "there is no such file";
    if (!std::filesystem::is_directory(path, error)) return "that is not a regular file";
    return path.extension() == ".gdb"
               ? "that is a folder, an Esri geodatabase; export its layer as a GeoPackage"
               : "that is a folder, where a file is needed";
}

std::string read_bytes(const std::filesystem::path& file, std::uintmax_t most_bytes) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(file, error)) throw InputError(file.string(), why_not_a_file(file));
    const std::uintmax_t size = std::filesystem::file_size(file, error);
    if (size > most_bytes) {
        throw InputError(file.string(), fmt::format("the file has {} bytes; the limit for its kind is {}",
                                                    size, most_bytes));
    }
    note_input(file);
    std::ifstream in(file, std::ios::binary);
    std::string bytes(size, '\0');
    if (!in.read(bytes.data(), static_cast<std::streamsize>(size)))
        throw InputError(file.string(), "cannot be read");
    return bytes;
}

bool is_utf8(std::string_view bytes) {
    // The converter lets through code points above U+10FFFF, which JSON refuses.
    for (std::size_t i = 0; i + 1 < bytes.size(); ++i) {
        const auto lead = static_cast<unsigned char>(bytes[i]);
        if (lead > 0xF4 || (lead == 0xF4 && static_cast<unsigned char>(bytes[i + 1]) > 0x8F)) return false;
    }
    return to_utf8(bytes, "UTF-8").has_value();
}

DecodedText decode_text(std::string_view bytes, const std::string& place, const std::string& legacy) {
    if (legacy.find('/') != std::string::npos || (!legacy.empty() && !to_utf8("", legacy.c_str())))
        throw InputError(
            place,
            fmt::format(
                "there is no encoding \"{:.40}\"; some are Windows-1251, ISO-8859-2, GBK and Shift_JIS",
                legacy));
    const char* encoding = encoding_of(bytes);
    const bool is_legacy = encoding == std::string_view("Windows-1252");
    if (is_legacy && !legacy.empty()) encoding = legacy.c_str();
    std::optional<std::string> raw = is_legacy && legacy.empty() ? mended_utf8(bytes) : std::nullopt;
    if (raw) {
        encoding = "UTF-8 with stray bytes of Windows-1252";
    } else {
        raw = to_utf8(bytes, encoding);
    }
    if (!raw || raw->find('\0') != std::string::npos || !is_utf8(*raw)) {
        throw InputError(
            place, bytes.find('\0') != std::string_view::npos && is_legacy
                       ? "this is a binary file of a kind that baysim does not read, where text is needed"
                       : fmt::format("this is not text in UTF-8, UTF-16 or {}; save it as UTF-8",
                                     legacy.empty() ? "Windows-1252" : legacy));
    }
    DecodedText decoded{"", encoding, encoding == std::string_view("Windows-1252") && legacy.empty()};
    decoded.text.reserve(raw->size());
    for (std::size_t i = raw->starts_with("\xEF\xBB\xBF") ? 3 : 0; i < raw->size(); ++i) {
        const char letter = (*raw)[i];
        if (letter != '\r') {
            decoded.text += letter;
        } else if (i + 1 == raw->size() || (*raw)[i + 1] != '\n') {
            decoded.text += '\n';
        }
    }
    return decoded;
}

std::string_view trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1);
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> parts;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(separator, start), text.size());
        parts.emplace_back(trimmed(text.substr(start, end - start)));
        start = end + 1;
    }
    return parts;
}

std::optional<double> parse_number(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(number))
        return std::nullopt;
    return number;
}

std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates) {
    const auto last_part = [](std::string_view name) { return name.substr(name.rfind('.') + 1); };
    word = word.substr(0, 100);
    std::size_t least = std::max<std::size_t>(2, word.size() / 3) + 1;
    const std::string* nearest = nullptr;
    for (const std::string& candidate : candidates) {
        std::size_t distance = edit_distance(word, candidate);
        // The right key in the wrong section, or a name cut short, is as near as a typing slip.
        if (last_part(word) == last_part(candidate) || (word.size() > 3 && candidate.starts_with(word))) {
            distance = std::min<std::size_t>(distance, 2);
        }
        if (distance < least) {
            least = distance;
            nearest = &candidate;
        }
    }
    return nearest != nullptr ? fmt::format(" Did you mean \"{}\"?", *nearest) : "";
}

}  // namespace baysim
