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

// `members` begins with the joint classes of each class of each slice, and loses those.
JointSide join_slices(const Slices& slices, std::span<const std::vector<Symbol>>& members,
                      std::size_t classes, Budget& budget) {
  SymbolAutomatonBuilder builder(classes, budget);
  for (const bool is_final : slices[0].is_final) {
    builder.add_state(is_final);
  }
  std::ranges::for_each(slices[0].starts, [&](State start) { builder.add_start(start); });
  std::vector<bool> has_class(classes);
  for (const std::vector<Symbol>& own : members.first(slices[0].classes.size())) {
    std::ranges::for_each(own, [&](Symbol symbol) { has_class[symbol] = true; });
  }
  for (const NormalForm& slice : slices) {
    builder.add_moves(slice, members);
    members = members.subspan(slice.classes.size());
  }
  return {builder.finish(), std::move(has_class)};
}

}  // namespace

JointAutomata over_joint_letters(const Slices& first, const Slices& second, Budget& budget) {
  auto joint = JointAutomata();
  joint.alphabet = joint_variables(first[0].alphabet, second[0].alphabet);
  std::vector<LetterSet> sets;
  for (const Slices* side : {&first, &second}) {
    const Alphabet& own = side->front().alphabet;
    joint.alphabet.add(translated(own.letters(), own, joint.alphabet));
    for (const NormalForm& slice : *side) {
      for (const LetterSet& letters : slice.classes) {
        sets.push_back(translated(letters, own, joint.alphabet));
      }
    }
  }
  const LetterClasses partition =
      partition_letters(joint.alphabet.letters(), sets, limits::compared_classes);
  std::ranges::transform(partition.classes, std::back_inserter(joint.letters), most_readable);
  std::span<const std::vector<Symbol>> members = partition.contents;
  joint.sides[0] = join_slices(first, members, joint.letters.size(), budget);
  joint.sides[1] = join_slices(second, members, joint.letters.size(), budget);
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
