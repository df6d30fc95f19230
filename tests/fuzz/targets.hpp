// The fuzz targets. Each takes any bytes, and aborts if the product breaks a promise on them.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace boustro::fuzz {

using Target = void (*)(std::string_view input);

// By name. The inputs in cases/NAME seed a target, and the tests replay them.
const std::map<std::string, Target>& targets();

}  // namespace boustro::fuzz
