// Files that the build puts into the binary, and the filling of templates.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace boustro {

// A file of runtime/ or templates/, by its path from the project's root.
std::string_view embedded_text(std::string_view path);

// The runtime, compiled to LLVM bitcode.
std::string_view embedded_bitcode(std::string_view path);

// Replaces each @KEY@ in templates/NAME. Values are not searched again, so users' text stays text.
std::string fill_template(std::string_view name,
                          const std::map<std::string_view, std::string>& values);

}  // namespace boustro
