#include "plan/machine/pack.hpp"

#include "machine/explicit.hpp"
#include "machine/search.hpp"
#include "plan/alphabet.hpp"
#include "runtime/base/bitset.hpp"
#include "runtime/engines/machine/record.hpp"

namespace boustro {
namespace {

using runtime::u32;
using runtime::u64;
using runtime::Verdict;

// Both searches have a budget of their own, as the plan may outlive the compilation.
class ProgramSearch final : public runtime::WordSearch {
 public:
  ProgramSearch(std::shared_ptr<const Machine> machine, std::size_t memory_limit)
      : machine_(std::move(machine)), budget_(memory_limit), interpreter_(*machine_, budget_) {}

  Verdict run(runtime::Bytes classes, const runtime::u8* bits) const override {
    Budget budget(budget_.limit());
    const Outcomes outcomes = search(
        interpreter_, {{classes.data, classes.size}, bits, machine_->scheme.guess_bits}, budget);
    if (outcomes.accepts && outcomes.rejects) {
      throw Error("internal error: B both accepts and rejects a word");
    }
    if (!outcomes.accepts && !outcomes.rejects) {
      return Verdict::invalid;
    }
    return outcomes.accepts ? Verdict::accept : Verdict::reject;
  }

 private:
  std::shared_ptr<const Machine> machine_;
  Budget budget_;
  Interpreter interpreter_;
};

class SourceSearch final : public runtime::WordSearch {
 public:
  SourceSearch(std::shared_ptr<const LimitedSearch> search, std::size_t memory_limit)
      : search_(std::move(search)), memory_limit_(memory_limit) {}

  Verdict run(runtime::Bytes classes, const runtime::u8* /*bits*/) const override {
    Budget budget(memory_limit_);
    const std::vector<Symbol> word(classes.begin(), classes.end());
    return search_->run(word, budget).accepts ? Verdict::accept : Verdict::reject;
  }

 private:
  std::shared_ptr<const LimitedSearch> search_;
  std::size_t memory_limit_;
};

std::vector<u64> bit_pack(const std::vector<u64>& values, std::size_t width) {
  std::vector<u64> packed(runtime::words_for(values.size() * width) + 1);
  for (std::size_t at = 0; at < values.size(); ++at) {
    const std::size_t offset = at * width % 64;
    packed[at * width / 64] |= values[at] << offset;
    packed[at * width / 64 + 1] |= values[at] >> 1 >> (63 - offset);
  }
  return packed;
}

runtime::MachineTable pack_table(Plan& plan, const ExplicitMachine& table, Budget& budget) {
  Allowance allowance(budget, "packing the table of B");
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
  runtime::MachineTable packed;
  packed.states = static_cast<u32>(table.graph.size());
  packed.symbols = static_cast<u32>(rows.size());
  packed.roaming = static_cast<u32>(table.roaming);
  packed.start = ExplicitMachine::start;
  packed.accept = ExplicitMachine::accept;
  packed.reject = ExplicitMachine::reject;
  packed.offset_bits = static_cast<u32>(std::bit_width(moves.size()));
  packed.move_bits = static_cast<u32>(std::bit_width(table.graph.size())) + 2;
  packed.first_move = plan.keep(bit_pack(first_move, packed.offset_bits));
  packed.moves = plan.keep(bit_pack(moves, packed.move_bits));
  return packed;
}

void keep_table(Plan& plan, runtime::MachineTable table, const NormalForm& letters) {
  table.class_of = pack_class_of(plan, letters);
  plan.machine = plan.keep_record(table);
  plan.add(Part::machine);
}

}  // namespace

void pack_machine(Plan& plan, const std::shared_ptr<const Machine>& machine, const Options& options,
                  Target target, Budget& budget) {
  if (target == Target::this_process && options.backend != Backend::jit) {
    plan.search = std::make_shared<const ProgramSearch>(machine, budget.limit());
    return keep_table(plan, {}, machine->source);
  }
  const ExplicitMachine table = make_explicit(*machine, options.max_states, budget);
  keep_table(plan, pack_table(plan, table, budget), machine->source);
}

void pack_limited_search(Plan& plan, const std::shared_ptr<const LimitedSearch>& search,
                         Budget& budget) {
  plan.search = std::make_shared<const SourceSearch>(search, budget.limit());
  keep_table(plan, {}, NormalForm::over(search->moves().letters()));
}

}  // namespace boustro
