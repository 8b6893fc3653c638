# libFuzzer needs clang, whichever compiler builds the rest. Only the code that meets a file's bytes is built
# again, with coverage and the sanitizers; the libraries supply what is left.
find_program(BAYSIM_CLANG NAMES clang++ clang++-14 REQUIRED)
set(CMAKE_CXX_COMPILER ${BAYSIM_CLANG})
set_directory_properties(PROPERTIES COMPILE_OPTIONS "")
set(CMAKE_CXX_FLAGS_RELEASE "-O1 -gline-tables-only")
set(checks -fsanitize=address,undefined -fno-sanitize-recover=all)

set(readers sim/base/archives sim/base/stored sim/base/text sim/input/* sim/engine/* sim/scenario/key sim/scenario/reading sim/scenario/save
            sim/scenario/scenario sim/studies/tally sim/studies/statistics sim/report/watching/recording
            sim/models/space_competition/fishery sim/models/space_competition/watching
            agents/control/* agents/fleet/* world/ecology/seabed world/grid world/grounds world/routes
            world/gis/kml_gpx world/gis/local_file world/gis/xml)
add_library(fuzzed-readers OBJECT driver.cpp)
foreach(pattern IN LISTS readers)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${pattern}.cpp)
  string(REGEX MATCH "^[^/]+/[^/]+" folder ${pattern})
  string(REGEX REPLACE "^(world|agents).*" "\\1" folder ${folder})
  string(MAKE_C_IDENTIFIER ${folder} group)
  target_sources(fuzzed-readers PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
endforeach()
set_target_properties(fuzzed-readers PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_compile_options(fuzzed-readers PUBLIC -fsanitize=fuzzer-no-link ${checks} -D_GLIBCXX_ASSERTIONS)
target_link_options(fuzzed-readers PUBLIC -fsanitize=fuzzer ${checks} LINKER:--allow-multiple-definition)
target_link_libraries(fuzzed-readers PUBLIC baysim::sim PRIVATE GDAL::GDAL Boost::headers cereal::cereal tomlplusplus::tomlplusplus)

add_custom_target(fuzzers)
foreach(reader IN ITEMS archive ascii_grid checkpoint flows kml_gpx recording scenario survey table workbook)
  add_executable(fuzz-${reader} ${reader}.cpp)
  target_link_libraries(fuzz-${reader} PRIVATE fuzzed-readers)
  add_dependencies(fuzzers fuzz-${reader})
endforeach()
