#include "baysim/sim/base/stored.hpp"

#include <fmt/format.h>

#include "baysim/sim/base/archives.hpp"
#include "baysim/sim/base/text.hpp"
#include "baysim/world/error.hpp"

namespace baysim {

std::string to_stored(StoredFormat format, const std::function<void(Archive&)>& serialize) {
    const std::string state = save_bytes(serialize);
    return fmt::format("baysim {} {} {} {:016x}\n", format.kind, format.version, state.size(),
                       hash_of(state)) +
           state;
}

void from_stored(std::string_view bytes, const std::string& name, StoredFormat format,
                 const std::function<void(Archive&, std::uint32_t)>& serialize) {
    const auto refuse = [&](const std::string& cause) { throw InputError(name, cause); };
    const std::size_t line_end = bytes.substr(0, 100).find('\n');
    const std::vector<std::string> head = split(bytes.substr(0, std::min<std::size_t>(line_end, 100)), ' ');
    if (head[0] != "baysim" || !is_utf8(bytes.substr(0, std::min<std::size_t>(line_end, 100))))
        refuse(fmt::format("this is not a baysim {}", format.kind));
    if (line_end == std::string_view::npos) refuse(fmt::format("this {} is truncated", format.kind));
    if (head.size() > 1 && head[1] != format.kind)
        refuse(fmt::format("this is a baysim {}, not a {}", head[1], format.kind));
    const double version = head.size() > 2 ? parse_number(head[2]).value_or(0) : 0;
    if (version > format.version) {
        refuse(fmt::format("this {} has format {}, from a newer baysim; this one reads up to format {}",
                           format.kind, head[2], format.version));
    }
    const std::string_view state = bytes.substr(line_end + 1);
    if (head.size() == 5 && parse_number(head[3]).value_or(0) > static_cast<double>(state.size())) {
        refuse(fmt::format("this {} is truncated: it has {} of its {} bytes", format.kind, state.size(),
                           head[3]));
    }
    if (head.size() != 5 || version < 1 || head[4] != fmt::format("{:016x}", hash_of(state))) {
        refuse(fmt::format("this {} is corrupt: its checksum does not match", format.kind));
    }
    load_bytes(
        state, name, [&](Archive& archive) { serialize(archive, static_cast<std::uint32_t>(version)); },
        static_cast<std::uint32_t>(version));
}

void read_stored(const std::filesystem::path& file, StoredFormat format,
                 const std::function<void(Archive&, std::uint32_t)>& serialize) {
    from_stored(read_bytes(file, std::uintmax_t{16} << 30U), file.string(), format, serialize);
}

}  // namespace baysim
