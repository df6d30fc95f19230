# Adds the LLVM back end to boustro_core.
find_package(LLVM 19.1 CONFIG HINTS /usr/lib/llvm-19)
find_program(BOUSTRO_CLANG NAMES clang++-19 clang++ HINTS ${LLVM_TOOLS_BINARY_DIR})
if(NOT LLVM_FOUND OR NOT BOUSTRO_CLANG)
  message(FATAL_ERROR "Boustro's JIT needs LLVM 19 and its Clang (llvm-19-dev and clang-19 on "
                      "Debian). Install them, or configure with -DBOUSTRO_JIT=OFF.")
endif()

# Loops stay rolled until the plans give their bounds. The host's exceptions pass through the code,
# which has no handlers, as objects must link without the C++ library.
set(bitcode ${CMAKE_CURRENT_BINARY_DIR}/entry_points.bc)
add_custom_command(
  OUTPUT ${bitcode}
  COMMAND ${BOUSTRO_CLANG} -std=c++17 -O2 -fPIC -fignore-exceptions -fno-rtti -fno-stack-protector
          -fno-vectorize -fno-slp-vectorize -fno-unroll-loops -I${PROJECT_SOURCE_DIR}
          -MD -MF ${bitcode}.d -emit-llvm -c ${CMAKE_CURRENT_LIST_DIR}/entry_points.cpp -o ${bitcode}
  DEPENDS ${CMAKE_CURRENT_LIST_DIR}/entry_points.cpp
  DEPFILE ${bitcode}.d
  VERBATIM)
boustro_embed(boustro_core embedded_bitcode ${CMAKE_CURRENT_BINARY_DIR} entry_points.bc)

# The static components start several times as fast as the shared libLLVM.
llvm_map_components_to_libnames(llvm_libraries orcjit passes bitreader nativecodegen
                                ${LLVM_NATIVE_ARCH}asmparser)
target_sources(boustro_core PRIVATE backend/llvm/orc.cpp backend/llvm/specialize.cpp
               backend/llvm/constants.cpp)
target_include_directories(boustro_core SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
target_link_libraries(boustro_core PRIVATE ${llvm_libraries})
target_link_options(boustro_core INTERFACE LINKER:-T,${CMAKE_CURRENT_LIST_DIR}/deferred_init.ld)
