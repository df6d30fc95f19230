find_package(GTest REQUIRED)
find_package(pugixml REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET re2)
pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8)
pkg_check_modules(ONIGURUMA REQUIRED IMPORTED_TARGET oniguruma)
# It has a regcomp of its own, and GoogleTest must find the C library's first.
target_link_options(PkgConfig::ONIGURUMA INTERFACE LINKER:-lc)
include(GoogleTest)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(boustro_test_support STATIC ${support_sources})
target_link_libraries(boustro_test_support PUBLIC boustro_core GTest::gmock)
target_compile_definitions(boustro_test_support PUBLIC BOUSTRO_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           BOUSTRO_BINARY_DIR="${PROJECT_BINARY_DIR}")

add_library(boustro_fuzz_targets STATIC fuzz/harness.cpp fuzz/readers.cpp fuzz/rules.cpp fuzz/words.cpp
            fuzz/certificates.cpp fuzz/engines.cpp)
target_link_libraries(boustro_fuzz_targets PUBLIC boustro_test_support PRIVATE PkgConfig::RE2
                      PkgConfig::PCRE2 PkgConfig::ONIGURUMA)

file(GLOB test_sources CONFIGURE_DEPENDS */*_test.cpp)
list(FILTER test_sources EXCLUDE REGEX "/api/")
add_executable(boustro_tests ${test_sources})
target_link_libraries(boustro_tests PRIVATE boustro_fuzz_targets GTest::gmock_main
                      PkgConfig::RE2 PkgConfig::PCRE2 PkgConfig::ONIGURUMA pugixml::pugixml)
# The tests' own loops are short, and optimising GoogleTest's macros is slow.
target_compile_options(boustro_tests PRIVATE -O1)
target_compile_options(boustro_fuzz_targets PRIVATE -O1)
target_precompile_headers(boustro_tests PRIVATE <gmock/gmock.h> <fmt/core.h> support/oracle.hpp
                          support/product.hpp)
add_library(boustro_fail_allocations MODULE cli/fail_allocations.cpp)
add_dependencies(boustro_tests boustro_cli boustro_fail_allocations)
gtest_discover_tests(boustro_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES TIMEOUT 600)

# The library is tested as its users see it: through its public headers alone.
add_executable(boustro_api_tests api/library_test.cpp api/c_interface_test.cpp
               api/guest_test.cpp api/ladder_test.cpp)
target_link_libraries(boustro_api_tests PRIVATE boustro::boustro GTest::gmock_main)
target_compile_options(boustro_api_tests PRIVATE -O1 ${BOUSTRO_WARNINGS})
# BOUSTRO_AT_ONCE is the back end that compiles all it can at the first call.
target_compile_definitions(boustro_api_tests PRIVATE BOUSTRO_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           BOUSTRO_AT_ONCE=boustro::Backend::$<IF:$<BOOL:${BOUSTRO_JIT}>,jit,interpreter>)
add_dependencies(boustro_tests boustro)
gtest_discover_tests(boustro_api_tests DISCOVERY_MODE PRE_TEST
                     PROPERTIES TIMEOUT 900 COST 100 ENVIRONMENT GLIBC_TUNABLES=glibc.malloc.tcache_count=0)

if(TARGET boustro_python)
  add_test(NAME Python COMMAND ${BOUSTRO_PYTHON_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/api/python_test.py)
  set_tests_properties(Python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
  add_dependencies(boustro_tests boustro_python)
  target_compile_definitions(boustro_tests PRIVATE BOUSTRO_PYTHON="${BOUSTRO_PYTHON_EXECUTABLE}")
endif()

# The kernels alone, for `./dev aarch64`.
file(GLOB kernel_tests CONFIGURE_DEPENDS runtime/*_test.cpp)
add_executable(boustro_kernel_tests EXCLUDE_FROM_ALL ${kernel_tests})
target_link_libraries(boustro_kernel_tests PRIVATE boustro_test_support GTest::gmock_main PkgConfig::RE2)

# Needs Clang, and a build with -fsanitize=fuzzer-no-link.
add_executable(boustro_fuzzer EXCLUDE_FROM_ALL fuzz/fuzzer.cpp)
target_link_libraries(boustro_fuzzer PRIVATE boustro_fuzz_targets)
target_link_options(boustro_fuzzer PRIVATE -fsanitize=fuzzer)

if(BOUSTRO_BENCH)
  add_subdirectory(bench)
endif()
