// What -w asks of the text around a match: no letter, digit or underscore stands next to it. As in
// grep, letters are those of Unicode, or of ASCII with --bytes. Bytes that are not UTF-8 are none.
#pragma once

#include "automata/rule_automaton.hpp"

namespace boustro::regex {

LetterSet word_characters(bool bytes);

// Adds states that read any text which does not end in a word character. Returns the last.
State add_word_start(RuleAutomatonBuilder& builder, bool bytes);

// Adds states that accept any text which does not begin with a word character. Returns the first.
State add_word_end(RuleAutomatonBuilder& builder, bool bytes);

}  // namespace boustro::regex
