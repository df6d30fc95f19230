# A relocatable prefix, and the Debian package of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# CMake puts the prefix before the destination of a file set, even before an absolute one.
set(include_folder ${CMAKE_INSTALL_INCLUDEDIR})
if(IS_ABSOLUTE ${include_folder})
  cmake_path(RELATIVE_PATH include_folder BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX})
endif()

# CMake may refuse a feature of C++ where the user has enabled only C.
get_target_property(features boustro INTERFACE_COMPILE_FEATURES)
set_property(TARGET boustro PROPERTY INTERFACE_COMPILE_FEATURES
             "$<$<BOOL:$<CXX_COMPILER_ID>>:${features}>")

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/boustro)
# Before 3.23, a user's CMake does not take the include folder from the file set.
install(TARGETS boustro EXPORT boustro-targets FILE_SET HEADERS DESTINATION ${include_folder}
        INCLUDES DESTINATION ${include_folder})
install(TARGETS boustro_cli EXPORT boustro-cli)
install(EXPORT boustro-targets NAMESPACE boustro:: DESTINATION ${package_folder})
install(EXPORT boustro-cli NAMESPACE boustro:: DESTINATION ${package_folder})
# The program writes headers for targets of any word size.
write_basic_package_version_file(boustro-config-version.cmake COMPATIBILITY AnyNewerVersion
                                 ARCH_INDEPENDENT)
install(FILES ${PROJECT_SOURCE_DIR}/templates/cmake/boustro-config.cmake
              ${PROJECT_SOURCE_DIR}/templates/cmake/boustro-recognizer.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/boustro-config-version.cmake
        DESTINATION ${package_folder})

# The .pc file finds the prefix from its own place, unless that place is not tied to the prefix.
if(IS_ABSOLUTE ${CMAKE_INSTALL_LIBDIR})
  set(pc_prefix ${CMAKE_INSTALL_PREFIX})
else()
  file(RELATIVE_PATH up /${CMAKE_INSTALL_LIBDIR}/pkgconfig /)
  string(REGEX REPLACE "/$" "" pc_prefix "\${pcfiledir}/${up}")
endif()
cmake_path(APPEND pc_libdir "\${prefix}" ${CMAKE_INSTALL_LIBDIR})
set(pc_includedir ${include_folder})
foreach(path pc_prefix pc_libdir pc_includedir)
  string(REGEX REPLACE "[ #'\"]" "\\\\\\0" ${path} "${${path}}")
endforeach()
configure_file(${PROJECT_SOURCE_DIR}/templates/cmake/boustro.pc boustro.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/boustro.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(FILES ${PROJECT_SOURCE_DIR}/docs/boustro.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples TYPE DOC
        PATTERN boustro.1 EXCLUDE)

if(PROJECT_IS_TOP_LEVEL)
  # These two are the owner's to give.
  set(CPACK_PACKAGE_CONTACT "The Boustro maintainers" CACHE STRING
      "The package's maintainer, as NAME <ADDRESS>")
  set(BOUSTRO_LICENSE_FILE "" CACHE FILEPATH "The package's copyright and licence")
  if(BOUSTRO_LICENSE_FILE)
    install(FILES ${BOUSTRO_LICENSE_FILE} TYPE DOC RENAME copyright)
  endif()

  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "compiler from two-way finite automata to recognizers")
  string(CONCAT CPACK_DEBIAN_PACKAGE_DESCRIPTION
         "Boustro compiles two-way nondeterministic finite automata, regular\n"
         "expressions and sets of rules to native recognizers for a language and its\n"
         "complement: an executable, a C++ header, an object, or JIT code.\n"
         "This package holds the command, the library for C and C++, and the Python\n"
         "module.")
  set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/templates/debian/finish.cmake)
  set(CPACK_POST_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/templates/debian/drop_scripts.cmake)
  set(CPACK_BOUSTRO_OVERRIDES ${PROJECT_SOURCE_DIR}/templates/debian/lintian-overrides)
  set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION devel)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/templates/debian/triggers)
  # The default of `compile` runs a C++ compiler.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "g++ | c++-compiler")
  if(TARGET boustro_python)
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", python3")
  endif()
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS graphviz)
  include(CPack)
endif()
