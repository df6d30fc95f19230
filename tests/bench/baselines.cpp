// The plain table loop, and the search that a two-way automaton gets without Boustro.
#include <bit>
#include <memory>

#include "algorithms/determinize.hpp"
#include "runtime/base/bitset.hpp"
#include "tests/bench/entrants.hpp"

namespace bench {
namespace {

using namespace boustro;

// A configuration is position << shift | state, so a move adds a constant to it.
class GraphSearch {
 public:
  explicit GraphSearch(const NormalForm& automaton)
      : automaton_(automaton),
        class_of_(symbol_classes(automaton)),
        shift_(std::bit_width(automaton.size() - 1)) {
    for (const Symbol symbol : symbols_in(automaton.letters().set(left_end).set(right_end))) {
      for (State state = 0; state < 1U << shift_; ++state) {
        moves_.push_back(list_moves(state, symbol));
      }
    }
  }

  bool operator()(std::string_view word) {
    const auto classes = static_cast<std::uint32_t>(automaton_.classes.size());
    tape_.resize(word.size() + 2);
    std::ranges::transform(word, tape_.begin() + 1,
                           [&](unsigned char byte) { return class_of_[byte] << shift_; });
    tape_.front() = classes << shift_;
    tape_.back() = (classes + 1) << shift_;
    visited_.assign(runtime::words_for(tape_.size() << shift_), 0);
    stack_.clear();
    for (const State start : automaton_.starts) {
      stack_.push_back(1U << shift_ | start);
    }
    while (!stack_.empty()) {
      const std::uint32_t from = stack_.back();
      stack_.pop_back();
      if (follow(from)) {
        return true;
      }
    }
    return false;
  }

 private:
  struct Moves {
    std::uint32_t first;  // 0 if there is none
    std::uint16_t others;
    std::uint16_t end;
    bool accepts;
  };

  Moves list_moves(State state, Symbol symbol) {
    const bool exists = state < automaton_.size();
    Moves moves{0, static_cast<std::uint16_t>(steps_.size()), 0,
                exists && symbol == right_end && automaton_.is_final[state]};
    for (const Edge& edge : exists ? automaton_.edges[state] : std::vector<Edge>()) {
      const std::uint32_t step =
          (static_cast<std::uint32_t>(edge.move) << shift_) + edge.to - state;
      if (edge.symbols[symbol] && moves.first == 0) {
        moves.first = step;
      } else if (edge.symbols[symbol]) {
        steps_.push_back(step);
      }
    }
    moves.end = static_cast<std::uint16_t>(steps_.size());
    return moves;
  }

  // Takes each first move at once, and leaves the others on the stack.
  bool follow(std::uint32_t at) {
    const std::size_t shift = shift_;
    std::uint64_t* const visited = visited_.data();
    while (!runtime::has_bit(visited, at)) {
      runtime::set_bit(visited, at);
      const Moves& moves = moves_[tape_[at >> shift] | (at & runtime::low_bits(shift))];
      if (moves.accepts) {
        return true;
      }
      for (std::size_t other = moves.others; other < moves.end; ++other) {
        stack_.push_back(at + steps_[other]);
      }
      at += moves.first;
    }
    return false;
  }

  NormalForm automaton_;
  ClassMap class_of_;
  std::size_t shift_;
  std::vector<Moves> moves_;  // by symbol and state
  std::vector<std::uint32_t> steps_;
  std::vector<std::uint32_t> tape_;
  std::vector<std::uint64_t> visited_;
  std::vector<std::uint32_t> stack_;
};

}  // namespace

Accepts with_plain_table(const NormalForm& automaton) {
  Budget budget(ReadOptions().max_memory);
  MinimalDfa minimal;
  OrTooLarge<const Dfa*> found = minimal.find(automaton, {10'000}, budget);
  if (!found) {
    return {};
  }
  const Dfa dfa = **found;
  std::vector<std::uint32_t> next;
  for (State state = 0; state < dfa.size(); ++state) {
    for (const std::uint8_t letter : dfa.class_of) {
      next.push_back(256 * dfa.targets(state)[letter]);
    }
  }
  return [dfa, next](std::string_view word) {
    std::size_t row = 256 * std::size_t{dfa.start};
    for (const char byte : word) {
      row = next[row + static_cast<unsigned char>(byte)];
    }
    return is_rule(dfa.rules[row / 256]);
  };
}

Accepts with_plain_loop(const NormalForm& automaton) {
  struct Step {
    std::int16_t row = -1;  // none
    std::int16_t move = 0;
  };
  // By state and byte. The endmarkers take the bytes 0 and 1.
  std::vector<Step> steps(256 * automaton.size());
  const ClassMap class_of = symbol_classes(automaton);
  for (std::size_t at = 0; at < steps.size(); ++at) {
    const Symbol symbol = at % 256 < 2 ? left_end + at % 2 : class_of.at(at % 256);
    for (const Edge& edge : automaton.edges[at / 256]) {
      if (edge.symbols[symbol] && steps[at].row >= 0) {
        return {};
      }
      steps[at] = edge.symbols[symbol] ? Step{static_cast<std::int16_t>(edge.to),
                                              static_cast<std::int16_t>(edge.move)}
                                       : steps[at];
    }
  }
  return [automaton, steps, tape = std::make_shared<std::string>()](std::string_view word) {
    tape->assign(1, '\0').append(word).push_back('\1');
    const char* head = tape->data() + 1;
    std::size_t state = automaton.starts.at(0);
    for (std::size_t left = automaton.size() * tape->size(); left > 0; --left) {
      const Step step = steps[256 * state + static_cast<unsigned char>(*head)];
      if (step.row < 0 || (*head == '\1' && automaton.is_final[state])) {
        break;
      }
      state = static_cast<std::size_t>(step.row);
      head += step.move;
    }
    return *head == '\1' && automaton.is_final[state];
  };
}

Accepts with_graph_search(const NormalForm& automaton) {
  return [search = std::make_shared<GraphSearch>(automaton)](std::string_view word) {
    return (*search)(word);
  };
}

}  // namespace bench
