// Chooses how a call will run. This is the one place that picks an engine, and the reason that it
// gives is the one that `info` prints. The costs that it weighs are in cost_model.hpp.
//
// Only one guess of B can succeed, and each of B's counting procedures has one outcome that does
// not abort. So most engines drop the guess for the subset or L-table that it must spell, and the
// counting for an update of that.
#pragma once

#include "plan/bit_streams/program.hpp"
#include "plan/filter/pack.hpp"
#include "plan/forms.hpp"
#include "plan/plan.hpp"

namespace boustro {

// The choice, with what had to be built to make it. `pack` turns it into a plan.
struct Strategy {
  Forms* source = nullptr;            // the forms that it is made from
  Engine engine = Engine::automatic;  // stays so if no engine can serve the call
  std::string reason;

  bool annotates = false;              // or else it may forget what does not matter to verdicts
  bool searches_source = false;        // the machine engine searches the source, and not B
  NormalForm automaton;                // what the engine runs; its alphabet, at least
  std::optional<RuleAutomaton> rules;  // the same, for the sparse engine and the filter
  ByteSet first_bytes = ~ByteSet();    // those that a word of the source can begin with

  std::span<const Circuit> circuits;  // for the bimachine
  std::vector<Circuit> tokens;        // the same, under `longest`

  Plan update;                        // for the bits, lazy and machine engines
  std::optional<Dfa> dfa;             // for the dfa engine, over symbols
  std::optional<Dfa> line_dfa;        // the same over lines
  std::vector<std::uint64_t> blocks;  // that its moves put out

  // What stands in front of the engine, where that pays.
  std::optional<FilterDesign> filter;
  std::optional<StreamProgram> bit_streams;
};

// The first rung is the least that can answer, and takes almost no time to build. The top has the
// tables and the filter that make it fast.
enum class Rung : std::uint8_t { first, top };

// Whether the rungs differ. They do for patterns, unless the options name an engine or a back end.
bool has_first_rung(const Forms& source);

Strategy choose_strategy(Forms& source, Call call, Target target, Rung rung = Rung::top);

// The forms for generated code that is to have a stream. That cannot keep a whole word, so where
// the bimachine would, these are the tables if they fit.
Forms& choose_for_streams(Forms& source);

}  // namespace boustro
