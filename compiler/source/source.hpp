// What reading a source gives. Patterns are read into a rule automaton, which is all that verdicts
// need. The general automaton, from which the machine B is built, is then made only on request.
#pragma once

#include <functional>
#include <memory>
#include <mutex>

#include "automata/rule_automaton.hpp"
#include "support/fork.hpp"

namespace boustro {

// Warnings that hold only where a source is put to a certain use.
struct Caveats {
  std::vector<std::string> for_lines;     // where each word is a line
  std::vector<std::string> for_prefixes;  // under `longest`
};

// A handle: copies are cheap, and threads may share one.
class Source {
 public:
  using Translation = std::function<model::Automaton(Budget&)>;

  Source(model::Automaton automaton);
  Source(RuleAutomaton rules, Translation translation);

  // The rule automaton, or null if the source was not read into one.
  const RuleAutomaton* rules() const { return forms_->rules ? &*forms_->rules : nullptr; }
  const model::Automaton& automaton(Budget& budget) const;

  const Caveats& caveats() const { return forms_->caveats; }
  // Only a reader calls this, before the source is shared.
  void set_caveats(Caveats caveats) { forms_->caveats = std::move(caveats); }

 private:
  struct Forms {
    std::optional<RuleAutomaton> rules;
    Translation translation;
    Caveats caveats;
    ForkSafeMutex mutex;
    std::optional<model::Automaton> automaton;
  };

  std::shared_ptr<Forms> forms_ = std::make_shared<Forms>();
};

}  // namespace boustro
