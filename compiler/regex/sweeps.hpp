// One pattern as an automaton, for annotations and B. Conditions on the whole word become sweeps
// (run, rewind, run), so that their sizes add where a one-way automaton would multiply them.
#pragma once

#include "regex/parser.hpp"

namespace boustro::regex {

// The context's whole text is the pattern. Stored annotations depend on every state of the result.
model::Automaton translate(const ReadContext& context, Parse parse_text);

}  // namespace boustro::regex
