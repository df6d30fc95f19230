# boustro_add_recognizer(<target> SOURCE <file> [NAME <name>] [EMIT cpp|obj] [DIALECT <dialect>]
#                        [OPTIONS <option>...])
#
# Generates <name>.hpp for the target to include or, with EMIT obj, links an object and generates
# <name>.h. They are made again when the source or boustro changes. The name defaults to the
# source's stem; if C++ has taken that, the namespace ends in _recognizer. OPTIONS go to
# `boustro compile`.
function(boustro_add_recognizer target)
  # A list cannot hold every option: an open bracket in one would join it to the next. So `options`
  # is code that names the arguments.
  foreach(variable keyword options stray arg_SOURCE arg_NAME arg_EMIT)
    set(${variable} "")
  endforeach()
  set(at 1)
  while(at LESS ARGC)
    if("${ARGV${at}}" MATCHES "^(SOURCE|NAME|EMIT|OPTIONS)$")
      set(keyword "${ARGV${at}}")
    elseif("${ARGV${at}}" STREQUAL "DIALECT" AND NOT keyword)
      set(keyword DIALECT)
    elseif("${keyword}" STREQUAL "DIALECT")
      string(APPEND options " --dialect \"\${ARGV${at}}\"")
      set(keyword "")
    elseif("${keyword}" STREQUAL "OPTIONS")
      _boustro_check_option("${ARGV${at}}")
      string(APPEND options " \"\${ARGV${at}}\"")
    elseif(keyword)
      set(arg_${keyword} "${ARGV${at}}")
      set(keyword "")
    else()
      set(stray TRUE)
    endif()
    math(EXPR at "${at} + 1")
  endwhile()
  if(NOT arg_SOURCE OR stray OR NOT "${arg_EMIT}" MATCHES "^(cpp|obj|)$")
    message(FATAL_ERROR "usage: boustro_add_recognizer(<target> SOURCE <file> [NAME <name>] "
                        "[EMIT cpp|obj] [DIALECT <dialect>] [OPTIONS <option>...])")
  endif()
  get_filename_component(source "${arg_SOURCE}" ABSOLUTE)
  set(naming "")
  if(arg_NAME)
    set(naming --name ${arg_NAME})
  else()
    get_filename_component(arg_NAME "${source}" NAME_WE)
    string(MAKE_C_IDENTIFIER "${arg_NAME}" arg_NAME)
    # boustro takes a name that works from the output's, but would drop a last underscore.
    if(arg_NAME MATCHES "^[A-Za-z](_?[A-Za-z0-9])*_$")
      set(naming --name ${arg_NAME})
    endif()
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
  cmake_language(EVAL CODE [[
    add_custom_command(
      OUTPUT ${outputs}
      COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
      COMMAND boustro::cli compile "${source}" --emit ${arg_EMIT} ${naming} -o "${output}"
      ]] "${options}" [[
      DEPENDS "${source}" boustro::cli "$<TARGET_FILE:boustro::cli>"
      COMMENT "Compiling the recognizer ${arg_NAME}"
      VERBATIM)]])
  # A target of its own, so that the call also works from another folder than the target's.
  add_custom_target(${target}_${arg_NAME}_recognizer DEPENDS ${outputs})
  add_dependencies(${target} ${target}_${arg_NAME}_recognizer)
  target_sources(${target} PRIVATE ${outputs})
  target_include_directories(${target} PRIVATE "${folder}")
endfunction()

# CMake gives these words a meaning of its own in a command, or drops them.
function(_boustro_check_option option)
  set(words APPEND ARGS BYPRODUCTS COMMAND COMMENT DEPENDS DEPFILE OUTPUT OUTPUTS TARGET VERBATIM)
  list(JOIN words "|" words)
  if("${option}" MATCHES "^(${words}|<|<<|[12]?>|>>|2>&1|[|]|[|][|]|&&|&>|)$")
    message(FATAL_ERROR "boustro_add_recognizer: CMake cannot pass \"${option}\" as an argument; "
                        "join it to its option, as in \"--and=${option}\"")
  endif()
endfunction()
