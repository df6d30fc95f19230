// Tokens and LETTERS of the .2nfa format, which --alphabet shares: reading and writing them.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "automata/automaton.hpp"
#include "source/source_text.hpp"

namespace boustro {

// What textbooks write for the endmarkers, and we read as letters. The last four are common letters
// too.
constexpr auto other_endmarker_signs =
    std::to_array<std::string_view>({"▷", "◁", "⊳", "⊲", "⊏", "⊐", "▶", "◀", "▹", "◃", "├", "┤",
                                     "⊦", "⟨", "⟩", "¢", "$", "^", "£"});

// Cuts a line at blanks and at its comment. Quotes and brackets may hold both.
std::vector<std::string_view> tokenize(const SourceText& source, std::string_view line);

// One of the comma-separated items of a LETTERS token.
struct LetterItem {
  enum class Kind { letter, endmarker, set, all_but };

  Kind kind = Kind::letter;
  std::string_view text;
  std::string spelling;  // of a letter
  LetterSet set;         // of the other kinds; `any` is all but nothing
  std::string_view guess;
};

std::vector<LetterItem> parse_letters(const SourceText& source, std::string_view token);

// The letters that a token of an `alphabet` or `work` declaration lists. Names become known.
LetterSet declare_letters(const SourceText& source, std::string_view token, Alphabet& alphabet);

// The letters that the values of --alphabet list. Their names become known too.
LetterSet added_letters(const std::vector<std::string>& options, Alphabet& alphabet,
                        const char* flag = "--alphabet");

// For formats that declare no alphabet: adds the letters that transitions name, and --alphabet's.
void complete_alphabet(const std::vector<std::string>& options, model::Automaton& automaton);

// L, S or R, in either case.
std::optional<Move> move_named(std::string_view text);

std::string write_letter(const Alphabet& alphabet, Letter letter);

// Items that together list the letters. With `relative`, they may use `any` and negation.
std::vector<std::string> write_letters(const Alphabet& alphabet, const LetterSet& letters,
                                       bool relative);

}  // namespace boustro
