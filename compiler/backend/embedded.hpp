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

using TemplateValues = std::map<std::string, std::string, std::less<>>;

// Replaces each @KEY@ in templates/NAME. Values are not searched again, so users' text stays text.
// The lines between @if KEY@ and @end@ are left out if that value is empty.
std::string fill_template(std::string_view name, const TemplateValues& values);

}  // namespace boustro
