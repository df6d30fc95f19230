// The labels of @NFA-bits: formulas of ! & | ( ) \true \false over the variables a0, a1 and so on.
// Each stands for the set of bit vectors that satisfy it.
#pragma once

#include <set>

#include "formats/mata/statements.hpp"

namespace boustro::mata {

// Adds the numbers of the variables that the token names.
void collect_variables(const SourceText& source, const Token& token,
                       std::set<std::uint32_t>& variables);

LetterSet satisfying_letters(const SourceText& source, const Token& formula,
                             const Variables& variables);

}  // namespace boustro::mata
