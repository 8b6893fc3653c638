baysim_layer(sim EXCEPT "^(main\\.cpp$|packaging/)")
target_link_libraries(baysim_sim
  PUBLIC baysim::agents nlohmann_json::nlohmann_json
  PRIVATE Boost::program_options cereal::cereal Eigen3::Eigen GIF::GIF PkgConfig::NLOPT PkgConfig::STB TBB::tbb
          tomlplusplus::tomlplusplus ZLIB::ZLIB)
set_source_files_properties(installation.cpp PROPERTIES COMPILE_DEFINITIONS
  "BAYSIM_VERSION=\"${PROJECT_VERSION}\";BAYSIM_SOURCE_CONFIGS=\"${PROJECT_SOURCE_DIR}/configs\"")

if(BAYSIM_MPI AND MPI_CXX_FOUND)
  target_link_libraries(baysim_sim PRIVATE MPI::MPI_CXX)
  target_compile_definitions(baysim_sim PUBLIC BAYSIM_HAS_MPI)
endif()

add_executable(baysim main.cpp)
target_link_libraries(baysim PRIVATE baysim::sim)

add_executable(baysim-reference packaging/reference.cpp)
target_link_libraries(baysim-reference PRIVATE baysim::sim)
