#include "algorithms/backward_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "runtime/io/text.hpp"

namespace boustro {
namespace {

// A configuration (q, i) has its predecessors on the cells beside i. The states say what is next:
enum class Phase : std::uint8_t {
  left,    // on i - 1: enter the first predecessor of (q, i) there
  middle,  // on i: those on the left are done
  right,   // on i + 1: enter the first predecessor there
  done,    // on i: all are done, so go on to a sibling, or back to the successor
};

struct Step {
  Move move;
  Phase phase;
  State state;
};

class BackwardSearch {
 public:
  explicit BackwardSearch(const NormalForm& source) : source_(source), finals_(source.finals()) {
    result_.alphabet = source.alphabet;
    const State scan = result_.add_state("scan");
    result_.starts = {scan};
    result_.finals = {result_.add_state("yes")};
    result_.add_move(scan, source.alphabet.letters(), scan, Move::right);
    for (const Symbol symbol : symbols()) {
      find_moves(symbol);
    }
  }

  model::Automaton run() {
    add(result_.starts[0], right_end, next_root(finals_.begin()));
    for (std::size_t done = 0; done < found_.size(); ++done) {
      const auto [phase, state] = found_[done];
      for (const Symbol symbol : symbols()) {
        add(numbers_.at({phase, state}), symbol, act(phase, state, symbol));
      }
    }
    return std::move(result_);
  }

 private:
  // Nothing where the complement halts without accepting. A stay move accepts.
  using Action = std::optional<Step>;

  std::vector<Symbol> symbols() const {
    return symbols_in(source_.letters().set(left_end).set(right_end));
  }

  std::string name_of(Symbol symbol) const {
    return symbol >= left_end
               ? std::string("an endmarker")
               : runtime::quoted_text(source_.alphabet.spell(source_.classes[symbol].front()));
  }

  // Other moves do not matter beside one that is sure to accept, nor once the source has accepted.
  std::vector<const Edge*> moves_of(State state, Symbol symbol) const {
    std::vector<const Edge*> moves;
    for (const Edge& edge : source_.edges[state]) {
      if (edge.symbols[symbol] && (symbol != right_end || !source_.is_final[state])) {
        if (edge.move == Move::right && source_.is_certain(edge.to)) {
          return {&edge};
        }
        moves.push_back(&edge);
      }
    }
    return moves;
  }

  void find_moves(Symbol symbol) {
    for (State state = 0; state < source_.size(); ++state) {
      const std::vector<const Edge*> moves = moves_of(state, symbol);
      if (moves.size() > 1) {
        throw Error(fmt::format(
            "--two-way needs a deterministic source, and state {} has several moves on {}; "
            "`machine --complement --construction compact --emit 2nfa` takes any",
            runtime::quoted_text(source_.names[state]), name_of(symbol)));
      }
      for (const Edge* edge : moves) {
        successors_[{state, symbol}] = edge;
        predecessors_[{edge->to, edge->move, symbol}].push_back(state);
      }
    }
  }

  // The first state from `least` on whose move on this symbol leads to `target`.
  std::optional<State> predecessor(State target, Move move, Symbol symbol, State least) const {
    const auto all = predecessors_.find({target, move, symbol});
    if (all == predecessors_.end() || all->second.back() < least) {
      return std::nullopt;
    }
    return *std::ranges::lower_bound(all->second, least);
  }

  static Step enter(State state, Symbol symbol) {
    return symbol == left_end ? Step{Move::right, Phase::right, state}
                              : Step{Move::left, Phase::left, state};
  }

  Action next_root(std::vector<State>::const_iterator root) const {
    return root == finals_.end() ? Step{Move::stay, Phase::done, 0} : enter(*root, right_end);
  }

  // Enters the next predecessor on this cell, or returns to the target's cell.
  Step next_predecessor(State target, Move move, Symbol symbol, State least) const {
    if (const std::optional<State> state = predecessor(target, move, symbol, least)) {
      return enter(*state, symbol);
    }
    return {move, move == Move::right ? Phase::middle : Phase::done, target};
  }

  Action finish(State state, Symbol symbol) const {
    if (symbol == right_end && source_.is_final[state]) {
      return next_root(std::ranges::upper_bound(finals_, state));
    }
    const auto move = successors_.find({state, symbol});
    return move == successors_.end()
               ? Action()
               : next_predecessor(move->second->to, move->second->move, symbol, state + 1);
  }

  Action act(Phase phase, State state, Symbol symbol) const {
    switch (phase) {
      case Phase::left:
        if (symbol == right_end ||
            (symbol == left_end && std::ranges::binary_search(source_.starts, state))) {
          return std::nullopt;
        }
        return next_predecessor(state, Move::right, symbol, 0);
      case Phase::middle:
        return symbol == right_end ? finish(state, symbol) : Step{Move::right, Phase::right, state};
      case Phase::right:
        return symbol == left_end ? Action() : next_predecessor(state, Move::left, symbol, 0);
      default:
        return finish(state, symbol);
    }
  }

  State number(Phase phase, State state) {
    constexpr std::array names = {"left", "middle", "right", "done"};
    const auto [known, is_new] = numbers_.try_emplace({phase, state});
    if (is_new) {
      known->second = result_.add_state(
          fmt::format("{}.{}", source_.names[state], names.at(static_cast<std::size_t>(phase))));
      found_.emplace_back(phase, state);
    }
    return known->second;
  }

  void add(State from, Symbol symbol, const Action& action) {
    if (const LetterSet letters = source_.letters_in(SymbolSet().set(symbol));
        action && !letters.empty()) {
      const State to =
          action->move == Move::stay ? result_.finals[0] : number(action->phase, action->state);
      result_.add_move(from, letters, to, action->move);
    }
  }

  const NormalForm& source_;
  std::vector<State> finals_;
  std::map<std::pair<State, Symbol>, const Edge*> successors_;
  std::map<std::tuple<State, Move, Symbol>, std::vector<State>> predecessors_;
  std::map<std::pair<Phase, State>, State> numbers_;
  std::vector<std::pair<Phase, State>> found_;
  model::Automaton result_;
};

}  // namespace

model::Automaton complement_by_backward_search(const NormalForm& source) {
  check_state_limit(source.size(), true);
  return BackwardSearch(source).run();
}

}  // namespace boustro
