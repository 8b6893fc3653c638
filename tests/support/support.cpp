#include "support/support.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "baysim/sim/models/load.hpp"

namespace baysim::test {

Scratch::Scratch() {
    std::string name = (std::filesystem::temp_directory_path() / "baysim-test-XXXXXX").string();
    REQUIRE(mkdtemp(name.data()) != nullptr);
    path_ = name;
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path Scratch::write(const std::string& name, const std::string& bytes) const {
    std::filesystem::create_directories((path_ / name).parent_path());
    std::ofstream(path_ / name, std::ios::binary) << bytes;
    return path_ / name;
}

int spawn(const std::vector<std::string>& words, const std::string& out, const std::string& err) {
    std::vector<char*> argv;
    argv.reserve(words.size() + 1);
    for (const std::string& word : words) argv.push_back(const_cast<char*>(word.c_str()));
    argv.push_back(nullptr);
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, 1, out.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
    posix_spawn_file_actions_addopen(&files, 2, err.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
    pid_t process = 0;
    const int error = posix_spawnp(&process, argv[0], &files, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&files);
    REQUIRE_MESSAGE(error == 0, "cannot start ", words[0]);
    return process;
}

int wait_for(int process) {
    int status = 0;
    waitpid(process, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

Outcome execute(const std::vector<std::string>& words) {
    const Scratch scratch;
    const int status = wait_for(spawn(words, scratch / "out", scratch / "err"));
    return {status, slurp(scratch / "out"), slurp(scratch / "err")};
}

Outcome baysim(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), BAYSIM_PROGRAM);
    return execute(arguments);
}

std::string slurp(const std::filesystem::path& file) {
    std::ifstream in(file, std::ios::binary);
    REQUIRE_MESSAGE(in.good(), "cannot read ", file.string());
    std::ostringstream bytes;
    bytes << in.rdbuf();
    return bytes.str();
}

Scenario shipped(const std::string& name, const std::vector<std::string>& changes) {
    return load_scenario(std::string(BAYSIM_SOURCE) + "/configs/" + name + ".toml", changes);
}

}  // namespace baysim::test
