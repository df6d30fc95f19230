// The regular operations on languages. Where two-way automata are closed under one at a small cost,
// it keeps them two-way, as making them one-way may take exponentially many states.
#pragma once

#include "automata/language_form.hpp"

namespace boustro {

enum class Combination : std::uint8_t { either, both, first_only, one_then_other };

// The alphabet is the union of the two. If they cut words into letters differently, it is bytes.
model::Automaton combine(const LanguageForm& first, const LanguageForm& second, Combination how,
                         Budget& budget);

// A deterministic automaton if that is small, and else the branching construction if that can be
// listed.
model::Automaton complement_of(const LanguageForm& source, Budget& budget);

model::Automaton star_of(const LanguageForm& source, Budget& budget);
model::Automaton reverse_of(const LanguageForm& source, Budget& budget);
// The minimal complete deterministic automaton.
model::Automaton minimal_of(const LanguageForm& source, Budget& budget);

}  // namespace boustro
