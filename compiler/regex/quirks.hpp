// Habits of engines that seldom change a verdict. Stored annotations depend on the tree of a
// pattern, so the tree follows a habit only if some text shows it.
#pragma once

#include "regex/scanner.hpp"
#include "regex/syntax.hpp"

namespace boustro::regex {

// Whether so many rounds of the body can match only if one of them gives up its first match. In a
// possessive count, Python lets none do so.
bool rounds_give_back(Syntax& syntax, NodeId body, std::uint32_t rounds, Budget& budget);

// A search starts between characters, but in ECMAScript without the u flag also between the two
// units of one. Gives a pattern that finds those matches too.
NodeId also_between_surrogates(const Scanner& scanner, Syntax& syntax, NodeId root, Budget& budget);

}  // namespace boustro::regex
