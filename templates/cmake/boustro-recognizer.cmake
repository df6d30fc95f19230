# The functions keep these policies, whichever the caller has.
cmake_policy(VERSION 3.18...3.25)

# boustro_add_recognizer(<target> SOURCE <file> [NAME <name>] [EMIT cpp|obj] [DIALECT <dialect>]
#                        [OPTIONS <option>...])
#
# Generates <name>.hpp for the target to include or, with EMIT obj, links an object and generates
# <name>.h. They are made again when the source, the options or boustro change. The name defaults to
# the source's stem; if C++ has taken that, the namespace ends in _recognizer. OPTIONS go to
# `boustro compile`.
function(boustro_add_recognizer target)
  # cmake_parse_arguments would take a value for a keyword, and its lists cannot hold every pattern.
  foreach(variable keyword text_follows options arg_SOURCE arg_NAME arg_EMIT)
    set(${variable} "")
  endforeach()
  unset(arg_DIALECT)
  set(at 1)
  while(at LESS ARGC)
    set(word "${ARGV${at}}")
    math(EXPR at "${at} + 1")
    if(word MATCHES "^(SOURCE|NAME|EMIT|DIALECT|OPTIONS)$" AND NOT text_follows)
      set(keyword ${word})
      if(keyword STREQUAL "OPTIONS")
        continue()
      elseif(at EQUAL ARGC)
        _boustro_refuse("${keyword} needs a value")
      elseif(keyword STREQUAL "SOURCE" AND NOT arg_SOURCE STREQUAL "")
        _boustro_refuse("SOURCE is given twice; make a call for each source")
      endif()
      set(arg_${keyword} "${ARGV${at}}")
      math(EXPR at "${at} + 1")
    elseif(keyword STREQUAL "OPTIONS")
      _boustro_append_words(options "${word}")
      # The values of these options are free text, which may spell a keyword.
      if(NOT text_follows AND word MATCHES "^--(alphabet|and|and-not|epsilon|name|over|rule)$")
        set(text_follows TRUE)
      else()
        set(text_follows FALSE)
      endif()
    elseif(keyword)
      _boustro_refuse("${keyword} takes one value, but \"${word}\" follows \"${arg_${keyword}}\"")
    else()
      _boustro_refuse("\"${word}\" is none of SOURCE, NAME, EMIT, DIALECT and OPTIONS")
    endif()
  endwhile()

  if(arg_SOURCE STREQUAL "")
    _boustro_refuse("SOURCE <file> is missing")
  elseif(arg_EMIT STREQUAL "")
    set(arg_EMIT cpp)
  elseif(NOT arg_EMIT MATCHES "^(cpp|obj)$")
    _boustro_refuse("EMIT is cpp or obj, not \"${arg_EMIT}\"")
  endif()
  if(DEFINED arg_DIALECT)
    _boustro_append_words(options --dialect "${arg_DIALECT}")
  endif()
  get_filename_component(source "${arg_SOURCE}" ABSOLUTE)
  _boustro_choose_name(name options "${arg_NAME}" "${source}")
  _boustro_attach(${target} "${source}" "${name}" ${arg_EMIT} "${options}")
endfunction()

function(_boustro_refuse cause)
  message(FATAL_ERROR "boustro_add_recognizer: ${cause}")
endfunction()

# Appends each further argument to the variable, quoted for the shell.
function(_boustro_append_words variable)
  set(line "${${variable}}")
  math(EXPR last "${ARGC} - 1")
  foreach(at RANGE 1 ${last})
    string(REPLACE "'" "'\\''" word "${ARGV${at}}")
    string(APPEND line " '${word}'")
  endforeach()
  set(${variable} "${line}" PARENT_SCOPE)
endfunction()

# Gives the stem of the generated files, and adds --name to the options if boustro needs it.
function(_boustro_choose_name result options_variable name source)
  if(name STREQUAL "")
    get_filename_component(name "${source}" NAME_WE)
    string(MAKE_C_IDENTIFIER "${name}" name)
    # boustro takes a name that works from the output's, but would drop a last underscore.
    if(name MATCHES "^[A-Za-z](_?[A-Za-z0-9])*_$")
      _boustro_append_words(${options_variable} --name ${name})
    endif()
  elseif(name MATCHES "^[A-Za-z][A-Za-z0-9_]*$")
    _boustro_append_words(${options_variable} --name ${name})
  else()
    _boustro_refuse("NAME is a letter followed by letters, digits and underscores, not \"${name}\"")
  endif()
  set(${result} "${name}" PARENT_SCOPE)
  set(${options_variable} "${${options_variable}}" PARENT_SCOPE)
endfunction()

# Generates the files, and lets the target use them.
function(_boustro_attach target source name emit options)
  set(step ${target}_${name}_recognizer)
  if(TARGET ${step})
    _boustro_refuse("${target} has a recognizer named ${name} already; give this one another NAME")
  endif()
  if(emit STREQUAL "obj")
    _boustro_check_architecture()
    _boustro_add_include_folder(folder ${target} ${name}.h)
    set(outputs "${folder}/${name}.o" "${folder}/${name}.h")
  else()
    _boustro_add_include_folder(folder ${target} ${name}.hpp)
    set(outputs "${folder}/${name}.hpp")
    target_compile_features(${target} PRIVATE cxx_std_17)
  endif()
  list(GET outputs 0 output)

  # In a COMMAND, words such as DEPENDS, > and $(x) have meanings of their own. A script keeps them.
  set(script "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${step}-$<CONFIG>.sh")
  set(line [[exec "$@" compile]])
  _boustro_append_words(line "${source}" --emit ${emit} -o "${output}")
  file(GENERATE OUTPUT "${script}" CONTENT "${line}${options}\n")
  _boustro_find_emulator(emulator)
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    COMMAND /bin/sh "${script}" ${emulator} "$<TARGET_FILE:boustro::cli>"
    DEPENDS "${source}" "${script}" boustro::cli "$<TARGET_FILE:boustro::cli>"
    COMMENT "Compiling the recognizer ${name}"
    VERBATIM)

  # A target of its own, so that the call also works from another folder than the target's.
  add_custom_target(${step} DEPENDS ${outputs})
  add_dependencies(${target} ${step})
  target_sources(${target} PRIVATE ${outputs})
  set_source_files_properties(${outputs} TARGET_DIRECTORY ${target} PROPERTIES GENERATED TRUE)
  get_target_property(type ${target} TYPE)
  if(type STREQUAL "OBJECT_LIBRARY" AND emit STREQUAL "obj")
    # Such a library hands on only the objects that it compiles. Its users may be in any folder,
    # where CMake would not know that a plain path is yet to be generated.
    add_library(${step}_object OBJECT IMPORTED GLOBAL)
    set_property(TARGET ${step}_object PROPERTY IMPORTED_OBJECTS "${output}")
    target_sources(${target} INTERFACE "$<BUILD_INTERFACE:$<TARGET_OBJECTS:${step}_object>>")
  endif()
endfunction()

# Gives the folder for the header. One that has a system header's name, such as string.h, must not
# hide it, so only #include "..." looks in its folder.
function(_boustro_add_include_folder result target header)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}_recognizers")
  foreach(system IN LISTS CMAKE_C_IMPLICIT_INCLUDE_DIRECTORIES CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
    if(EXISTS "${system}/${header}")
      target_compile_options(${target} PRIVATE "-iquote${folder}/quoted")
      set(${result} "${folder}/quoted" PARENT_SCOPE)
      return()
    endif()
  endforeach()
  target_include_directories(${target} PRIVATE "${folder}")
  set(${result} "${folder}" PARENT_SCOPE)
endfunction()

# A cross build that compiles boustro itself can run it only in an emulator.
function(_boustro_find_emulator result)
  set(emulator "")
  get_target_property(imported boustro::cli IMPORTED)
  if(CMAKE_CROSSCOMPILING AND NOT imported)
    get_target_property(emulator boustro::cli CROSSCOMPILING_EMULATOR)
    if(NOT emulator)
      _boustro_refuse("this cross build cannot run the boustro that it builds; use find_package \
with one that is installed on this machine, or set CMAKE_CROSSCOMPILING_EMULATOR")
    endif()
  endif()
  set(${result} "${emulator}" PARENT_SCOPE)
endfunction()

# An object is for boustro's own architecture. Only the compiler knows the target's, since a flag
# such as -m32 changes it.
function(_boustro_check_architecture)
  get_target_property(imported boustro::cli IMPORTED)
  if(NOT imported)
    return()
  endif()
  get_target_property(program boustro::cli LOCATION)
  file(READ "${program}" elf_machine OFFSET 18 LIMIT 2 HEX)
  if(elf_machine STREQUAL "3e00")
    set(processor x86_64)
  elseif(elf_machine STREQUAL "b700")
    set(processor aarch64)
  else()
    return()
  endif()

  # The probe compiles only for another target, so a failure of any other kind refuses nothing.
  set(folder "${CMAKE_BINARY_DIR}/CMakeFiles/boustro")
  set(probe "${folder}/foreign.cpp")
  if(CMAKE_C_COMPILER_LOADED)
    set(probe "${folder}/foreign.c")
  endif()
  file(WRITE "${probe}" "#if defined __${processor}__ && defined __LP64__ && defined __ELF__\n"
                        "#error native\n#endif\nextern int foreign;\n")
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  try_compile(BOUSTRO_TARGET_IS_FOREIGN "${folder}" "${probe}")
  if(BOUSTRO_TARGET_IS_FOREIGN)
    _boustro_refuse("EMIT obj gives an object for 64-bit ${processor} Linux, and this build is for \
another architecture or system; use EMIT cpp")
  endif()
endfunction()
