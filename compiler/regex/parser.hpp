// Reads a pattern into a tree.
#pragma once

#include "regex/dialect.hpp"
#include "regex/syntax.hpp"
#include "source/reader.hpp"

namespace boustro::regex {

// The pattern is a part of the context's text.
using Parse = Pattern (*)(const ReadContext& context, std::string_view pattern, Syntax& syntax);

// In just this dialect.
Pattern parse_as(const Dialect& dialect, const ReadContext& context, std::string_view pattern,
                 Syntax& syntax);

// In the dialect of the context's options. If none is named, an error lists those that would do.
Pattern parse(const ReadContext& context, std::string_view pattern, Syntax& syntax);

}  // namespace boustro::regex
