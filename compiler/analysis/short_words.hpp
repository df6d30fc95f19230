// The short words of a source that writes or guesses, found by searching each word in turn. That
// takes time exponential in their length, but needs no one-way form.
#pragma once

#include "algorithms/limited_search.hpp"
#include "automata/language_form.hpp"

namespace boustro {

// A tree of the words of the language, or of the complement, whose length lies in this range.
// Nothing if the searches take more than `work_left`, which they lower.
std::optional<LanguageForm> words_by_search(const LimitedSearch& search, bool complement,
                                            std::size_t least_length, std::size_t most_length,
                                            std::size_t& work_left, Budget& budget);

// An automaton that agrees with the source on the words of up to this length.
LanguageForm language_up_to(const model::Automaton& source, std::size_t length, Budget& budget);

}  // namespace boustro
