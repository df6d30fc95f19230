#include "analysis/counting.hpp"

#include <map>
#include <random>

#include "algorithms/determinize.hpp"
#include "support/natural.hpp"

namespace boustro {
namespace {

class Counter {
 public:
  using Counts = std::vector<Natural>;  // by state

  Counter(const LanguageForm& source, Budget& budget)
      : source_(source), dfa_(minimal_dfa(source.moves, budget)) {
    for (State state = 0; state < dfa_.size(); ++state) {
      std::map<State, std::uint32_t> letters;
      for (Symbol symbol = 0; symbol < dfa_.classes; ++symbol) {
        letters[dfa_.targets(state)[symbol]] +=
            static_cast<std::uint32_t>(source.classes[symbol].size());
      }
      std::ranges::for_each(letters, [&](const auto& to) { widths_.add_arc(to.second, to.first); });
      widths_.close_node();
    }
  }

  State start() const { return dfa_.start; }
  Counts of_empty_word() const { return {dfa_.rules.begin(), dfa_.rules.end()}; }

  Counts one_longer(const Counts& counts) const {
    Counts longer(counts.size());
    for (State state = 0; state < counts.size(); ++state) {
      check_cancel();
      for (const Graph::Arc& arc : widths_.arcs(state)) {
        longer[state] += counts[arc.target] * arc.label;
      }
    }
    return longer;
  }

  // The first letter of the word with this rank among those from the state. Both move on past it.
  Letter take_letter(State& state, Natural& rank, const Counts& after) const {
    for (Symbol symbol = 0;; ++symbol) {
      const State next = dfa_.targets(state)[symbol];
      for (const auto& [first, last] : source_.classes[symbol].ranges()) {
        if (const Natural words = after[next] * (last - first + 1); rank >= words) {
          rank -= words;
          continue;
        }
        const auto offset = Natural(rank / after[next]).convert_to<Letter>();
        rank %= after[next];
        state = next;
        return first + offset;
      }
    }
  }

 private:
  const LanguageForm& source_;
  Dfa dfa_;
  Graph widths_;  // an arc's label is its number of letters
};

std::size_t bytes_of(const Counter::Counts& counts) {
  std::size_t bytes = 0;
  for (const Natural& count : counts) {
    bytes += sizeof(Natural) + count.backend().size() * sizeof(std::uint64_t);
  }
  return bytes;
}

// The standard fixes what the generator gives, but not what its distributions do.
Natural random_below(const Natural& bound, std::uint64_t seed) {
  std::mt19937_64 generator(seed);
  const std::size_t bits = msb(bound) + 1;
  Natural number = bound;
  while (number >= bound) {
    number = 0;
    for (std::size_t drawn = 0; drawn < bits; drawn += 64) {
      number = number << 64 | generator();
    }
    number >>= (64 - bits % 64) % 64;
  }
  return number;
}

}  // namespace

std::string count_words(const LanguageForm& source, std::size_t length, Budget& budget) {
  const Counter counter(source, budget);
  Allowance allowance(budget, "counting the words");
  Counter::Counts counts = counter.of_empty_word();
  for (; length > 0; --length) {
    allowance.hold(2 * bytes_of(counts));
    counts = counter.one_longer(counts);
  }
  return counts[counter.start()].str();
}

std::optional<std::string> sample_word(const LanguageForm& source, std::size_t length,
                                       std::uint64_t seed, Budget& budget) {
  const Counter counter(source, budget);
  Allowance allowance(budget, "counting the words");
  std::vector<Counter::Counts> by_length = {counter.of_empty_word()};
  while (by_length.size() <= length) {
    allowance.add(bytes_of(by_length.back()));
    by_length.push_back(counter.one_longer(by_length.back()));
  }
  State state = counter.start();
  if (by_length[length][state] == 0) {
    return std::nullopt;
  }
  Natural rank = random_below(by_length[length][state], seed);
  std::vector<Letter> word;
  for (; length > 0; --length) {
    check_cancel();
    word.push_back(counter.take_letter(state, rank, by_length[length - 1]));
  }
  return source.alphabet.spell(word);
}

}  // namespace boustro
