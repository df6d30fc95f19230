# Finds the names that the standard headers of a generated header take at global scope, by asking
# the compiler for a namespace of each identifier in them. It writes them as a C++ string.
set(includes "#include <string_view>\n#include \"runtime/calls/stream.hpp\"\n")
set(compile ${COMPILER} -std=gnu++17 -I${ROOT})
file(WRITE ${OUTPUT}.cpp "${includes}")
execute_process(COMMAND ${compile} -E -dD -P ${OUTPUT}.cpp OUTPUT_VARIABLE text
                COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "[A-Za-z0-9_]+" names "${text}")
list(FILTER names INCLUDE REGEX "^[A-Za-z]")
list(REMOVE_DUPLICATES names)

list(TRANSFORM names REPLACE "^.+$" "#line 1 \"name:\\0\"\nnamespace \\0::detail {}\n" OUTPUT_VARIABLE lines)
list(JOIN lines ";" lines)
string(REPLACE "\n;" ";\n" lines "${lines}")
file(WRITE ${OUTPUT}.cpp "${includes}${lines}")
if(COMPILER_ID MATCHES Clang)
  list(APPEND compile -ferror-limit=0)
endif()
execute_process(COMMAND ${compile} -w -fsyntax-only ${OUTPUT}.cpp ERROR_VARIABLE errors)
string(REGEX MATCHALL "name:[A-Za-z0-9_]+:1:[0-9]+: (error|note: in expansion)" taken "${errors}")
list(TRANSFORM taken REPLACE "^name:([A-Za-z0-9_]+):.*" "\" \\1\"")
list(REMOVE_DUPLICATES taken)
list(JOIN taken "\n" taken)
file(WRITE ${OUTPUT} "${taken}\n\" \"\n")
