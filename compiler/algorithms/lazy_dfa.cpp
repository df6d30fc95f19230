#include "algorithms/lazy_dfa.hpp"

namespace boustro {

LazyDfa::LazyDfa(const SymbolAutomaton& source, Simplify simplify)
    : step_(source, LTableStep::Keep::language), simplify_(std::move(simplify)) {
  Entries none;
  Entries first = step_.start();
  number(none);
  start_ = number(first);
}

State LazyDfa::number(Entries& entries) {
  if (simplify_) {
    simplify_(entries);
  }
  const auto [state, is_new] = sets_.intern(entries);
  if (is_new) {
    is_final_.push_back(step_.accepts(entries));
    arcs_.emplace_back();
    arc_bytes_ += 2 * sizeof arcs_.back();
  }
  return state;
}

const std::vector<Graph::Arc>& LazyDfa::arcs(State state) {
  std::optional<std::vector<Graph::Arc>>& known = arcs_[state];
  if (known) {
    return *known;
  }
  std::vector<Symbol> letters = step_.expand(sets_[state]);
  std::ranges::sort(letters);
  std::vector<Graph::Arc>& result = known.emplace();
  for (const Symbol letter : letters) {
    if (const State target = number(step_.successor(letter)); target != dead) {
      result.push_back({letter, target});
    }
  }
  arc_bytes_ += result.capacity() * sizeof(Graph::Arc);
  return result;
}

State LazyDfa::next(State state, Symbol letter) {
  const std::vector<Graph::Arc>& all = arcs(state);
  const auto found = std::ranges::lower_bound(all, letter, {}, &Graph::Arc::label);
  return found != all.end() && found->label == letter ? found->target : dead;
}

}  // namespace boustro
