// The minimal deterministic automaton over bytes that tells which rule holds after each prefix.
// `longest` and `viable` run on it, and so does all of a small header.
#pragma once

#include "plan/forms.hpp"
#include "plan/plan.hpp"

namespace boustro {

// Both are too large past this many entries, or with states beyond 16 bits. Only the second tells
// invalid words from rejected ones.
OrTooLarge<Dfa> prefix_dfa(Forms& source, std::size_t most_entries);
OrTooLarge<Dfa> whole_word_dfa(Forms& source, std::size_t most_entries);

void pack_prefixes(Plan& plan, const Dfa& dfa);

}  // namespace boustro
