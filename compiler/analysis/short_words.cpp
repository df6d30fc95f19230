#include "analysis/short_words.hpp"

#include <map>

#include "algorithms/limited.hpp"

namespace boustro {
namespace {

// The next word of the same length. False after the last.
bool advance(std::vector<Symbol>& word, std::size_t classes) {
  for (Symbol& letter : word) {
    letter = letter + 1 < classes ? letter + 1 : 0;
    if (letter != 0) {
      return true;
    }
  }
  return false;
}

// The words share their prefixes, and all end in the one final state.
class WordTree {
 public:
  WordTree(std::size_t classes, Budget& budget)
      : builder_(classes, budget),
        root_(builder_.add_state(false)),
        end_(builder_.add_state(true)) {
    builder_.add_start(root_);
  }

  void add(std::span<const Symbol> word) {
    if (word.empty()) {
      return builder_.add_start(end_);
    }
    State state = root_;
    for (const Symbol letter : word.first(word.size() - 1)) {
      const auto [child, is_new] = children_.try_emplace({state, letter});
      if (is_new) {
        child->second = builder_.add_state(false);
        builder_.add_move(state, letter, child->second);
      }
      state = child->second;
    }
    builder_.add_move(state, word.back(), end_);
  }

  SymbolAutomaton finish() { return builder_.finish(); }

 private:
  SymbolAutomatonBuilder builder_;
  State root_;
  State end_;
  std::map<std::pair<State, Symbol>, State> children_;
};

}  // namespace

std::optional<LanguageForm> words_by_search(const LimitedSearch& search, bool complement,
                                            std::size_t least_length, std::size_t most_length,
                                            std::size_t& work_left, Budget& budget) {
  constexpr std::size_t work_to_start = 256;
  const ClassedAlphabet& letters = search.moves().letters();
  WordTree tree(letters.classes.size(), budget);
  for (std::size_t length = least_length; length <= most_length; ++length) {
    std::vector<Symbol> word(length);
    do {
      const Rewriting result = search.run(word, budget);
      const std::size_t work = work_to_start + length + result.work;
      if (work > work_left) {
        return std::nullopt;
      }
      work_left -= work;
      if (result.accepts != complement) {
        tree.add(word);
      }
    } while (advance(word, letters.classes.size()));
  }
  return LanguageForm{letters, tree.finish()};
}

LanguageForm language_up_to(const model::Automaton& source, std::size_t length, Budget& budget) {
  OrTooLarge<LanguageForm> form =
      language_form(source, length == SIZE_MAX ? SIZE_MAX : patient_work, budget);
  if (form) {
    return std::move(*form);
  }
  if (length == SIZE_MAX) {
    throw LimitError(form.why().error(limited_conversion).cause() +
                     "; --max-length N compares the short words without it");
  }
  std::size_t work_left = budget.limit();
  std::optional<LanguageForm> found =
      words_by_search(*LimitedSearch::of(source, budget), false, 0, length, work_left, budget);
  if (!found) {
    throw LimitError("searching all words of up to " + std::to_string(length) +
                     " letters takes too long; lower --max-length, or raise --max-memory");
  }
  return std::move(*found);
}

}  // namespace boustro
