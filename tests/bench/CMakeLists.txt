find_package(benchmark REQUIRED)
pkg_check_modules(VECTORSCAN REQUIRED IMPORTED_TARGET libhs)
find_program(RE2C re2c REQUIRED)
find_program(RAGEL ragel REQUIRED)

# Every source in one folder, by the name of its workload. Where a name has a .2nfa and a .regex
# file, the first is ours and the second the libraries'.
set(sources ${CMAKE_CURRENT_BINARY_DIR}/sources)
file(GLOB own_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} sources/*)
foreach(file IN LISTS own_sources)
  configure_file(${file} ${file} COPYONLY)
endforeach()
foreach(pair csv=csv utf8=utf8 kozen=kozen five_sweeps=five-sweeps thirtieth=thirtieth-from-end)
  string(REPLACE "=" ";" pair ${pair})
  list(POP_FRONT pair name example)
  configure_file(${PROJECT_SOURCE_DIR}/examples/${example}.2nfa sources/${name}.2nfa COPYONLY)
endforeach()

find_package(Python3 REQUIRED)
execute_process(COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/two_way_sources.py ${sources}
                COMMAND_ERROR_IS_FATAL ANY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS two_way_sources.py)

# The remainders modulo 61 have no short pattern, but Ragel takes a state chart.
set(divisible "start 0\nfinal 0\n")
set(DIVISIBLE_CHART "start: ('' -> r0), multiple: ('' -> final)")
foreach(remainder RANGE 60)
  math(EXPR zero "2 * ${remainder} % 61")
  math(EXPR one "(2 * ${remainder} + 1) % 61")
  string(APPEND divisible "${remainder} 0 -> ${zero} R\n${remainder} 1 -> ${one} R\n")
  string(APPEND DIVISIBLE_CHART ",\n      r${remainder}: ('0' -> r${zero} | '1' -> r${one})")
endforeach()
string(REPLACE "r0: (" "r0: ('' -> multiple | " DIVISIBLE_CHART "${DIVISIBLE_CHART}")
file(CONFIGURE OUTPUT ${sources}/divisible.2nfa CONTENT "${divisible}")
configure_file(scanners.rl.in scanners.rl @ONLY)

add_custom_command(OUTPUT re2c.cpp DEPENDS scanners.re
                   COMMAND ${RE2C} -b -o re2c.cpp ${CMAKE_CURRENT_SOURCE_DIR}/scanners.re)
add_custom_command(OUTPUT ragel.cpp DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/scanners.rl
                   COMMAND ${RAGEL} -G2 -o ragel.cpp scanners.rl)
set_source_files_properties(re2c.cpp ragel.cpp PROPERTIES COMPILE_OPTIONS "-O3;-march=native;-w")
set_source_files_properties(libraries.cpp baselines.cpp PROPERTIES COMPILE_OPTIONS "-O3;-march=native")

add_executable(boustro_bench race.cpp workloads.cpp other_targets.cpp lookarounds.cpp inputs.cpp headers.cpp
               libraries.cpp baselines.cpp re2c.cpp ragel.cpp)
set_target_properties(boustro_bench PROPERTIES EXCLUDE_FROM_ALL ON)
target_link_libraries(boustro_bench PRIVATE boustro_core benchmark::benchmark PkgConfig::RE2
                      PkgConfig::PCRE2 PkgConfig::VECTORSCAN)
target_compile_definitions(boustro_bench PRIVATE BOUSTRO_BENCH_SOURCES="${sources}"
                           BOUSTRO_PROGRAM="$<TARGET_FILE:boustro::cli>")

foreach(name csv utf8 divisible five_sweeps thirtieth random_32 look_back
             records ahead either_side sweeps sparse far_pair three_looks)
  boustro_add_recognizer(boustro_bench SOURCE ${sources}/${name}.2nfa)
endforeach()
foreach(name access_log ipv4 uuid from_end password timestamp base64)
  boustro_add_recognizer(boustro_bench SOURCE ${sources}/${name}.regex OPTIONS --bytes)
endforeach()
foreach(name literal gap keywords)
  boustro_add_recognizer(boustro_bench SOURCE ${sources}/${name}.regex OPTIONS --bytes --search)
endforeach()

# For clang-tidy, which needs the generated headers and nothing else.
get_target_property(recognizers boustro_bench MANUALLY_ADDED_DEPENDENCIES)
add_custom_target(boustro_bench_headers)
add_dependencies(boustro_bench_headers ${recognizers})
