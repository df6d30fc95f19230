// The compact construction of docs/construction.md. It is this project's own, not the paper's.
#pragma once

#include "machine/program.hpp"

namespace boustro {

// Each letter has k bits, and a block of b letters holds one set of states.
Program compact_program(const NormalForm& source, Value b, Value k);

}  // namespace boustro
