#include "baysim/sim/base/stored.hpp"

#include <sstream>

#include <fmt/format.h>

#include "baysim/sim/base/inputs.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/world/error.hpp"

namespace baysim {

std::string stored_head(StoredFormat format, const Checksum& state) {
    return fmt::format("baysim {} {} {} {:016x}\n", format.kind, format.version, state.size(), state.value());
}

std::string to_stored(StoredFormat format, const std::function<void(Archive&)>& serialize) {
    std::string state = save_bytes(serialize);
    Checksum checksum;
    checksum.add(state);
    state.insert(0, stored_head(format, checksum));
    return state;
}

void from_stored(std::string_view bytes, const std::string& name, StoredFormat format,
                 const std::function<void(Archive&, std::uint32_t)>& serialize) {
    std::istringstream in{std::string(bytes)};
    read_stored(in, name, format, serialize);
}

std::ifstream open_stored(const std::filesystem::path& file) {
    if (std::error_code error; !std::filesystem::is_regular_file(file, error))
        throw InputError(file.string(), why_not_a_file(file));
    std::ifstream in(file, std::ios::binary);
    if (!in) throw InputError(file.string(), "cannot be read");
    note_input(file);
    return in;
}

void read_stored(std::istream& in, const std::string& name, StoredFormat format,
                 const std::function<void(Archive&, std::uint32_t)>& serialize) {
    const auto refuse = [&](const std::string& cause) { throw InputError(name, cause); };
    std::string opening(100, '\0');
    opening.resize(static_cast<std::size_t>(in.read(opening.data(), std::ssize(opening)).gcount()));
    const std::size_t line_end = opening.find('\n');
    const std::vector<std::string> head = split(opening.substr(0, line_end), ' ');
    if (head[0] != "baysim" || !is_utf8(opening.substr(0, line_end)))
        refuse(fmt::format("this is not a baysim {}", format.kind));
    if (line_end == std::string_view::npos) refuse(fmt::format("this {} is truncated", format.kind));
    if (head.size() > 1 && head[1] != format.kind)
        refuse(fmt::format("this is a baysim {}, not a {}", head[1], format.kind));
    const double version = head.size() > 2 ? parse_number(head[2]).value_or(0) : 0;
    if (version > format.version) {
        refuse(fmt::format("this {} has format {}, from a newer baysim; this one reads up to format {}",
                           format.kind, head[2], format.version));
    }
    const auto go_to_state = [&] {
        in.clear();
        in.seekg(static_cast<std::streamoff>(line_end + 1));
    };
    go_to_state();
    Checksum state;
    state.read(in);
    if (head.size() == 5 && parse_number(head[3]).value_or(0) > static_cast<double>(state.size())) {
        refuse(fmt::format("this {} is truncated: it has {} of its {} bytes", format.kind, state.size(),
                           head[3]));
    }
    if (head.size() != 5 || version < 1 || head[4] != fmt::format("{:016x}", state.value())) {
        refuse(fmt::format("this {} is corrupt: its checksum does not match", format.kind));
    }
    go_to_state();
    load_stream(
        in, state.size(), name,
        [&](Archive& archive) { serialize(archive, static_cast<std::uint32_t>(version)); },
        static_cast<std::uint32_t>(version));
}

void read_stored(const std::filesystem::path& file, StoredFormat format,
                 const std::function<void(Archive&, std::uint32_t)>& serialize) {
    std::ifstream in = open_stored(file);
    read_stored(in, file.string(), format, serialize);
}

}  // namespace baysim
