// Anchors and word boundaries. Each is written as lookarounds, so the translation knows no others.
#pragma once

#include "regex/scanner.hpp"
#include "regex/syntax.hpp"

namespace boustro::regex {

// The assertion that comes next, if one does.
std::optional<NodeId> take_assertion(Scanner& scanner, Syntax& syntax);

}  // namespace boustro::regex
