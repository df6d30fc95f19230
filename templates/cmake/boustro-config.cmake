# Defines boustro::boustro (the library), boustro::cli (the program) and boustro_add_recognizer.
include(${CMAKE_CURRENT_LIST_DIR}/boustro-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/boustro-recognizer.cmake)
