# The tests preload this into the program, which so needs no hooks of its own. It is not named .cpp, since every
# such file here goes into baysim-tests.
add_library(baysim-faults MODULE faults.cc)
set_target_properties(baysim-faults PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(baysim-faults PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(baysim-tests baysim-faults)
