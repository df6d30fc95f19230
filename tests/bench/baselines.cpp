// The plain table loop, and the search that a two-way automaton gets without Boustro.
#include <bit>
#include <memory>

#include "lower/symbol_dfa.hpp"
#include "runtime/bitset.hpp"
#include "tests/bench/entrants.hpp"

namespace bench {
namespace {

using namespace boustro;

class GraphSearch {
 public:
  explicit GraphSearch(const NormalForm& automaton)
      : automaton_(automaton),
        class_of_(symbol_classes(automaton).class_of),
        shift_(std::bit_width(automaton.size() - 1)) {
    for (const Symbol symbol : symbols_in(automaton.letters().set(left_end).set(right_end))) {
      for (State state = 0; state < 1U << shift_; ++state) {
        for (const Edge& edge :
             state < automaton.size() ? automaton.edges[state] : std::vector<Edge>()) {
          // A configuration is position << shift | state, so a move adds a constant.
          const std::int64_t step =
              static_cast<int>(edge.move) * (std::int64_t{1} << shift_) + edge.to - state;
          steps_.insert(steps_.end(), edge.symbols[symbol] ? 1 : 0,
                        static_cast<std::uint32_t>(step));
        }
        first_step_.push_back(static_cast<std::uint32_t>(steps_.size()));
      }
    }
  }

  bool operator()(std::string_view word) {
    const std::size_t configurations = (word.size() + 2) << shift_;
    visited_.assign(runtime::words_for(configurations), 0);
    // Only the part that the search reaches is ever touched.
    if (stack_size_ < configurations) {
      stack_ = std::make_unique_for_overwrite<std::uint32_t[]>(stack_size_ = configurations);
    }
    std::uint32_t* top = stack_.get();
    for (const State start : automaton_.starts) {
      *top++ = 1U << shift_ | start;
    }
    return search(word, top);
  }

 private:
  bool search(std::string_view word, std::uint32_t* top) {
    const std::size_t shift = shift_;
    const std::size_t classes = automaton_.classes.size();
    while (top != stack_.get()) {
      const std::uint32_t from = *--top;
      const std::size_t at = (from >> shift) - std::size_t{1};
      const std::size_t state = from & runtime::low_bits(shift);
      if (at == word.size() && automaton_.is_final[state]) {
        return true;
      }
      const std::size_t symbol = at < word.size() ? class_of_[static_cast<unsigned char>(word[at])]
                                                  : classes + (at == word.size() ? 1 : 0);
      const std::uint32_t* list = &first_step_[symbol << shift | state];
      for (std::size_t step = list[0], end = list[1]; step < end; ++step) {
        const std::uint32_t to = from + steps_[step];
        *top = to;
        top += runtime::has_bit(visited_.data(), to) ? 0 : 1;
        runtime::set_bit(visited_.data(), to);
      }
    }
    return false;
  }

  NormalForm automaton_;
  ClassMap class_of_;
  std::size_t shift_;
  std::vector<std::uint32_t> first_step_ = {0};
  std::vector<std::uint32_t> steps_;
  std::vector<std::uint64_t> visited_;
  std::unique_ptr<std::uint32_t[]> stack_;
  std::size_t stack_size_ = 0;
};

}  // namespace

Accepts with_plain_table(const NormalForm& automaton) {
  Budget budget(ReadOptions().max_memory);
  const auto tables =
      explore_tables(automaton, {!automaton.is_one_way(), Purpose::verdicts, {10'000}}, budget);
  if (!tables) {
    return {};
  }
  const SymbolDfa dfa = minimize(over_symbols(*tables, symbol_classes(automaton), false), budget);
  std::vector<std::uint32_t> next;
  for (State state = 0; state < dfa.size(); ++state) {
    for (const std::uint8_t letter : dfa.class_of) {
      next.push_back(256 * dfa.target(state, letter));
    }
  }
  return [dfa, next](std::string_view word) {
    std::size_t row = 256 * std::size_t{dfa.start};
    for (const char byte : word) {
      row = next[row + static_cast<unsigned char>(byte)];
    }
    return dfa.verdicts[row / 256] == runtime::Verdict::accept;
  };
}

Accepts with_graph_search(const NormalForm& automaton) {
  return [search = std::make_shared<GraphSearch>(automaton)](std::string_view word) {
    return (*search)(word);
  };
}

}  // namespace bench
