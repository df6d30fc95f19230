# Adds what Debian's policy asks of a package to the files that CPack has staged.
set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${share}/doc/boustro/changelog
     "boustro (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
     "  * Built from the sources; their git history lists the changes.\n\n"
     " -- ${CPACK_PACKAGE_CONTACT}  ${date}\n")
execute_process(COMMAND gzip -9nf ${share}/doc/boustro/changelog ${share}/man/man1/boustro.1
                COMMAND_ERROR_IS_FATAL ANY)
configure_file(${CPACK_BOUSTRO_OVERRIDES} ${share}/lintian/overrides/boustro COPYONLY
               NO_SOURCE_PERMISSIONS)
# Debian has one folder for the modules of any Python 3, and the loader finds the library unaided.
set(lib ${CPACK_TEMPORARY_DIRECTORY}/usr/lib)
file(GLOB python ${lib}/python3.*)
if(python)
  file(RENAME ${python} ${lib}/python3)
  file(RENAME ${lib}/python3/site-packages ${lib}/python3/dist-packages)
  file(GLOB module ${lib}/python3/dist-packages/boustro/*.so)
  file(RPATH_REMOVE FILE ${module})
endif()
# A cross-compiling pkg-config does not look in lib/pkgconfig.
if(EXISTS ${lib}/pkgconfig)
  file(RENAME ${lib}/pkgconfig ${share}/pkgconfig)
endif()
execute_process(COMMAND chmod -R go-w,a+rX ${CPACK_TEMPORARY_DIRECTORY}/usr COMMAND_ERROR_IS_FATAL ANY)
