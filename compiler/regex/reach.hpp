// What each expression may read, as far as warnings need it. Lengths are in letters, and all
// measures are found in one pass from the leaves up.
#pragma once

#include "regex/syntax.hpp"

namespace boustro::regex {

struct Reach {
  static constexpr std::uint64_t endless = UINT32_MAX;

  std::uint64_t shortest = 0;
  std::uint64_t longest = 0;
  std::uint64_t overhang = 0;  // how far a lookahead may see past the end of the match
  bool commits = false;        // it has an atomic group
  bool needs_lf = false;       // every word with a match has an LF
};

// By node, up to this one.
std::vector<Reach> reaches(const Syntax& syntax, NodeId last);

}  // namespace boustro::regex
