// What reading a source gives. Patterns are read into a rule automaton, which is all that verdicts
// need. The general automaton, from which the machine B is built, is then made only on request.
#pragma once

#include <functional>
#include <memory>
#include <mutex>

#include "automata/circuit.hpp"
#include "support/fork.hpp"

namespace boustro {

// Warnings that hold only where a source is put to a certain use.
struct Caveats {
  std::vector<std::string> for_lines;     // where each word is a line
  std::vector<std::string> for_prefixes;  // under `longest`
  std::optional<Error> for_lexers = {};   // why generated code cannot have `longest`
};

// A handle: copies are cheap, and threads may share one.
class Source {
 public:
  // The other ways to read the same patterns.
  struct Readings {
    std::function<model::Automaton(Budget&)> automaton;
    std::function<Patterns(Tables, Budget&)> patterns;
    // Empty unless the rules look past their tokens.
    std::function<std::vector<Circuit>(Budget&)> tokens = {};
  };

  Source(model::Automaton automaton);
  Source(Patterns patterns, Readings readings);

  // The rule automaton, or null if the source was not read into one.
  const RuleAutomaton* rules() const {
    return forms_->patterns ? &forms_->patterns->rules : nullptr;
  }
  // If there are any, the rule automaton only names candidates for their rules.
  std::span<const Circuit> circuits() const;
  const Readings& readings() const { return forms_->readings; }
  Source read_again(Tables tables, Budget& budget) const;
  const model::Automaton& automaton(Budget& budget) const;

  const Caveats& caveats() const { return forms_->caveats; }
  // Only a reader calls this, before the source is shared.
  void set_caveats(Caveats caveats) { forms_->caveats = std::move(caveats); }

 private:
  struct Forms {
    std::optional<Patterns> patterns;
    Readings readings;
    Caveats caveats;
    ForkSafeMutex mutex;
    std::optional<model::Automaton> automaton;
  };

  std::shared_ptr<Forms> forms_ = std::make_shared<Forms>();
};

}  // namespace boustro
