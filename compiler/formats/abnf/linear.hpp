// Regular expressions that may end in a call of a rule which is still being read. Such a tail call
// is a jump back, and becomes a loop when that rule is complete.
#pragma once

#include <map>
#include <vector>

#include "regex/syntax.hpp"

namespace boustro::abnf {

// The words of `complete`, and for each call the words before it followed by those of its rule.
struct Linear {
  regex::NodeId complete = 0;
  std::map<std::size_t, regex::NodeId> before_call = {};  // by the rule's place among the open ones
};

Linear tail_call(regex::Syntax& syntax, std::size_t rule);
Linear choice(regex::Syntax& syntax, const std::vector<Linear>& options);
Linear sequence(regex::Syntax& syntax, std::vector<regex::NodeId> first, Linear last);

// Removes a rule's calls of itself from its body, by Arden's lemma: X = A X / B is *A B.
Linear solve(regex::Syntax& syntax, std::size_t rule, Linear body);

}  // namespace boustro::abnf
