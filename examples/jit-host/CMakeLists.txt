# Links the library, to compile automata while the program runs.
cmake_minimum_required(VERSION 3.25)
project(jit_host CXX)

find_package(boustro REQUIRED)

add_executable(jit_host main.cpp)
target_link_libraries(jit_host PRIVATE boustro::boustro)
