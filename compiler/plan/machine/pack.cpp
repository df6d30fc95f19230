// Gives the machine engine B itself: as a bit-packed table or, for the interpreter, as its program.
#include <bit>

#include "machine/explicit.hpp"
#include "machine/search.hpp"
#include "plan/alphabet.hpp"
#include "plan/strategy.hpp"
#include "runtime/base/bitset.hpp"

namespace boustro {
namespace {

using runtime::u32;
using runtime::u64;
using runtime::Verdict;

struct ProgramSearch {
  ProgramSearch(std::shared_ptr<const Machine> of, std::size_t memory_limit, bool complemented)
      : machine(std::move(of)),
        budget(memory_limit),
        interpreter(*machine, budget),
        complement(complemented) {}

  std::shared_ptr<const Machine> machine;
  Budget budget;  // of its own, as the plan may outlive the compilation
  Interpreter interpreter;
  bool complement;
};

Verdict search_program(const void* program, runtime::Bytes classes, const runtime::u8* bits) {
  const auto& self = *static_cast<const ProgramSearch*>(program);
  Budget budget(self.budget.limit());
  const Outcomes outcomes =
      search(self.interpreter,
             {{classes.data, classes.size}, bits, self.machine->scheme.guess_bits}, budget);
  if (outcomes.accepts && outcomes.rejects) {
    throw Error("internal error: B both accepts and rejects a word");
  }
  if (!outcomes.accepts && !outcomes.rejects) {
    return Verdict::invalid;
  }
  return outcomes.accepts != self.complement ? Verdict::accept : Verdict::reject;
}

struct SourceSearch {
  std::shared_ptr<const GuessSearch> search;
  std::size_t memory_limit;
  bool complement;
};

Verdict search_guesses(const void* program, runtime::Bytes classes, const runtime::u8* /*bits*/) {
  const auto& self = *static_cast<const SourceSearch*>(program);
  Budget budget(self.memory_limit);
  const bool accepts = self.search->accepts({classes.data, classes.size}, budget);
  return accepts != self.complement ? Verdict::accept : Verdict::reject;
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

void pack_table(Plan& plan, const ExplicitMachine& table, bool complement, Allowance& allowance) {
  std::vector<u64> first_move = {0};
  std::vector<u64> moves;
  std::vector<std::vector<u64>> rows(table.classes * table.guesses() + 2);
  for (Node state = 0; state < table.graph.size(); ++state) {
    for (const Graph::Arc& arc : table.graph.arcs(state)) {
      table.for_each_cell(arc, [&](Symbol symbol, u32 guess) {
        const u64 move = u64{arc.target} << 2 | move_index(ExplicitMachine::move_of(arc));
        if (symbol < left_end) {
          rows[symbol * table.guesses() + guess].push_back(move);
        } else if (guess == 0) {
          rows[rows.size() - 2 + symbol - left_end].push_back(move);
        }
      });
    }
    for (std::vector<u64>& row : rows) {
      moves.insert(moves.end(), row.begin(), row.end());
      first_move.push_back(moves.size());
      row.clear();
    }
    allowance.hold(footprint(first_move) + footprint(moves));
  }
  runtime::MachineTable& packed = plan.tables.machine;
  packed.states = static_cast<u32>(table.graph.size());
  packed.symbols = static_cast<u32>(rows.size());
  packed.roaming = static_cast<u32>(table.roaming);
  packed.start = ExplicitMachine::start;
  packed.accept = complement ? ExplicitMachine::reject : ExplicitMachine::accept;
  packed.reject = complement ? ExplicitMachine::accept : ExplicitMachine::reject;
  packed.offset_bits = static_cast<u32>(std::bit_width(moves.size()));
  packed.move_bits = static_cast<u32>(std::bit_width(table.graph.size())) + 2;
  packed.first_move = plan.keep(bit_pack(first_move, packed.offset_bits));
  packed.moves = plan.keep(bit_pack(moves, packed.move_bits));
}

}  // namespace

Plan lower(const std::shared_ptr<const GuessSearch>& search, const LowerOptions& options,
           Budget& budget) {
  Plan plan = plan_with_alphabet(search->letters(), options, budget);
  plan.tables.engine = runtime::Engine::machine;
  plan.reason = "the source guesses, and its one-way form would take long to build";
  runtime::MachineTable& machine = plan.tables.machine;
  machine.class_of = pack_class_of(plan, search->letters());
  machine.search_program = search_guesses;
  machine.program = plan.own(std::make_shared<const SourceSearch>(
      SourceSearch{search, budget.limit(), options.complement}));
  return plan;
}

void pack_machine(Plan& plan, const std::shared_ptr<const Machine>& machine,
                  const LowerOptions& options, Budget& budget) {
  plan.tables.machine.class_of = pack_class_of(plan, machine->source);
  if (options.searches_program) {
    plan.tables.machine.search_program = search_program;
    plan.tables.machine.program = plan.own(
        std::make_shared<const ProgramSearch>(machine, budget.limit(), options.complement));
    return;
  }
  const ExplicitMachine table = make_explicit(*machine, options.max_machine_states, budget);
  Allowance allowance(budget, "packing the table of B");
  pack_table(plan, table, options.complement, allowance);
}

}  // namespace boustro
