// Hopcroft and Karp's check, breadth first, on table automata that are built as far as it needs.
#include "analysis/equivalence.hpp"

#include <algorithm>

#include "analysis/configurations.hpp"
#include "automaton/determinize.hpp"
#include "lower/over_bytes.hpp"
#include "lower/table_automaton.hpp"

namespace boustro {
namespace {

using runtime::Verdict;

// One of the two automata, deterministic on demand.
class Side {
 public:
  static constexpr State sink = 0;  // for foreign letters
  static constexpr State start = 1;

  Side(const NormalForm& automaton, bool complement, Budget& budget)
      : complement_(complement), automaton_(reduce(automaton, budget)), subsets_(automaton_, true) {
    states_.intern(std::array{~std::uint64_t{0}, ~std::uint64_t{0}, std::uint64_t{0}});
    if (automaton_.is_one_way()) {
      number(automaton_.starts);
    } else {
      number(closure_.emplace(automaton_, Purpose::verdicts, budget).start());
    }
  }

  std::size_t bytes() const { return states_.bytes(); }

  bool accepts(State state) {
    if (state == sink) {
      return false;
    }
    return complement_ !=
           (closure_ ? closure_->accepts(states_[state]) : subsets_.accepts(as_set(state)));
  }

  // By class, and last the sink.
  std::vector<State> successors(State state) {
    std::vector<State> next(automaton_.classes.size() + 1, sink);
    if (state == sink) {
      return next;
    }
    if (closure_) {
      ClosureStep& step = *closure_;
      for (std::size_t letter = 0; letter < automaton_.classes.size(); ++letter) {
        next[letter] = number(step.successor(states_[state], letter));
      }
    } else {
      std::ranges::transform(subsets_.successors(as_set(state)), next.begin(),
                             [&](const std::vector<State>& set) { return number(set); });
    }
    return next;
  }

 private:
  // The last word tells these from the sink.
  template <class Words>
  State number(const Words& words) {
    std::vector<std::uint64_t> key(words.begin(), words.end());
    key.push_back(1);
    return states_.intern(key).id;
  }

  std::vector<State> as_set(State state) const {
    const auto words = states_[state].first(states_[state].size() - 1);
    std::vector<State> set(words.size());
    std::ranges::transform(words, set.begin(),
                           [](std::uint64_t word) { return static_cast<State>(word); });
    return set;
  }

  bool complement_;
  NormalForm automaton_;
  SubsetStep subsets_;
  std::optional<ClosureStep> closure_;  // if it is two-way
  Interner<std::uint64_t> states_;
};

class DisjointSets {
 public:
  // False if they were together already.
  bool unite(std::size_t a, std::size_t b) {
    while (parents_.size() <= std::max(a, b)) {
      parents_.push_back(parents_.size());
    }
    a = root(a);
    b = root(b);
    parents_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

  std::size_t bytes() const { return footprint(parents_); }

 private:
  std::size_t root(std::size_t item) {
    while (parents_[item] != item) {
      item = parents_[item] = parents_[parents_[item]];
    }
    return item;
  }

  std::vector<std::size_t> parents_;
};

// Names have numbers of their own in each alphabet.
LetterSet translated(const LetterSet& letters, const Alphabet& from, Alphabet& to) {
  const LetterSet unnamed = letters & LetterSet(0, first_name - 1);
  LetterUnion result;
  result.add(unnamed);
  for (const Letter name : (letters - unnamed).letters()) {
    result.add(LetterSet(to.find_or_name(from.spell(name))));
  }
  return result.set();
}

// A letter that stands for all that both automata treat alike, and its class in each.
struct JointLetter {
  Letter letter;
  std::array<Symbol, 2> classes;
};

Letter most_readable(const LetterSet& letters) {
  for (const LetterSet& wish : {LetterSet('a', 'z'), LetterSet('0', 'Z'), LetterSet('!', '~')}) {
    if (const LetterSet both = letters & wish; !both.empty()) {
      return both.front();
    }
  }
  return letters.front();
}

std::vector<JointLetter> joint_letters(const NormalForm& first, const NormalForm& second,
                                       Alphabet& joint) {
  std::vector<LetterSet> sets = first.classes;
  for (const LetterSet& letters : second.classes) {
    sets.push_back(translated(letters, second.alphabet, joint));
    joint.add(sets.back());
  }
  const auto sizes = std::array{static_cast<Symbol>(first.classes.size()),
                                static_cast<Symbol>(second.classes.size())};
  const LetterClasses partition = partition_letters(joint.letters(), sets);
  std::vector<JointLetter> letters;
  letters.reserve(partition.classes.size());
  for (const LetterSet& members : partition.classes) {
    letters.push_back({most_readable(members), sizes});
  }
  for (Symbol set = 0; set < sets.size(); ++set) {
    for (const std::uint32_t number : partition.contents[set]) {
      letters[number].classes.at(set < sizes[0] ? 0 : 1) = set < sizes[0] ? set : set - sizes[0];
    }
  }
  return letters;
}

// The numbers of the joint letters of a shortest word that just one side accepts.
std::optional<std::vector<std::size_t>> shortest_witness(Side& first, Side& second,
                                                         const std::vector<JointLetter>& letters,
                                                         Budget& budget) {
  struct Pair {
    State first, second;
    std::size_t parent, letter;
  };
  Allowance allowance(budget, "comparing the automata");
  std::vector<Pair> pairs = {{Side::start, Side::start, 0, 0}};
  DisjointSets assumed_equal;
  assumed_equal.unite(std::size_t{2} * Side::start, std::size_t{2} * Side::start + 1);
  for (std::size_t done = 0; done < pairs.size(); ++done) {
    if (first.accepts(pairs[done].first) != second.accepts(pairs[done].second)) {
      std::vector<std::size_t> word;
      for (std::size_t at = done; at != 0; at = pairs[at].parent) {
        word.push_back(pairs[at].letter);
      }
      return std::vector(word.rbegin(), word.rend());
    }
    const std::vector<State> next_first = first.successors(pairs[done].first);
    const std::vector<State> next_second = second.successors(pairs[done].second);
    for (std::size_t letter = 0; letter < letters.size(); ++letter) {
      const Pair next{next_first[letters[letter].classes[0]],
                      next_second[letters[letter].classes[1]], done, letter};
      if (assumed_equal.unite(std::size_t{2} * next.first, std::size_t{2} * next.second + 1)) {
        pairs.push_back(next);
      }
    }
    allowance.hold(first.bytes() + second.bytes() + footprint(pairs) + assumed_equal.bytes());
  }
  return std::nullopt;
}

Verdict plain_verdict(const NormalForm& automaton, const std::vector<Symbol>& word,
                      Budget& budget) {
  if (std::ranges::find(word, automaton.classes.size()) != word.end()) {
    return Verdict::invalid;
  }
  return ConfigurationGraph(automaton, word, budget).accepting_path().empty() ? Verdict::reject
                                                                              : Verdict::accept;
}

void confirm(const Difference& difference, bool complements) {
  const Verdict inside = complements ? Verdict::reject : Verdict::accept;
  if ((difference.first == inside) == (difference.second == inside)) {
    throw Error(
        "internal error: a plain search does not confirm the word that tells the automata apart");
  }
}

std::optional<Difference> compare_by_letters(const NormalForm& first, const NormalForm& second,
                                             bool complements, Budget& budget) {
  Difference difference{{}, first.alphabet, Verdict::invalid, Verdict::invalid};
  const std::vector<JointLetter> letters = joint_letters(first, second, difference.alphabet);
  Side first_side(first, complements, budget);
  Side second_side(second, complements, budget);
  const auto witness = shortest_witness(first_side, second_side, letters, budget);
  if (!witness) {
    return std::nullopt;
  }
  std::array<std::vector<Symbol>, 2> words;
  for (const std::size_t letter : *witness) {
    difference.word.push_back(letters[letter].letter);
    words[0].push_back(letters[letter].classes[0]);
    words[1].push_back(letters[letter].classes[1]);
  }
  difference.first = plain_verdict(first, words[0], budget);
  difference.second = plain_verdict(second, words[1], budget);
  confirm(difference, complements);
  return difference;
}

}  // namespace

std::optional<Difference> find_difference(const NormalForm& first, const NormalForm& second,
                                          bool complements, Budget& budget) {
  if (first.alphabet.encoding() == second.alphabet.encoding()) {
    return compare_by_letters(first, second, complements, budget);
  }
  const NormalForm first_bytes = over_bytes(first, complements, budget);
  const NormalForm second_bytes = over_bytes(second, complements, budget);
  std::optional<Difference> difference =
      compare_by_letters(first_bytes, second_bytes, false, budget);
  if (difference) {
    const std::string text = difference->alphabet.spell(difference->word);
    difference->first = plain_verdict(first, classes_of(first, text), budget);
    difference->second = plain_verdict(second, classes_of(second, text), budget);
    confirm(*difference, complements);
  }
  return difference;
}

bool same_alphabet(const Alphabet& first, const Alphabet& second) {
  Alphabet joint = first;
  return translated(second.letters(), second, joint) == first.letters();
}

}  // namespace boustro
