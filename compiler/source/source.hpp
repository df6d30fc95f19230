// What reading a source gives. Patterns are read into a rule automaton, which is all that verdicts
// need. The general automaton, from which the machine B is built, is then made only on request.
#pragma once

#include <functional>
#include <memory>
#include <mutex>

#include "automata/rule_automaton.hpp"

namespace boustro {

// A handle: copies are cheap, and threads may share one.
class Source {
 public:
  using Translation = std::function<model::Automaton(Budget&)>;

  Source(model::Automaton automaton);
  Source(RuleAutomaton rules, Translation translation);

  // The rule automaton, or null if the source was not read into one.
  const RuleAutomaton* rules() const { return forms_->rules ? &*forms_->rules : nullptr; }
  const model::Automaton& automaton(Budget& budget) const;

 private:
  struct Forms {
    std::optional<RuleAutomaton> rules;
    Translation translation;
    std::mutex mutex;
    std::optional<model::Automaton> automaton;
  };

  std::shared_ptr<Forms> forms_ = std::make_shared<Forms>();
};

}  // namespace boustro
