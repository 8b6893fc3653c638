// Makes the disk fail under a program. It counts the writes, syncs, renames and links in the folder
// FAULT_UNDER, and lists them in the file FAULT_LOG. At the FAULT_AT'th, FAULT says what happens:
//
//   once     it fails
//   always   it fails, and so do all after it
//   kill     the program gets SIGKILL
//
// With FAULT_NO_EXCHANGE, folders cannot be exchanged, as on a network's file system.

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string>

#include <dlfcn.h>
#include <unistd.h>

namespace {

std::string setting(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

std::string path_of(int descriptor) {
    std::string path(4096, '\0');
    const ssize_t size =
        readlink(("/proc/self/fd/" + std::to_string(descriptor)).c_str(), path.data(), path.size());
    return path.substr(0, size > 0 ? static_cast<std::size_t>(size) : 0);
}

bool is_refused(const char* call, const std::string& path, const std::string& target = "") {
    static std::atomic<int> calls{0};
    const std::string under = setting("FAULT_UNDER");
    if (under.empty() || !path.starts_with(under)) return false;
    if (std::FILE* log = std::fopen(setting("FAULT_LOG").c_str(), "a")) {
        std::fprintf(log, "%s\t%s\t%s\n", call, path.c_str(), target.c_str());
        std::fclose(log);
    }
    const int number = ++calls;
    const int at = std::atoi(setting("FAULT_AT").c_str());
    if (number == at && setting("FAULT") == "kill") raise(SIGKILL);
    errno = EIO;
    return number == at || (number > at && setting("FAULT") == "always");
}

template <class Function>
Function* real(Function& /*own*/, const char* name) {
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

}  // namespace

extern "C" {

ssize_t write(int descriptor, const void* bytes, std::size_t size) {
    return is_refused("write", path_of(descriptor)) ? -1 : real(write, "write")(descriptor, bytes, size);
}

// What a real one keeps is judged from the log.
int fsync(int descriptor) { return is_refused("sync", path_of(descriptor)) ? -1 : 0; }

int rename(const char* from, const char* to) noexcept {
    return is_refused("rename", from, to) ? -1 : real(rename, "rename")(from, to);
}

int link(const char* from, const char* to) noexcept {
    return is_refused("link", from, to) ? -1 : real(link, "link")(from, to);
}

int renameat2(int from_folder, const char* from, int to_folder, const char* to, unsigned flags) noexcept {
    errno = EINVAL;
    if (!setting("FAULT_NO_EXCHANGE").empty() || is_refused("exchange", from, to)) return -1;
    return real(renameat2, "renameat2")(from_folder, from, to_folder, to, flags);
}
}
