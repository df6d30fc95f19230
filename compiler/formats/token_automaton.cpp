#include "formats/token_automaton.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/letter_syntax.hpp"
#include "runtime/io/text.hpp"

namespace boustro {
namespace {

std::optional<std::uint64_t> escaped_byte(std::string_view symbol) {
  return symbol.size() == 4 && symbol.starts_with("\\x")
             ? runtime::parse_number(symbol.substr(2), 16)
             : std::nullopt;
}

}  // namespace

State TokenAutomaton::state(const std::string& name) {
  const auto [known, is_new] = numbers_.try_emplace(name);
  if (is_new) {
    context_.budget.check_states(numbers_.size());
    known->second = automaton_.add_state(name);
  }
  return known->second;
}

Letter TokenAutomaton::letter(std::string_view symbol, std::string_view where) {
  const std::optional<std::uint64_t> byte =
      context_.options.bytes ? runtime::parse_number(symbol) : escaped_byte(symbol);
  if (context_.options.bytes && byte.value_or(256) > 255) {
    throw context_.source.error(
        where, fmt::format("with --bytes a symbol is a number below 256, and {} is not",
                           runtime::quoted_text(symbol)));
  }
  if (symbol.empty() || (symbol.size() > 1 && std::ranges::any_of(symbol, runtime::is_blank))) {
    throw context_.source.error(
        where, "a letter's name cannot be empty or hold a blank, as blanks separate names");
  }
  return byte ? byte_letter(static_cast<std::uint32_t>(*byte))
              : automaton_.alphabet.find_or_name(symbol);
}

void TokenAutomaton::add_move(State from, Letter letter, State to, Move move) {
  automaton_.add_move(from, LetterSet(letter), to, move);
  hold_memory();
}

void TokenAutomaton::add_move(State from, std::uint32_t label, State to) {
  if (!automaton_.labels[label].empty()) {
    automaton_.transitions.push_back({from, label, to});
  }
  hold_memory();
}

void TokenAutomaton::add_empty_move(State from, State to) {
  empty_moves_.emplace_back(from, to);
  hold_memory();
}

void TokenAutomaton::hold_memory() {
  const std::size_t future_moves = 2 * empty_moves_.size() * sizeof(Transition);
  allowance_.hold(context_.source.text().size() + automaton_.bytes() +
                  footprint(automaton_.states) + future_moves);
}

model::Automaton TokenAutomaton::finish() {
  automaton_.alphabet.add(declared_.set());
  complete_alphabet(context_.options.alphabet, automaton_);
  for (const auto& [from, to] : empty_moves_) {
    automaton_.add_empty_move(from, to);
  }
  return std::move(automaton_);
}

std::string symbol_token(const Alphabet& alphabet, Letter letter, bool as_decimal) {
  if (as_decimal && !is_byte(letter)) {
    throw Error(fmt::format("--bytes writes letters as byte values, and {} is not a byte",
                            write_letter(alphabet, letter)));
  }
  if (as_decimal) {
    return std::to_string(byte_of(letter));
  }
  std::string spelling = alphabet.spell(letter);
  if (is_byte(letter) && (letter <= ' ' || letter > '~')) {
    return fmt::format("\\x{:02x}", byte_of(letter));
  }
  if (escaped_byte(spelling)) {
    throw Error(fmt::format("the letter {} would read back as a byte; use --to 2nfa",
                            runtime::quoted_text(spelling)));
  }
  if (runtime::utf8_prefix(spelling) < spelling.size()) {
    throw Error(
        fmt::format("the name {} is not UTF-8; use --to 2nfa", runtime::quoted_text(spelling)));
  }
  return spelling;
}

}  // namespace boustro
