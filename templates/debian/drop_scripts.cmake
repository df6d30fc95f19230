# CPack always adds scripts that call ldconfig, where Debian's policy asks for the trigger alone.
set(tree ${CPACK_TEMPORARY_DIRECTORY}-unpacked)
file(REMOVE_RECURSE ${tree})
execute_process(COMMAND dpkg-deb --raw-extract ${CPACK_PACKAGE_FILES} ${tree} COMMAND_ERROR_IS_FATAL ANY)
file(REMOVE ${tree}/DEBIAN/postinst ${tree}/DEBIAN/postrm)
execute_process(COMMAND dpkg-deb --root-owner-group -Zgzip --build ${tree} ${CPACK_PACKAGE_FILES}
                OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
