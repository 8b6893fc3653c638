cmake_minimum_required(VERSION 3.21)
project(my-baysim LANGUAGES CXX)

option(WITH_VIEWER "Also build kelp-view" ON)
find_package(baysim REQUIRED)
add_executable(my-baysim main.cpp)
target_link_libraries(my-baysim PRIVATE baysim::sim)

# A shared object, as a front for another language would be.
add_library(kelp-model OBJECT kelp.cpp)
set_target_properties(kelp-model PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(kelp-model PUBLIC baysim::sim)
add_library(kelp SHARED kelp_library.cpp)
target_link_libraries(kelp PRIVATE kelp-model)
add_executable(kelp-baysim kelp_main.cpp)
target_link_libraries(kelp-baysim PRIVATE kelp)

add_executable(release-0-1-0 release_0_1_0.cpp)
target_link_libraries(release-0-1-0 PRIVATE baysim::sim)

if(WITH_VIEWER)
  find_package(baysim REQUIRED COMPONENTS viewer)
  add_executable(kelp-view kelp_view.cpp)
  target_link_libraries(kelp-view PRIVATE kelp-model baysim::viewer)
endif()
