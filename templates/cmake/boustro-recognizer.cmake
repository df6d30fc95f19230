# boustro_add_recognizer(<target> SOURCE <file> [NAME <name>] [EMIT cpp|obj] [OPTIONS <option>...])
#
# Generates <name>.hpp for the target to include or, with EMIT obj, links an object and generates
# <name>.h. They are made again when the source or boustro changes. The name defaults to the
# source's stem. OPTIONS go to `boustro compile`.
function(boustro_add_recognizer target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "SOURCE;NAME;EMIT" "OPTIONS")
  if(NOT arg_SOURCE OR arg_UNPARSED_ARGUMENTS OR NOT "${arg_EMIT}" MATCHES "^(cpp|obj|)$")
    message(FATAL_ERROR "usage: boustro_add_recognizer(<target> SOURCE <file> [NAME <name>] "
                        "[EMIT cpp|obj] [OPTIONS <option>...])")
  endif()
  get_filename_component(source "${arg_SOURCE}" ABSOLUTE)
  if(NOT arg_NAME)
    get_filename_component(arg_NAME "${source}" NAME_WE)
    string(MAKE_C_IDENTIFIER "${arg_NAME}" arg_NAME)
  endif()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}_recognizers")
  if(arg_EMIT STREQUAL "obj")
    set(outputs "${folder}/${arg_NAME}.o" "${folder}/${arg_NAME}.h")
  else()
    set(arg_EMIT cpp)
    set(outputs "${folder}/${arg_NAME}.hpp")
    target_compile_features(${target} PRIVATE cxx_std_17)
  endif()
  list(GET outputs 0 output)
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    COMMAND boustro::cli compile "${source}" --emit ${arg_EMIT} --name ${arg_NAME} -o "${output}"
            ${arg_OPTIONS}
    DEPENDS "${source}" boustro::cli "$<TARGET_FILE:boustro::cli>"
    COMMENT "Compiling the recognizer ${arg_NAME}"
    VERBATIM)
  # A target of its own, so that the call also works from another folder than the target's.
  add_custom_target(${target}_${arg_NAME}_recognizer DEPENDS ${outputs})
  add_dependencies(${target} ${target}_${arg_NAME}_recognizer)
  target_sources(${target} PRIVATE ${outputs})
  target_include_directories(${target} PRIVATE "${folder}")
endfunction()
