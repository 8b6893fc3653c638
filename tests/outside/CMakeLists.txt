cmake_minimum_required(VERSION 3.21)
project(my-baysim LANGUAGES CXX)

find_package(baysim REQUIRED)
add_executable(my-baysim main.cpp)
target_link_libraries(my-baysim PRIVATE baysim::sim)

# A shared object, as a front for another language would be.
add_library(kelp SHARED kelp.cpp)
target_link_libraries(kelp PRIVATE baysim::sim)
add_executable(kelp-baysim kelp_main.cpp)
target_link_libraries(kelp-baysim PRIVATE kelp)

add_executable(release-0-1-0 release_0_1_0.cpp)
target_link_libraries(release-0-1-0 PRIVATE baysim::sim)
