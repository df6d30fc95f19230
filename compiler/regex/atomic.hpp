// Atomic groups, which keep only the first match that a backtracking engine finds.
//
// Such an engine tries the options of each choice in order. So the first match takes a later option
// only where no earlier one can reach the end of the group, and that is a negative lookahead
// (Berglund, van der Merwe, Watson and Weideman, 2017). The group is built twice: a plain copy in
// which the lookaheads run, and the real one, whose later options they guard. (?>ab|a) becomes
// ab|(?!ab)a.
#pragma once

#include "regex/thompson.hpp"

namespace boustro::regex {

void connect_atomic(ThompsonBuilder& builder, NodeId group, State from, State to);

}  // namespace boustro::regex
