// Names that generated C and C++ can use.
#pragma once

#include <string>
#include <string_view>

namespace boustro {

// Gives an error that says why, unless generated C and C++ can use the name.
void check_name(const std::string& name);

// A usable name that is close to the given one.
std::string safe_name(std::string_view wish);

}  // namespace boustro
