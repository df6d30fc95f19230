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

model::Automaton as_plain_nfa(const NormalForm& one_way, bool keeps_alphabet) {
  NormalForm plain = one_way.blank();
  const State offset = one_way.starts == std::vector<State>{0} ? 0 : 1;
  if (offset > 0) {
    plain.add_state("start", false);
  }
  SymbolSet unread = one_way.letters();
  for (State state = 0; state < one_way.size(); ++state) {
    plain.add_state(one_way.names[state], one_way.is_final[state]);
    for (const Edge& edge : one_way.edges[state]) {
      plain.edges.back().push_back(
          {edge.to + offset, Move::right, edge.symbols & one_way.letters()});
      unread &= ~edge.symbols;
    }
  }
  for (const State start : offset > 0 ? one_way.starts : std::vector<State>()) {
    plain.is_final[0] = plain.is_final[0] || one_way.is_final[start];
    plain.edges[0].insert(plain.edges[0].end(), plain.edges[start + 1].begin(),
                          plain.edges[start + 1].end());
  }
  if (keeps_alphabet && !one_way.letters_in(unread).empty()) {
    const State trap = plain.add_state("trap", false);
    plain.edges[0].push_back({trap, Move::right, unread});
  }
  join_parallel(plain.edges[0]);
  plain.starts = {0};
  return to_automaton(plain);
}

model::Automaton with_stuck_start(model::Automaton automaton) {
  automaton.starts = {automaton.add_state("stuck")};
  return automaton;
}

}  // namespace boustro
