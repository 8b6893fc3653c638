#pragma once

namespace baysim {

/// Starts to fetch memory that will soon be wanted.
inline void prefetch_memory(const void* address) {
    __builtin_prefetch(address);
    asm volatile("");  // or GCC drops the call to a function that does nothing else
}

}  // namespace baysim
