# Writes OUTPUT, a C++ file whose function FUNCTION gives the contents of FILES by their paths
# below ROOT. Run with cmake -P.
string(REPLACE "|" ";" FILES "${FILES}")
set(entries "")
foreach(file IN LISTS FILES)
  file(READ "${ROOT}/${file}" digits HEX)
  string(LENGTH "${digits}" length)
  math(EXPR size "${length} / 2")
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${digits}")
  string(APPEND entries "      {\"${file}\", {\"${escaped}\", ${size}}},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include <map>

#include \"backend/embedded.hpp\"
#include \"boustro/error.hpp\"

std::string_view boustro::${FUNCTION}(std::string_view path) {
  static const std::map<std::string_view, std::string_view> files = {
${entries}  };
  const auto file = files.find(path);
  if (file == files.end()) {
    throw Error(\"internal error: no file \" + std::string(path) + \" is built in\");
  }
  return file->second;
}
")
