#include "analysis/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <list>

#include "algorithms/over_bytes.hpp"
#include "analysis/configurations.hpp"
#include "analysis/inclusion.hpp"
#include "analysis/joint_letters.hpp"

namespace boustro {
namespace {

using runtime::Verdict;
using Word = std::vector<Symbol>;

// The words over the letters of `other` that are not in this side's complement: those that it
// accepts, and those with a letter that it lacks.
SymbolAutomaton outside_complement(const JointSide& side, const JointSide& other, Budget& budget) {
  const SymbolAutomaton& own = side.automaton;
  SymbolAutomatonBuilder builder(own.classes, budget);
  builder.copy_states(own);
  own.for_each_move([&](State from, Symbol symbol, State to, Move move) {
    if (symbol >= own.classes || other.has_class[symbol]) {
      builder.add_move(from, symbol, to, move);
    }
  });
  const State before = builder.add_state(false);
  const State after = builder.add_state(true);
  builder.add_start(before);
  for (Symbol letter = 0; letter < own.classes; ++letter) {
    if (other.has_class[letter]) {
      builder.add_move(before, letter, side.has_class[letter] ? before : after);
      builder.add_move(after, letter, after);
    }
  }
  return builder.finish();
}

std::string describe_reach(const std::list<InclusionSearch>& searches, std::size_t length) {
  std::size_t pairs = 0;
  for (const InclusionSearch& search : searches) {
    pairs += search.pair_count();
  }
  return fmt::format("no word of fewer than {} letters tells them apart, after {} pairs of states",
                     length, pairs);
}

// The searches take turns by length, so that one that explodes hides no short word of the other.
std::optional<Word> shortest_word(std::list<InclusionSearch>& searches, const Question& question) {
  constexpr std::size_t steps_between_reports = 1024;
  std::size_t length = 0;
  try {
    for (std::size_t steps = 0;
         length <= question.max_length && !std::ranges::all_of(searches, &InclusionSearch::is_done);
         ++length) {
      for (InclusionSearch& search : searches) {
        while (!search.is_done() && search.length() == length) {
          if (std::optional<Word> word = search.step()) {
            return word;
          }
          if (++steps % steps_between_reports == 0 && question.progress) {
            question.progress(describe_reach(searches, length));
          }
        }
      }
    }
  } catch (const LimitError& error) {
    throw LimitError(fmt::format("{}\n  note: {}", error.what(), describe_reach(searches, length)),
                     error.cause(), {});
  }
  return std::nullopt;
}

std::optional<Word> refute(const JointAutomata& joint, const Question& question, Budget& budget) {
  std::list<InclusionSearch> searches;
  const auto ask = [&](const JointSide& smaller, const JointSide& larger) {
    if (question.complements) {
      searches.emplace_back(outside_complement(larger, smaller, budget), smaller.automaton, budget);
    } else {
      searches.emplace_back(smaller.automaton, larger.automaton, budget);
    }
  };
  ask(joint.sides[0], joint.sides[1]);
  if (question.claim == Claim::equal) {
    ask(joint.sides[1], joint.sides[0]);
  }
  return shortest_word(searches, question);
}

// A plain search of the configurations, which shares nothing with the search for the word.
Verdict plain_verdict(const JointSide& side, const Word& word, Budget& budget) {
  if (!std::ranges::all_of(word, [&](Symbol letter) { return side.has_class[letter]; })) {
    return Verdict::invalid;
  }
  const bool accepts =
      !ConfigurationGraph(computations_of(side.automaton, word), budget).accepting_path().empty();
  return accepts ? Verdict::accept : Verdict::reject;
}

Verdict plain_verdict(const LanguageForm& automaton, std::string_view text, Budget& budget) {
  // A foreign letter has the number after the last class.
  std::vector<bool> has_class(automaton.classes.size(), true);
  has_class.push_back(false);
  return plain_verdict({automaton.moves, has_class}, automaton.classes_of(text), budget);
}

std::optional<Difference> compare_by_letters(const LanguageForm& first, const LanguageForm& second,
                                             const Question& question, Budget& budget) {
  const JointAutomata joint = over_joint_letters(first, second, budget);
  const std::optional<Word> word = refute(joint, question, budget);
  if (!word) {
    return std::nullopt;
  }
  return Difference{joint.spell(*word), plain_verdict(joint.sides[0], *word, budget),
                    plain_verdict(joint.sides[1], *word, budget)};
}

std::optional<Difference> compare_by_bytes(const LanguageForm& first, const LanguageForm& second,
                                           const Question& question, Budget& budget) {
  if (question.max_length != SIZE_MAX) {
    throw Error("the two cut words into letters differently, so --max-length has no one meaning");
  }
  std::optional<Difference> difference =
      compare_by_letters(over_bytes(first, question.complements, budget),
                         over_bytes(second, question.complements, budget),
                         {.claim = question.claim, .progress = question.progress}, budget);
  if (difference) {
    difference->first = plain_verdict(first, difference->word, budget);
    difference->second = plain_verdict(second, difference->word, budget);
  }
  return difference;
}

bool refutes(const Difference& difference, const Question& question) {
  const Verdict inside = question.complements ? Verdict::reject : Verdict::accept;
  return (difference.first == inside) != (difference.second == inside) &&
         (question.claim == Claim::equal || difference.first == inside);
}

}  // namespace

std::optional<Difference> find_difference(const LanguageForm& first, const LanguageForm& second,
                                          const Question& question, Budget& budget) {
  std::optional<Difference> difference = cut_words_alike(first.alphabet, second.alphabet)
                                             ? compare_by_letters(first, second, question, budget)
                                             : compare_by_bytes(first, second, question, budget);
  if (difference && !refutes(*difference, question)) {
    throw Error(
        "internal error: a plain search does not confirm the word that tells the automata apart");
  }
  return difference;
}

}  // namespace boustro
