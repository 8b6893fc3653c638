#include "baysim/world/gis/local_file.hpp"

#include <algorithm>
#include <atomic>

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <fmt/format.h>

#include "baysim/world/error.hpp"
#include "baysim/world/gis/files.hpp"
#include "baysim/world/gis/gdal.hpp"

namespace baysim::gis {
namespace {

/// Bytes that GDAL can open by a name, for as long as this lives.
struct Lent {
    std::string path;

    Lent(std::string name, std::string_view bytes) : path(std::move(name)) {
        VSIFCloseL(VSIFileFromMemBuffer(
            path.c_str(), reinterpret_cast<GByte*>(const_cast<char*>(bytes.data())), bytes.size(), FALSE));
    }
    ~Lent() { VSIUnlink(path.c_str()); }
    Lent(const Lent&) = delete;
    Lent& operator=(const Lent&) = delete;
};

/// The size that an archive states is not trusted, so the bytes are counted as they come.
std::string inflated(const std::string& path, const std::string& name, std::size_t& room) {
    CPLErrorReset();
    const std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file(VSIFOpenL(path.c_str(), "rb"), VSIFCloseL);
    std::string bytes;
    std::vector<char> block(1 << 16);
    while (const std::size_t count = file ? VSIFReadL(block.data(), 1, block.size(), file.get()) : 0) {
        if (count > room)
            throw InputError(name, fmt::format("it unpacks to more than {} MiB, which is the limit",
                                               most_unpacked_bytes >> 20U));
        room -= count;
        bytes.append(block.data(), count);
    }
    if (!file || CPLGetLastErrorType() >= CE_Failure)
        throw InputError(name, "this archive or workbook is damaged, cut short or locked with a password");
    return bytes;
}

}  // namespace

Unpacked::Unpacked(std::string_view bytes, const std::string& name) {
    static std::atomic<unsigned> count = 0;
    start_gdal();
    folder_ = fmt::format("/vsimem/unpacked-{}", ++count);
    const Lent packed(folder_ + ".zip", bytes);
    std::size_t room = most_unpacked_bytes;
    if (!bytes.starts_with("PK")) {
        const std::filesystem::path own = std::filesystem::path(name).filename();
        files_[(EQUAL(own.extension().c_str(), ".gz") ? own.stem() : own).string()] =
            inflated("/vsigzip/" + packed.path, name, room);
    } else {
        const std::string root = "/vsizip/" + packed.path;
        const CPLStringList members(VSIReadDirRecursive(root.c_str()));
        if (members.empty())
            throw InputError(name, "this zip archive or workbook is empty, damaged or cut short");
        if (static_cast<std::size_t>(members.size()) > most_packed_files)
            throw InputError(name, fmt::format("an archive may hold {} files at most", most_packed_files));
        for (int i = 0; i < members.size(); ++i) {
            const std::string member = members[i];
            if (member.ends_with('/') || member.starts_with("__MACOSX/") ||
                member.find("..") != std::string::npos)
                continue;
            files_[member] = inflated(fmt::format("{}/{}", root, member), name, room);
        }
    }
    for (auto& [member, content] : files_)
        VSIFCloseL(VSIFileFromMemBuffer(path_of(member).c_str(), reinterpret_cast<GByte*>(content.data()),
                                        content.size(), FALSE));
}

Unpacked::~Unpacked() {
    for (const auto& file : files_) VSIUnlink(path_of(file.first).c_str());
}

std::string Unpacked::path_of(const std::string& member) const { return folder_ + "/" + member; }

std::string LocalFile::extension() const {
    return CPLString(std::filesystem::path(name()).extension().string()).tolower();
}

std::vector<LocalFile> LocalFile::with_companions() const {
    std::vector<LocalFile> all;
    if (!archive) {
        for (const std::filesystem::path& part : gis::with_companions(path)) all.push_back({part});
        return all;
    }
    all.push_back(*this);
    for (const std::filesystem::path& part : companion_names(member)) {
        if (archive->files().contains(part.string())) all.push_back({path, archive, part.string()});
    }
    return all;
}

}  // namespace baysim::gis
