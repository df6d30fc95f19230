#include "analysis/joint_letters.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/sort_unique.hpp"

namespace boustro {
namespace {

// Has the bit vectors over the variables of both, and no other letters yet.
Alphabet joint_variables(const Alphabet& first, const Alphabet& second) {
  Variables variables = first.variables();
  variables.insert(variables.end(), second.variables().begin(), second.variables().end());
  sort_unique(variables);
  if (variables.size() > limits::bit_variables) {
    throw LimitError(fmt::format("together the two have more variables than the limit of {}",
                                 limits::bit_variables));
  }
  Alphabet joint;
  if (!first.bit_vectors().empty() || !second.bit_vectors().empty()) {
    joint.add_bit_vectors(std::move(variables));
  }
  return joint;
}

// Names have numbers of their own in each alphabet.
LetterSet translated(const LetterSet& letters, const Alphabet& from, Alphabet& to) {
  const LetterSet vectors = letters & from.bit_vectors();
  // With one variable, the digits 0 and 1 spell bit vectors.
  const LetterSet digits = to.bit_vectors().empty() ? LetterSet() : LetterSet('0', '1');
  const LetterSet unnamed = letters & (LetterSet(0, first_name - 1) - digits);
  LetterUnion result;
  result.add(unnamed);
  result.add(widened(vectors, from.variables(), to.variables()));
  for (const Letter name : (letters - unnamed - vectors).letters()) {
    result.add(LetterSet(to.find_or_name(from.spell(name))));
  }
  return result.set();
}

Letter most_readable(const LetterSet& letters) {
  for (const LetterSet& wish : {LetterSet('a', 'z'), LetterSet('0', 'Z'), LetterSet('!', '~')}) {
    if (const LetterSet both = letters & wish; !both.empty()) {
      return both.front();
    }
  }
  return letters.front();
}

// `members` has the joint classes of each of its own.
JointSide over_joint_classes(const SymbolAutomaton& own,
                             std::span<const std::vector<Symbol>> members, Symbol classes,
                             Budget& budget) {
  SymbolAutomatonBuilder builder(classes, budget);
  builder.copy_states(own);
  own.for_each_move([&](State from, Symbol symbol, State to, Move move) {
    const Symbol end = symbol == own.left_end() ? classes : classes + 1;
    for (const Symbol joint : symbol < own.classes ? members[symbol] : std::span(&end, 1)) {
      builder.add_move(from, joint, to, move);
    }
  });
  std::vector<bool> has_class(classes);
  for (const std::vector<Symbol>& some : members) {
    std::ranges::for_each(some, [&](Symbol symbol) { has_class[symbol] = true; });
  }
  return {builder.finish(), std::move(has_class)};
}

}  // namespace

std::string JointAutomata::spell(std::span<const Symbol> word) const {
  std::vector<Letter> chosen;
  for (const Symbol symbol : word) {
    chosen.push_back(most_readable(letters.classes[symbol]));
  }
  return letters.alphabet.spell(chosen);
}

JointAutomata over_joint_letters(const LanguageForm& first, const LanguageForm& second,
                                 Budget& budget) {
  Alphabet alphabet = joint_variables(first.alphabet, second.alphabet);
  std::vector<LetterSet> sets;
  for (const LanguageForm* side : {&first, &second}) {
    alphabet.add(translated(side->alphabet.letters(), side->alphabet, alphabet));
    for (const LetterSet& letters : side->classes) {
      sets.push_back(translated(letters, side->alphabet, alphabet));
    }
  }
  LetterClasses partition = partition_letters(alphabet.letters(), sets, limits::language_classes);
  const auto classes = static_cast<Symbol>(partition.classes.size());
  const std::span<const std::vector<Symbol>> members = partition.contents;
  auto joint = JointAutomata();
  joint.sides[0] =
      over_joint_classes(first.moves, members.first(first.classes.size()), classes, budget);
  joint.sides[1] =
      over_joint_classes(second.moves, members.last(second.classes.size()), classes, budget);
  joint.letters.alphabet = std::move(alphabet);
  joint.letters.classes = std::move(partition.classes);
  return joint;
}

bool cut_words_alike(const Alphabet& first, const Alphabet& second) {
  if (first.encoding() == second.encoding() || first.letters().empty() ||
      second.letters().empty()) {
    return true;
  }
  // An automaton over 0 and 1 and one over 0, 1 and 10 mean the same by their common letters. One
  // with a blank, as every pattern has, may be spelling out the other's names.
  const bool has_names =
      first.encoding() == Encoding::names || second.encoding() == Encoding::names;
  return has_names && !(first.letters() & second.letters()).empty() &&
         !(first.letters() | second.letters()).contains(' ');
}

bool same_alphabet(const Alphabet& first, const Alphabet& second) {
  Alphabet joint = joint_variables(first, second);
  return first.encoding() == second.encoding() &&
         translated(first.letters(), first, joint) == translated(second.letters(), second, joint);
}

}  // namespace boustro
