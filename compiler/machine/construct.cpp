#include "machine/counting.hpp"
#include "machine/machine.hpp"

namespace boustro {
namespace {

// The size of t(ε): the moves on the left endmarker.
Value first_table_size(const Machine& machine) {
  Value size = 0;
  for (State state = 0; state < machine.n; ++state) {
    machine.for_each_move(state, left_end, [&](State /*target*/, Move /*move*/) { ++size; });
  }
  return size;
}

}  // namespace

Machine construct(NormalForm source, const MachineOptions& options) {
  const bool moves_left = !source.is_one_way();
  Machine machine;
  machine.two_way = options.two_way.value_or(moves_left);
  if (moves_left && !machine.two_way) {
    throw Error("the automaton has left moves, so --construction one-way does not apply to it");
  }
  machine.source = std::move(source);
  machine.n = machine.source.size() + (machine.two_way ? 1 : 0);
  machine.block = machine.two_way ? machine.n * machine.n : machine.n;
  const auto n = static_cast<Value>(machine.n);
  if (machine.two_way) {
    // `accept anywhere` may have added a state to a source that was at the limit.
    check_state_limit(machine.source.size() - (moves_left ? 1 : 0), true);
    if (options.halting && machine.n * (machine.block + 1) > INT32_MAX) {
      throw LimitError("the clock of --halting would pass its limit of 2^31 steps");
    }
    machine.program = two_way_program(n, first_table_size(machine), options.halting);
  } else {
    machine.program = one_way_program(n, static_cast<Value>(machine.source.starts.size()));
  }
  return machine;
}

}  // namespace boustro
