#include "algorithms/limited_search.hpp"

#include "algorithms/guess_search.hpp"
#include "algorithms/limited_pairs.hpp"

namespace boustro {
namespace {

// A depth-first search of the one-way automaton, which builds only the pairs that it meets.
class PairSearch final : public LimitedSearch {
 public:
  PairSearch(const model::Automaton& source, Budget& budget)
      : LimitedSearch(source),
        returns_(
            find_returns(moves(), SIZE_MAX, budget).required("finding how the head comes back")) {}

  Rewriting run(std::span<const Symbol> word, Budget& budget) const override {
    Allowance allowance(budget, "searching the rewritings of a word");
    LimitedPairs pairs(moves(), &returns_);
    Interner<std::size_t> seen;
    std::vector<Content> cells;
    std::vector<Step> todo;
    for (const State start : pairs.starts()) {
      todo.push_back({0, {{left_endmarker}, start}});
    }
    while (!todo.empty()) {
      const auto [read, step] = todo.back();
      todo.pop_back();
      if (!seen.intern(std::array<std::size_t, 2>{read, step.pair}).is_new) {
        continue;
      }
      cells.resize(read);
      cells.push_back(step.content);
      if (read < word.size()) {
        for (const LimitedPairs::Successor& next : pairs.successors(step.pair, word[read])) {
          todo.push_back({read + 1, next});
        }
      } else if (pairs.is_final(step.pair)) {
        return {true, {cells.begin() + 1, cells.end()}, pairs.work()};
      }
      allowance.hold(pairs.bytes() + seen.bytes() + footprint(cells) + footprint(todo));
    }
    return {.work = pairs.work()};
  }

 private:
  struct Step {
    std::size_t read;  // letters
    LimitedPairs::Successor last;
  };

  Returns returns_;
};

}  // namespace

std::shared_ptr<const LimitedSearch> LimitedSearch::of(const model::Automaton& source,
                                                       Budget& budget) {
  Allowance allowance(budget, "indexing the moves");
  allowance.hold(2 * source.bytes());
  const std::shared_ptr<const LimitedSearch> guesses = guess_search(source);
  return guesses ? guesses : std::make_shared<const PairSearch>(source, budget);
}

}  // namespace boustro
