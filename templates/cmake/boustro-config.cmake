# Defines boustro::cli (the program), boustro_add_recognizer and boustro::boustro (the library).
include("${CMAKE_CURRENT_LIST_DIR}/boustro-cli.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/boustro-recognizer.cmake")

# A build for bare metal may not even import a shared library.
get_property(_boustro_has_shared_libraries GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS)
if(_boustro_has_shared_libraries)
  include("${CMAKE_CURRENT_LIST_DIR}/boustro-targets.cmake")
endif()
unset(_boustro_has_shared_libraries)
