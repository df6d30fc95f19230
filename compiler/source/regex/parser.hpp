#pragma once

#include "source/reader.hpp"
#include "source/regex/syntax.hpp"

namespace boustro::regex {

// RE2's syntax and the four lookarounds. The pattern is a part of the context's text.
Pattern parse(const ReadContext& context, std::string_view pattern, Syntax& syntax);

}  // namespace boustro::regex
