cmake_minimum_required(VERSION 3.25)
project(c_library C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(BOUSTRO REQUIRED IMPORTED_TARGET boustro)

add_executable(c_library main.c)
target_link_libraries(c_library PRIVATE PkgConfig::BOUSTRO)
