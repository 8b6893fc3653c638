find_package(SFML 2.5 REQUIRED COMPONENTS graphics window system)
find_package(OpenGL REQUIRED)
find_package(Threads REQUIRED)
find_package(X11 REQUIRED)
pkg_check_modules(IMGUI REQUIRED IMPORTED_TARGET imgui)

baysim_layer(viewer EXCEPT "^main\\.cpp$")
target_link_libraries(baysim_viewer
  PUBLIC baysim::sim sfml-graphics sfml-window sfml-system PkgConfig::IMGUI OpenGL::GL Threads::Threads)

add_executable(baysim-view main.cpp)
target_link_libraries(baysim-view PRIVATE baysim::viewer X11::X11)
