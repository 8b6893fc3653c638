#pragma once

namespace baysim {

/// Has the allocator keep freed fields for reuse. Planning makes and drops many, and taking fresh pages from
/// the system for each costs more than the planning does. Call once, before any thread starts.
void keep_freed_memory();

}  // namespace baysim
