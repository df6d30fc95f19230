// Removes the empty moves and the lookarounds from Thompson's automaton.
//
// A lookahead cannot be decided where it stands. So a state of the result also carries a
// condition on the rest of the word: states of lookaheads' bodies from which it must match, or must
// not. After the a of (?!ab)a.*, that is "no match from the state before b".
//
// A lookbehind needs a *history*: the states that its body has reached from all earlier positions.
// Each of them holds under a condition on the rest of the word, since the body may have lookaheads.
// Without lookarounds, both additions are empty.
#include "regex/one_way.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <map>
#include <utility>

#include "regex/formula.hpp"
#include "regex/thompson.hpp"
#include "support/interner.hpp"

namespace boustro::regex {
namespace {

using Arc = Thompson::Arc;
// States of Thompson's automaton, each with the condition under which a path is in it.
using Threads = std::map<State, Formula>;

// What finding a state in such a map costs, with the formulas that are copied.
constexpr std::size_t steps_per_thread = 48;

bool reads_letter(const Arc& arc) {
  return arc.kind == Arc::Kind::letters;
}

struct Automaton {
  Thompson parts;
  std::vector<SymbolSet> symbols;  // by label
};

// One step of the construction: from a history, on one symbol. A look that this symbol does not
// decide becomes a formula, which the rest of the word must satisfy. It recurses from a look into
// those inside it, which the limit on nesting bounds.
class Step {
 public:
  Step(const Automaton& automaton, const Threads& history, Symbol symbol)
      : automaton_(automaton), history_(history), symbol_(symbol) {}

  // Follows the moves that read nothing.
  Threads close(Threads threads) {
    std::vector<State> todo;
    for (const auto& thread : threads) {
      if (!std::ranges::all_of(automaton_.parts.arcs[thread.first], reads_letter)) {
        todo.push_back(thread.first);
      }
    }
    while (!todo.empty()) {
      const State from = todo.back();
      todo.pop_back();
      spend(steps_per_thread);
      for (const Arc& arc : automaton_.parts.arcs[from]) {
        if (reads_letter(arc)) {
          continue;
        }
        const Formula condition = threads[from] && guard(arc);
        if (!condition.is_false() && threads[arc.to].widen(condition)) {
          todo.push_back(arc.to);
        }
      }
    }
    return threads;
  }

  Threads advance(const Threads& closed) const {
    Threads next;
    spend(closed.size() * steps_per_thread / 4);
    for (const auto& [state, condition] : closed) {
      for (const Arc& arc : automaton_.parts.arcs[state]) {
        if (arc.kind == Arc::Kind::letters && automaton_.symbols[arc.label][symbol_] &&
            !condition.is_false()) {
          next[arc.to].widen(condition);
        }
      }
    }
    return next;
  }

  Formula after_symbol(std::span<const Literal> term) {
    Formula all = Formula::truth();
    for (const Literal literal : term) {
      all = all && (literal % 2 == 0 ? matches_from(literal / 2) : !matches_from(literal / 2));
    }
    return all;
  }

  Threads next_history() {
    Threads next;
    for (std::uint32_t condition = 0; condition < automaton_.parts.conditions.size(); ++condition) {
      if (automaton_.parts.conditions[condition].behind) {
        next.merge(advance(behind(condition)));
      }
    }
    return next;
  }

 private:
  const Formula& matches_from(State state) {
    if (const auto known = ahead_.find(state); known != ahead_.end()) {
      return known->second;
    }
    const Threads closed = close({{state, Formula::truth()}});
    Formula any;
    for (const auto& [reached, condition] : closed) {
      any.widen(automaton_.parts.is_end[reached] ? condition : Formula());
    }
    for (const auto& [next, condition] : advance(closed)) {
      any.widen(automaton_.parts.is_end[next] ? condition : condition && Formula(2 * next));
    }
    return ahead_[state] = std::move(any);
  }

  // A lookbehind's body starts afresh at every position.
  Threads& behind(std::uint32_t condition) {
    if (const auto known = behind_.find(condition); known != behind_.end()) {
      return known->second;
    }
    Threads threads = {{automaton_.parts.conditions[condition].start, Formula::truth()}};
    for (const auto& [state, formula] : history_) {
      if (automaton_.parts.owners[state] != condition) {
        continue;
      }
      for (const Term& term : formula.terms()) {
        threads[state].widen(after_symbol(term));
      }
    }
    Threads closed = close(std::move(threads));
    return behind_[condition] = std::move(closed);
  }

  Formula guard(const Arc& arc) {
    if (arc.kind == Arc::Kind::empty) {
      return Formula::truth();
    }
    const Thompson::Part& body = automaton_.parts.conditions[arc.label];
    const Formula& holds = body.behind ? behind(arc.label)[body.end] : matches_from(body.start);
    return arc.kind == Arc::Kind::holds ? holds : !holds;
  }

  const Automaton& automaton_;
  const Threads& history_;
  Symbol symbol_;
  std::map<State, Formula> ahead_;
  std::map<std::uint32_t, Threads> behind_;
};

class Elimination {
 public:
  Elimination(Thompson parts, Budget& budget)
      : automaton_{std::move(parts), {}},
        budget_(budget),
        allowance_(budget, "translating the pattern"),
        visited_(automaton_.parts.arcs.size(), no_node) {
    result_.alphabet.add(LetterSet::bytes());
    LetterClasses partition = partition_letters(LetterSet::bytes(), automaton_.parts.labels.all());
    result_.classes = std::move(partition.classes);
    for (const auto& classes : partition.contents) {
      SymbolSet& symbols = automaton_.symbols.emplace_back();
      std::ranges::for_each(classes, [&](Symbol symbol) { symbols.set(symbol); });
    }
    has_history_ = std::ranges::any_of(automaton_.parts.conditions, &Thompson::Part::behind);
  }

  NormalForm run() {
    result_.starts = {number(automaton_.parts.rules[0].start, number(Threads()), {})};
    for (State state = 0; state < result_.size(); ++state) {
      std::vector<Edge> edges = expand(state);
      join_parallel(edges);
      extra_bytes_ += edges.size() * sizeof(Edge);
      result_.edges[state].assign(edges.begin(), edges.end());
      allowance_.hold(states_.bytes() + histories_.bytes() + footprint(result_.edges) +
                      footprint(result_.names) + extra_bytes_);
    }
    return std::move(result_);
  }

 private:
  using StepsBySymbol = std::array<std::pair<Step, std::uint32_t>*, right_end + 1>;

  // What the moves that read nothing reach, whatever their conditions.
  struct Reach {
    std::vector<Arc> letters;
    bool ends = false;
    bool looks = false;
  };

  State number(State state, std::uint32_t history, const Term& term) {
    key_.assign({state, history});
    key_.insert(key_.end(), term.begin(), term.end());
    const auto [id, is_new] = states_.intern(key_);
    if (is_new) {
      budget_.check_states(states_.size());
      result_.add_state("", false);
    }
    return id;
  }

  std::uint32_t number(Threads history) {
    std::vector<std::uint32_t> key;
    for (const auto& [state, formula] : history) {
      for (const Term& term : formula.terms()) {
        key.insert(key.end(), {state, static_cast<std::uint32_t>(term.size())});
        key.insert(key.end(), term.begin(), term.end());
      }
    }
    const auto [id, is_new] = histories_.intern(key);
    if (is_new) {
      extra_bytes_ += thread_bytes * history.size() + sizeof(StepsBySymbol);
      steps_.emplace_back();
      threads_.push_back(std::move(history));
    }
    return id;
  }

  // The step, and the number of the history after it.
  std::pair<Step, std::uint32_t>& step(std::uint32_t history, Symbol symbol) {
    if (steps_[history][symbol] == nullptr) {
      auto& [next, after] = all_steps_.emplace_back(Step(automaton_, threads_[history], symbol), 0);
      steps_[history][symbol] = &all_steps_.back();
      after = number(next.next_history());
      extra_bytes_ += thread_bytes *
                      (4 + 2 * threads_[history].size() + 2 * automaton_.parts.conditions.size());
    }
    return *steps_[history][symbol];
  }

  Reach reach(State from, State stamp) {
    Reach found;
    visited_[from] = stamp;
    for (std::vector<State> todo = {from}; !todo.empty();) {
      const State state = todo.back();
      todo.pop_back();
      spend(2);
      found.ends = found.ends || automaton_.parts.is_end[state];
      for (const Arc& arc : automaton_.parts.arcs[state]) {
        found.looks = found.looks || arc.kind == Arc::Kind::holds || arc.kind == Arc::Kind::fails;
        if (arc.kind == Arc::Kind::letters) {
          found.letters.push_back(arc);
        } else if (std::exchange(visited_[arc.to], stamp) != stamp) {
          todo.push_back(arc.to);
        }
      }
    }
    return found;
  }

  std::vector<Edge> expand(State state) {
    const std::vector<std::uint32_t> key = states_.copy(state);
    Reach found = reach(key[0], state);
    const bool is_plain = !found.looks && !has_history_ && key.size() == 2;
    std::vector<Edge> edges;
    SymbolSet symbols;
    for (const Arc& arc : found.letters) {
      symbols |= automaton_.symbols[arc.label];
      if (is_plain) {
        edges.push_back({number(arc.to, 0, {}), Move::right, automaton_.symbols[arc.label]});
      }
    }
    result_.is_final[state] =
        found.ends &&
        (is_plain || threads_on(key, right_end)[automaton_.parts.rules[0].end].is_true());
    std::ranges::sort(found.letters, {}, &Arc::to);
    for (const Symbol symbol : symbols_in(is_plain ? SymbolSet() : symbols)) {
      add_edges(key, found, symbol, edges);
    }
    return edges;
  }

  // Stored annotations depend on the order in which states are numbered: by target, then by term.
  void add_edges(std::span<const std::uint32_t> key, const Reach& found, Symbol symbol,
                 std::vector<Edge>& edges) {
    auto& [next, history] = step(key[1], symbol);
    const auto add = [&, after = history](State target, const Formula& condition) {
      for (const Term& term : condition.terms()) {
        const State to = number(target, after, term);
        if (edges.empty() || edges.back().to != to) {
          edges.push_back({to, Move::right, {}});
        }
        edges.back().symbols.set(symbol);
      }
    };
    if (found.looks) {
      for (const auto& [target, condition] : next.advance(threads_on(key, symbol))) {
        add(target, condition);
      }
      return;
    }
    // Without a look on the way, all targets have the same condition.
    const Formula pending = next.after_symbol(key.subspan(2));
    for (const Arc& arc : found.letters) {
      if (automaton_.symbols[arc.label][symbol]) {
        add(arc.to, pending);
      }
    }
  }

  Threads threads_on(std::span<const std::uint32_t> key, Symbol symbol) {
    Step& next = step(key[1], symbol).first;
    Formula pending = next.after_symbol(key.subspan(2));
    return pending.is_false() ? Threads() : next.close({{key[0], std::move(pending)}});
  }

  static constexpr std::size_t thread_bytes = 128;

  Automaton automaton_;
  const Budget& budget_;
  Allowance allowance_;
  std::vector<State> visited_;
  bool has_history_ = false;
  Interner<std::uint32_t> states_;  // a state of Thompson's automaton, a history and a term
  std::vector<std::uint32_t> key_;
  Interner<std::uint32_t> histories_;
  std::deque<Threads> threads_;  // by history
  std::deque<std::pair<Step, std::uint32_t>> all_steps_;
  std::deque<StepsBySymbol> steps_;  // by history
  std::size_t extra_bytes_ = 0;
  NormalForm result_;
};

}  // namespace

NormalForm one_way_automaton(const Syntax& syntax, NodeId root, Budget& budget) {
  const WorkMeter meter(budget, "translating the pattern");
  Allowance allowance(budget, "translating the pattern");
  NormalForm automaton =
      Elimination(ThompsonBuilder(syntax, allowance).build({root}), budget).run();
  // Without looks there is little to merge, but stored annotations belong to the merged states.
  if (syntax.rewrites() && !syntax[root].has_looks) {
    return automaton;
  }
  allowance.hold(automaton.bytes());
  return reduce(automaton, budget);
}

// The limits are met deep inside the algebra of formulas, so here they are caught.
std::optional<NormalForm> small_one_way_automaton(const Syntax& syntax, NodeId root,
                                                  std::size_t& work_left, Budget& budget) {
  const WorkMeter meter(work_left, "translating the pattern");
  std::optional<NormalForm> result;
  try {
    result = one_way_automaton(syntax, root, budget);
    work_left -= meter.spent();
  } catch (const LimitError&) {
    work_left = 0;
  }
  return result;
}

}  // namespace boustro::regex
