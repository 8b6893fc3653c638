add_executable(baysim-view-tests ../main.cpp ../support/support.cpp)
baysim_sources(baysim-view-tests EXCEPT "^bench\\.cpp$")
target_include_directories(baysim-view-tests PRIVATE ..)
target_link_libraries(baysim-view-tests PRIVATE baysim::viewer doctest::doctest)
target_compile_definitions(baysim-view-tests PRIVATE BAYSIM_PROGRAM="$<TARGET_FILE:baysim>"
  BAYSIM_VIEW_PROGRAM="$<TARGET_FILE:baysim-view>" BAYSIM_SOURCE="${PROJECT_SOURCE_DIR}")
target_compile_options(baysim-view-tests PRIVATE -O0)
add_dependencies(baysim-view-tests baysim baysim-view)
doctest_discover_tests(baysim-view-tests)

add_executable(baysim-view-bench EXCLUDE_FROM_ALL bench.cpp)
target_link_libraries(baysim-view-bench PRIVATE baysim::viewer)
