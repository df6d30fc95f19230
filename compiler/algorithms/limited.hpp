// The forms of a source that may write or guess. Such a source becomes the one-way automaton of its
// reachable pairs (limited_pairs.hpp), with equivalent pairs merged.
#pragma once

#include "algorithms/normalize.hpp"
#include "support/effort.hpp"

namespace boustro {

constexpr const char* limited_conversion = "turning the limited automaton into a one-way one";

// About a second's work, after which a caller that can search words does that instead.
constexpr std::size_t patient_work = 200'000'000;

// As in normalize.hpp, but for any source.
NormalForm normal_form(const model::Automaton& automaton, Budget& budget);
LanguageForm language_form(const model::Automaton& automaton, Budget& budget);

// The same with a limit on work, which only a source that writes or guesses can meet.
OrTooLarge<NormalForm> normal_form(const model::Automaton& automaton, std::size_t most_work,
                                   Budget& budget);
OrTooLarge<LanguageForm> language_form(const model::Automaton& automaton, std::size_t most_work,
                                       Budget& budget);

}  // namespace boustro
