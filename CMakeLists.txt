cmake_minimum_required(VERSION 3.25)
# LLVM's package needs the C language.
project(boustro VERSION 0.2.0 LANGUAGES C CXX
        DESCRIPTION "Compiles two-way nondeterministic finite automata to native recognizers")

option(BOUSTRO_JIT "Build the LLVM back end: the JIT, --emit llvm and --emit obj" ON)
option(BOUSTRO_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(BOUSTRO_INSTALL "Add the rules for installing" ${PROJECT_IS_TOP_LEVEL})
option(BOUSTRO_PYTHON "Build the Python module, if pybind11 is there" ${PROJECT_IS_TOP_LEVEL})
option(BOUSTRO_BENCH "Build the benchmark, which needs the peers" OFF)
option(BOUSTRO_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# The kernels are tuned for the -O2 at which users compile them.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(BOUSTRO_WARNINGS -Wall -Wextra -Wpedantic -Wconversion -Wshadow $<$<BOOL:${BOUSTRO_WERROR}>:-Werror>)

add_subdirectory(compiler)
include(templates/cmake/boustro-recognizer.cmake)

if(BOUSTRO_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
