// Formats of other tools that we do not read. Naming one helps more than an error about its first
// line as a .2nfa file.
#pragma once

#include "source/source_text.hpp"

namespace boustro {

// Gives an error that names the format, if the text looks like one of them.
void refuse_foreign_format(const SourceText& source, std::string_view first_statement);

}  // namespace boustro
