// What several writers share.
#include "formats/writer.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "runtime/io/text.hpp"
#include "source/source_text.hpp"

namespace boustro {
namespace {

std::string as_token(std::string_view name) {
  const std::string shown = runtime::printable(name);
  std::string token;
  for (std::string_view rest = shown; !rest.empty();) {
    const bool starts_item = token.empty() || token.back() == ',';
    const std::string_view special = starts_item ? " #\\\"&|!()'[%@" : " #\\\"&|!()";
    const std::size_t blank = blank_length(rest);
    token += blank > 0 || special.find(rest[0]) != std::string_view::npos ? '_' : rest[0];
    rest.remove_prefix(std::max<std::size_t>(blank, 1));
  }
  return token.empty() || token == "->" || token.ends_with(',') ? token + "_" : token;
}

// Adds a state to which state 0 moves on the letters that are not read, if there are any.
bool add_trap(SymbolAutomatonBuilder& builder, const ClassedAlphabet& letters,
              const std::vector<bool>& is_read) {
  std::optional<State> trap;
  for (Symbol symbol = 0; symbol < is_read.size(); ++symbol) {
    if (!is_read[symbol] && !letters.classes[symbol].empty()) {
      trap = trap ? *trap : builder.add_state(false);
      builder.add_move(0, symbol, *trap);
    }
  }
  return trap.has_value();
}

}  // namespace

std::vector<std::string> token_names(const std::vector<std::string>& names) {
  std::unordered_set<std::string> taken;
  std::vector<std::string> tokens;
  for (const std::string& name : names) {
    std::string token = as_token(name);
    while (!taken.insert(token).second) {
      token += fmt::format("_{}", tokens.size());
    }
    tokens.push_back(std::move(token));
  }
  return tokens;
}

model::Automaton as_plain_nfa(const LanguageForm& one_way, bool keeps_alphabet, Budget& budget) {
  const SymbolAutomaton& moves = one_way.moves;
  const auto is_final = [&](State state) {
    return moves.is_final[state];
  };
  SymbolAutomatonBuilder builder(moves.classes, budget);
  const State offset = moves.starts == std::vector<State>{0} ? 0 : 1;
  std::vector<std::string> names(offset, "start");
  builder.add_start(0);
  if (offset > 0) {
    builder.add_state(std::ranges::any_of(moves.starts, is_final));
  }
  for (State state = 0; state < moves.size(); ++state) {
    builder.add_state(is_final(state));
    names.push_back(one_way.name(state));
  }
  std::vector<bool> is_read(moves.classes);
  moves.for_each_move([&](State from, Symbol symbol, State to, Move /*move*/) {
    if (symbol < moves.classes) {
      is_read[symbol] = true;
      builder.add_move(from + offset, symbol, to + offset);
      builder.add_move(std::ranges::binary_search(moves.starts, from) ? 0 : from + offset, symbol,
                       to + offset);
    }
  });
  if (keeps_alphabet && add_trap(builder, one_way, is_read)) {
    names.emplace_back("trap");
  }
  return to_automaton({one_way, builder.finish(), std::move(names)}, budget);
}

model::Automaton with_stuck_start(model::Automaton automaton) {
  automaton.starts = {automaton.add_state("stuck")};
  return automaton;
}

}  // namespace boustro
