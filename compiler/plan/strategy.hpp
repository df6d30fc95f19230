// From the machine to packed tables. Only one guess can succeed, and each of B's counting
// procedures has one outcome that does not abort. So the guess gives way to the table that it must
// encode, and the counting to an update of that table.
#pragma once

#include <memory>
#include <optional>

#include "algorithms/guess_search.hpp"
#include "automata/rule_automaton.hpp"
#include "machine/machine.hpp"
#include "plan/plan.hpp"

namespace boustro {

struct LowerOptions {
  std::optional<runtime::Engine> engine = {};  // by default, the cost model's choice
  bool complement = false;
  bool embedded = false;          // the tables will be written out, not used in this process
  bool searches_program = false;  // the machine engine searches B's program, not its table
  std::size_t max_machine_states = limits::default_machine_states;
  runtime::Isa isa = runtime::Isa::detect;
};

Plan lower(const std::shared_ptr<const Machine>& machine, Purpose purpose,
           const LowerOptions& options, Budget& budget);

// For verdicts or rules. Neither needs the machine, which for a large set takes long to build.
Plan lower(const RuleAutomaton& rules, Purpose purpose, const LowerOptions& options,
           Budget& budget);

// For a source that limited_to_one_way would take too long on. It serves verdicts in this process.
Plan lower(const std::shared_ptr<const GuessSearch>& search, const LowerOptions& options,
           Budget& budget);

// What every engine starts from.
Plan plan_with_alphabet(const NormalForm& source, const LowerOptions& options, Budget& budget);

// Fills plan.tables.machine, for the machine engine.
void pack_machine(Plan& plan, const std::shared_ptr<const Machine>& machine,
                  const LowerOptions& options, Budget& budget);

}  // namespace boustro
