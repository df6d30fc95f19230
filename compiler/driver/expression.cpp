#include "driver/expression.hpp"

#include <optional>

#include "algorithms/determinize.hpp"
#include "algorithms/limited.hpp"
#include "algorithms/one_way_form.hpp"
#include "algorithms/over_bytes.hpp"
#include "analysis/comparison.hpp"
#include "formats/load.hpp"
#include "regex/textbook.hpp"
#include "regex/writer.hpp"
#include "support/options.hpp"

namespace boustro {
namespace {

// A pattern has no way to name one byte past ASCII, unless all its letters are bytes.
bool reads_back(const std::string& pattern, const LanguageForm& automaton, bool bytes,
                Budget& budget) {
  Warnings ignored;
  const ReadOptions options{.format = std::string(pattern_format), .bytes = bytes};
  const Source again =
      read_source({SourceText("(the expression)", pattern), options, ignored, budget});
  const bool has_high_bytes = !(automaton.alphabet.letters() & LetterSet::bytes(0x80)).empty();
  return bytes || !has_high_bytes ||
         !find_difference(language_form(again.automaton(budget), budget), automaton, {}, budget);
}

// One-way automata for the source. None of them gives the shortest expression for every language.
std::vector<LanguageForm> one_way_candidates(const LanguageForm& source, bool bytes,
                                             Budget& budget) {
  const SymbolAutomaton reduced = reduce(source.moves, budget);
  std::optional<SymbolAutomaton> found = one_way_form(reduced, budget);
  std::vector<LanguageForm> candidates;
  candidates.push_back(
      source.with(found ? std::move(*found) : deterministic_form(reduced, false, budget)));
  if (std::optional<SymbolAutomaton> guessing = crossing_form(reduced, budget)) {
    candidates.push_back(source.with(std::move(*guessing)));
  }
  if (bytes || source.alphabet.encoding() == Encoding::names) {
    for (LanguageForm& candidate : candidates) {
      const LanguageForm spelled = over_bytes(candidate, false, budget);
      candidate = spelled.with(reduce(spelled.moves, budget));
    }
  }
  const LanguageForm& first = candidates[0];
  if (determinize(first.moves, {4 * first.moves.size(), 10'000'000}, budget)) {
    candidates.push_back(first.with(deterministic_form(first.moves, false, budget)));
  }
  return candidates;
}

// The expressions of the candidates that have one, or else an error.
std::vector<std::string> expressions_for(const LanguageForm& source, bool bytes, Budget& budget) {
  const std::vector<LanguageForm> candidates = one_way_candidates(source, bytes, budget);
  std::vector<std::string> found;
  std::optional<LimitError> limit;
  for (const LanguageForm& candidate : candidates) {
    try {
      std::string text = write_regex(to_automaton(candidate, budget), bytes);
      if (reads_back(text, candidates[0], bytes, budget)) {
        found.push_back(std::move(text));
      }
    } catch (const LimitError& error) {
      limit = error;
    } catch (const Error& error) {
      limit = LimitError("the regular expression would not read back: " + error.cause());
    }
  }
  if (found.empty() && limit) {
    throw LimitError(limit->cause());
  }
  if (found.empty()) {
    throw Error(
        "some words of this language are not UTF-8; pass --bytes, here and where the expression is "
        "read");
  }
  return found;
}

}  // namespace

std::string as_regex(const LanguageForm& source, const std::string& dialect, bool bytes,
                     Budget& budget) {
  if (!dialect.empty()) {
    choice_named(dialect, written_dialects);
  }
  if (dialect == "textbook" && source.alphabet.encoding() == Encoding::names) {
    throw Error("a textbook's expression has letters of one character, and these have names");
  }
  const std::string best =
      std::ranges::min(expressions_for(source, bytes, budget), {}, &std::string::size);
  return (dialect == "textbook" ? regex::in_textbook_notation(best, bytes, budget) : best) + "\n";
}

}  // namespace boustro
