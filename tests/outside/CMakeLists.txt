cmake_minimum_required(VERSION 3.21)
project(my-baysim LANGUAGES CXX)

find_package(baysim REQUIRED)
add_executable(my-baysim main.cpp)
target_link_libraries(my-baysim PRIVATE baysim::sim)
