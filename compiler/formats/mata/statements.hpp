// The lines of a Mata file, as tokens.
#pragma once

#include <functional>

#include "formats/readers.hpp"

namespace boustro::mata {

struct Token {
  std::string text;
  std::string_view where;

  // A quoted token is never a keyword or an operator.
  bool is(std::string_view keyword) const { return equals_ignoring_case(where, keyword); }
};

using Line = std::vector<Token>;

bool opens_bits(const Token& header);
bool holds_formula(const Line& line);

// Calls `visit` with the tokens of each line. A backslash at its end continues a line.
void for_each_statement(const ReadContext& context, const std::function<void(const Line&)>& visit);

}  // namespace boustro::mata
