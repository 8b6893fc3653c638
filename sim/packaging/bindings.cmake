# The packages for Python and R, in build/python and build/R. Each holds a small module, the library that both
# share, and the shipped scenarios. The library finds those in ../share/baysim.

add_library(baysim_bridge SHARED)
baysim_sources(baysim_bridge WHOLE IN sim/bridge)
baysim_headers(baysim_bridge sim/bridge)
target_link_libraries(baysim_bridge PRIVATE baysim::sim TBB::tbb)
# It only passes data on, and all that it exports is bridge.hpp.
target_link_options(baysim_bridge PRIVATE LINKER:--exclude-libs,ALL LINKER:--gc-sections LINKER:--strip-all)
set_target_properties(baysim_bridge PROPERTIES CXX_VISIBILITY_PRESET hidden SKIP_BUILD_RPATH ON
                                               LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_options(baysim_bridge PRIVATE -O1)
file(GLOB_RECURSE shipped_files CONFIGURE_DEPENDS configs/*)

if(BAYSIM_PYTHON)
  find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
  find_package(pybind11 REQUIRED CONFIG)
  set(package ${PROJECT_BINARY_DIR}/python/baysim)
  Python_add_library(baysim-python-module MODULE WITH_SOABI sim/python/module.cpp)
  target_link_libraries(baysim-python-module PRIVATE baysim_bridge pybind11::headers)
  target_compile_options(baysim-python-module PRIVATE -O0)
  set_target_properties(baysim-python-module PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
                        CXX_VISIBILITY_PRESET hidden BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH $ORIGIN/lib)

  file(GLOB python_files CONFIGURE_DEPENDS sim/python/baysim/*.py* sim/python/baysim/py.typed)
  add_custom_command(OUTPUT python.stamp COMMENT "Making the Python package"
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${package}/share
    COMMAND ${CMAKE_COMMAND} -E make_directory ${package}/lib
    COMMAND ${CMAKE_COMMAND} -E copy_directory ${PROJECT_SOURCE_DIR}/configs ${package}/share/baysim
    COMMAND ${CMAKE_COMMAND} -E copy ${python_files} ${package}
    COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:baysim_bridge> ${package}/lib
    COMMAND ${CMAKE_COMMAND} -E touch python.stamp
    DEPENDS baysim_bridge ${python_files} ${shipped_files})
  add_custom_target(baysim-python ALL DEPENDS python.stamp baysim-python-module)
  install(DIRECTORY ${package} DESTINATION lib/python3/dist-packages USE_SOURCE_PERMISSIONS
          COMPONENT python EXCLUDE_FROM_ALL PATTERN __pycache__ EXCLUDE)
  install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/python3-baysim RENAME copyright
          COMPONENT python EXCLUDE_FROM_ALL)
endif()

if(BAYSIM_R)
  find_program(R_PROGRAM R REQUIRED)
  set(r_tarball ${PROJECT_BINARY_DIR}/baysim_${PROJECT_VERSION}.tar.gz)
  file(GLOB_RECURSE r_files CONFIGURE_DEPENDS sim/r/*)
  # The tarball holds the C++ sources, and the library depends on them all.
  add_custom_command(OUTPUT ${r_tarball} COMMENT "Making the R package's tarball"
    COMMAND ${PROJECT_SOURCE_DIR}/sim/packaging/r-tarball.sh ${PROJECT_BINARY_DIR}
    DEPENDS baysim_bridge ${r_files} ${shipped_files} sim/packaging/r-tarball.sh)
  add_custom_command(OUTPUT R.stamp COMMENT "Installing the R package"
    COMMAND ${CMAKE_COMMAND} -E make_directory R
    COMMAND ${CMAKE_COMMAND} -E env BAYSIM_BUILD=${PROJECT_BINARY_DIR}
            ${R_PROGRAM} CMD INSTALL --library=R --strip ${r_tarball}
    COMMAND ${CMAKE_COMMAND} -E touch R.stamp
    DEPENDS ${r_tarball})
  add_custom_target(baysim-r ALL DEPENDS R.stamp)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/R/baysim DESTINATION lib/R/site-library USE_SOURCE_PERMISSIONS
          COMPONENT r EXCLUDE_FROM_ALL)
  install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/r-cran-baysim RENAME copyright
          COMPONENT r EXCLUDE_FROM_ALL)

  # R compiles its module itself. This target is never built, and tells clang-tidy and editors how.
  execute_process(COMMAND ${R_PROGRAM} --no-echo --vanilla -e "cat(R.home('include'), system.file('include', package = 'Rcpp'), sep = '\\x3b')"
                  OUTPUT_VARIABLE r_headers)
  add_library(baysim-r-module OBJECT EXCLUDE_FROM_ALL sim/r/src/module.cpp)
  target_include_directories(baysim-r-module SYSTEM PRIVATE ${r_headers})
  target_link_libraries(baysim-r-module PRIVATE baysim_bridge)
endif()
