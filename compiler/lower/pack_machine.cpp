// Gives the machine engine B itself: as a bit-packed table or, for the interpreter, as its program.
#include <bit>

#include "lower/lower.hpp"
#include "machine/explicit.hpp"
#include "machine/search.hpp"
#include "runtime/base/bitset.hpp"

namespace boustro {
namespace {

using runtime::u32;
using runtime::u64;
using runtime::Verdict;

struct ProgramSearch {
  std::shared_ptr<const Machine> machine;
  Interpreter interpreter;
  std::size_t memory_limit;
  bool complement;
};

Verdict search_program(const void* program, runtime::Bytes classes, const runtime::u8* bits) {
  const auto& self = *static_cast<const ProgramSearch*>(program);
  Budget budget(self.memory_limit);
  const Outcomes outcomes = search(self.interpreter, {{classes.data, classes.size}, bits}, budget);
  if (outcomes.accepts && outcomes.rejects) {
    throw Error("internal error: B both accepts and rejects a word");
  }
  if (!outcomes.accepts && !outcomes.rejects) {
    return Verdict::invalid;
  }
  return outcomes.accepts != self.complement ? Verdict::accept : Verdict::reject;
}

std::vector<u64> bit_pack(const std::vector<u64>& values, std::size_t width) {
  std::vector<u64> packed(runtime::words_for(values.size() * width) + 1);
  for (std::size_t at = 0; at < values.size(); ++at) {
    const std::size_t offset = at * width % 64;
    packed[at * width / 64] |= values[at] << offset;
    packed[at * width / 64 + 1] |= values[at] >> 1 >> (63 - offset);
  }
  return packed;
}

void pack_table(Plan& plan, const ExplicitMachine& table, bool complement) {
  std::vector<u64> first_move = {0};
  std::vector<u64> moves;
  for (Node state = 0; state < table.graph.size(); ++state) {
    const auto arcs = table.graph.arcs(state);
    auto arc = arcs.begin();
    for (std::size_t symbol = 0; symbol < table.symbols(); ++symbol) {
      for (; arc != arcs.end() && ExplicitMachine::symbol_of(*arc) == symbol; ++arc) {
        moves.push_back(u64{arc->target} << 2 | move_index(ExplicitMachine::move_of(*arc)));
      }
      first_move.push_back(moves.size());
    }
  }
  runtime::MachineTable& packed = plan.tables.machine;
  packed.states = static_cast<u32>(table.graph.size());
  packed.symbols = static_cast<u32>(table.symbols());
  packed.start = ExplicitMachine::start;
  packed.accept = complement ? ExplicitMachine::reject : ExplicitMachine::accept;
  packed.reject = complement ? ExplicitMachine::accept : ExplicitMachine::reject;
  packed.offset_bits = static_cast<u32>(std::bit_width(moves.size()));
  packed.move_bits = static_cast<u32>(std::bit_width(table.graph.size())) + 2;
  packed.first_move = plan.keep(bit_pack(first_move, packed.offset_bits));
  packed.moves = plan.keep(bit_pack(moves, packed.move_bits));
}

}  // namespace

void pack_machine(Plan& plan, const std::shared_ptr<const Machine>& machine,
                  const LowerOptions& options, Budget& budget) {
  if (options.searches_program) {
    plan.tables.machine.search_program = search_program;
    plan.tables.machine.program = plan.own(std::make_shared<const ProgramSearch>(
        ProgramSearch{machine, Interpreter(*machine), budget.limit(), options.complement}));
    return;
  }
  const ExplicitMachine table = make_explicit(*machine, options.max_machine_states, budget);
  Allowance allowance(budget, "packing the table of B");
  allowance.hold(3 * sizeof(u64) *
                 (table.graph.size() * table.symbols() + table.graph.arc_count()));
  pack_table(plan, table, options.complement);
}

}  // namespace boustro
