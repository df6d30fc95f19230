find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(pugixml REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(Threads REQUIRED)
find_path(BOUSTRO_BOOST_HEADERS boost/multiprecision/cpp_int.hpp REQUIRED)

# Builds the files into the target, behind the function of that name in backend/embedded.hpp.
function(boustro_embed target function root)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
  set(script ${CMAKE_CURRENT_SOURCE_DIR}/backend/embed.cmake)
  list(JOIN ARGN "|" joined)
  list(TRANSFORM ARGN PREPEND ${root}/ OUTPUT_VARIABLE paths)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DROOT=${root} -DFILES=${joined} -DFUNCTION=${function}
            -DOUTPUT=${output} -P ${script}
    DEPENDS ${paths} ${script}
    VERBATIM)
  set_source_files_properties(${output} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
  target_sources(${target} PRIVATE ${output})
endfunction()

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS
     support/*.cpp automata/*.cpp algorithms/*.cpp source/*.cpp regex/*.cpp formats/*.cpp
     machine/*.cpp plan/*.cpp analysis/*.cpp backend/*.cpp driver/*.cpp)
list(FILTER core_sources EXCLUDE REGEX "/backend/llvm/[^/]*$")
add_library(boustro_core STATIC ${core_sources})
target_include_directories(boustro_core PUBLIC . include ${PROJECT_SOURCE_DIR})
target_include_directories(boustro_core SYSTEM PRIVATE ${BOUSTRO_BOOST_HEADERS})
target_compile_options(boustro_core PUBLIC ${BOUSTRO_WARNINGS})
target_compile_definitions(boustro_core PUBLIC "BOUSTRO_ON_OUT_OF_MEMORY=throw std::bad_alloc()")
target_link_libraries(boustro_core PUBLIC fmt::fmt Threads::Threads ${CMAKE_DL_LIBS}
                      PRIVATE pugixml::pugixml ICU::uc)
set_target_properties(boustro_core PROPERTIES POSITION_INDEPENDENT_CODE ON
                      CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

# Graphviz's parser serves only to read DOT, so a build may do without it.
find_package(PkgConfig)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(CGRAPH IMPORTED_TARGET libcgraph)
endif()
if(CGRAPH_FOUND)
  target_link_libraries(boustro_core PRIVATE PkgConfig::CGRAPH)
  set_source_files_properties(formats/dot/graph.cpp PROPERTIES COMPILE_DEFINITIONS BOUSTRO_HAS_CGRAPH
                              SKIP_PRECOMPILE_HEADERS ON)
endif()

# Most of a file's build goes on these. `./dev lint` reads each file without them.
target_precompile_headers(boustro_core PRIVATE <algorithm> <array> <bitset> <functional> <map> <memory>
                          <optional> <set> <span> <string> <unordered_map> <vector> <fmt/format.h>
                          [["automata/normal_form.hpp"]])

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  # An enclosing project without a build type still wants fast recognizers.
  target_compile_options(boustro_core PUBLIC -O2)
endif()

file(GLOB_RECURSE embedded_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     ${PROJECT_SOURCE_DIR}/runtime/*.hpp ${PROJECT_SOURCE_DIR}/templates/*.in)
boustro_embed(boustro_core embedded_text ${PROJECT_SOURCE_DIR} ${embedded_files})

set(global_names ${CMAKE_CURRENT_BINARY_DIR}/generated/global_names.inc)
set(names_script ${CMAKE_CURRENT_SOURCE_DIR}/backend/global_names.cmake)
add_custom_command(
  OUTPUT ${global_names}
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DCOMPILER=${CMAKE_CXX_COMPILER}
          -DCOMPILER_ID=${CMAKE_CXX_COMPILER_ID} -DOUTPUT=${global_names} -P ${names_script}
  DEPENDS ${names_script}
  VERBATIM)
set_source_files_properties(backend/names.cpp PROPERTIES OBJECT_DEPENDS ${global_names}
                            INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_sources(boustro_core PRIVATE ${global_names})

if(BOUSTRO_JIT)
  include(backend/llvm/llvm.cmake)
else()
  target_sources(boustro_core PRIVATE backend/llvm/without_llvm.cpp)
endif()

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(boustro_cli ${cli_sources})
target_link_libraries(boustro_cli PRIVATE boustro_core CLI11::CLI11)
target_precompile_headers(boustro_cli PRIVATE [["driver/compilation.hpp"]] <fmt/core.h>)
target_compile_definitions(boustro_cli PRIVATE BOUSTRO_VERSION="${PROJECT_VERSION}")
# Relocating LLVM's tables at every start would cost more than most runs take.
target_link_options(boustro_cli PRIVATE -no-pie LINKER:--gc-sections LINKER:--as-needed)
set_target_properties(boustro_cli PROPERTIES OUTPUT_NAME boustro EXPORT_NAME cli
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_executable(boustro::cli ALIAS boustro_cli)

# A shared library, so that LLVM and the other dependencies stay inside it.
file(GLOB api_sources CONFIGURE_DEPENDS api/*.cpp)
file(GLOB public_headers CONFIGURE_DEPENDS include/boustro/*.hpp include/boustro/*.h)
add_library(boustro SHARED ${api_sources})
target_sources(boustro PUBLIC FILE_SET HEADERS BASE_DIRS include FILES ${public_headers})
target_compile_features(boustro PUBLIC cxx_std_17)
target_link_libraries(boustro PRIVATE boustro_core)
target_link_options(boustro PRIVATE LINKER:--exclude-libs,ALL LINKER:--gc-sections LINKER:--as-needed)
# See api/guest.cpp.
target_link_options(boustro PRIVATE LINKER:-z,nodelete LINKER:--wrap=__cxa_atexit
                    LINKER:--wrap=__cxa_guard_acquire,--wrap=__cxa_guard_release,--wrap=__cxa_guard_abort)
# Raise this whenever a type in the public C++ headers changes its layout.
set(abi_version 2)
set_target_properties(boustro PROPERTIES VERSION ${abi_version}.${PROJECT_VERSION} SOVERSION ${abi_version}
                      CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
add_library(boustro::boustro ALIAS boustro)

if(BOUSTRO_PYTHON)
  add_subdirectory(python)
endif()

if(BOUSTRO_INSTALL)
  include(install.cmake)
else()
  # An enclosing project builds only what it uses.
  set_target_properties(boustro_core boustro_cli boustro PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
