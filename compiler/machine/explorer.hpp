// Lists the states of B that are reachable on some annotated word, with their moves.
#pragma once

#include "machine/explicit.hpp"
#include "machine/interpreter.hpp"

namespace boustro {

// Fills table.graph, for the table's classes and guesses. False if there are too many states.
bool explore(const Machine& machine, const Interpreter& interpreter, std::size_t max_states,
             ExplicitMachine& table, Budget& budget);

}  // namespace boustro
