#include <cstdint>
#include <filesystem>
#include <fstream>

#include "baysim/world/error.hpp"
#include "fuzz.hpp"

void baysim::fuzz::require(bool holds) {
    if (!holds) std::abort();
}

/// Puts the seeds into the corpus folder, which is the first argument, unless that is one input to replay.
extern "C" int LLVMFuzzerInitialize(const int* count, char*** words) {
    if (*count < 2 || (*words)[1][0] == '-' || std::filesystem::is_regular_file((*words)[1])) return 0;
    const std::filesystem::path corpus = (*words)[1];
    std::filesystem::create_directories(corpus);
    int number = 0;
    for (const std::string& seed : baysim::fuzz::seeds())
        std::ofstream(corpus / ("seed-" + std::to_string(++number)), std::ios::binary) << seed;
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        baysim::fuzz::consume({reinterpret_cast<const char*>(data), size});
    } catch (const baysim::InputError& error) {
        baysim::fuzz::require(error.what()[0] != 0);
    }
    return 0;
}
