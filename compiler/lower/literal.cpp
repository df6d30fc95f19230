// A literal that all accepted words contain is a factor of the shortest one, so those are tried.
#include "lower/literal.hpp"

#include <algorithm>
#include <bit>

namespace boustro {
namespace {

using Classes = std::vector<Symbol>;

constexpr std::size_t shortest_literal = 3;
constexpr std::size_t longest_literal = 24;

// One byte, or two that differ in one bit, as the cases of a letter do. Lines have no line end.
bool is_literal(const LetterSet& letters) {
  if (letters.size() > 2 || letters.empty() || letters.contains('\n')) {
    return false;
  }
  return std::popcount(static_cast<unsigned>(byte_of(letters.front()) ^
                                             byte_of(letters.ranges().back().last))) <= 1;
}

Classes shortest_word(const NormalForm& automaton) {
  std::vector<std::optional<std::pair<State, Symbol>>> parents(automaton.size());
  std::vector<State> queue = automaton.starts;
  for (const State start : queue) {
    parents[start] = {no_node, 0};
  }
  std::size_t done = 0;
  for (; done < queue.size() && !automaton.is_final[queue[done]]; ++done) {
    for (const Edge& edge : automaton.edges[queue[done]]) {
      if (!parents[edge.to] && (edge.symbols & automaton.letters()).any()) {
        parents[edge.to] = {queue[done], symbols_in(edge.symbols).front()};
        queue.push_back(edge.to);
      }
    }
  }
  Classes word;
  for (auto step = done < queue.size() ? parents[queue[done]] : std::nullopt;
       step && step->first != no_node; step = parents[step->first]) {
    word.push_back(step->second);
  }
  return {word.rbegin(), word.rend()};
}

// How much of the factor's start ends the text, after `matched` of it and one more class.
std::size_t advance(std::span<const Symbol> factor, std::size_t matched, Symbol next) {
  for (std::size_t length = matched + 1; length > 0; --length) {
    if (factor[length - 1] == next &&
        std::ranges::equal(factor.first(length - 1),
                           factor.subspan(matched + 1 - length, length - 1))) {
      return length;
    }
  }
  return 0;
}

// Searches the product with the factor's matcher for an accepted word that avoids it.
bool is_required(const NormalForm& automaton, std::span<const Symbol> factor) {
  std::vector<bool> seen(automaton.size() * factor.size());
  std::vector<std::pair<State, std::size_t>> todo;
  const auto visit = [&](State state, std::size_t matched) {
    if (matched < factor.size() && !seen[state * factor.size() + matched]) {
      seen[state * factor.size() + matched] = true;
      todo.emplace_back(state, matched);
    }
  };
  std::ranges::for_each(automaton.starts, [&](State start) { visit(start, 0); });
  while (!todo.empty()) {
    const auto [state, matched] = todo.back();
    todo.pop_back();
    if (automaton.is_final[state]) {
      return false;
    }
    for (const Edge& edge : automaton.edges[state]) {
      for (const Symbol letter : symbols_in(edge.symbols & automaton.letters())) {
        visit(edge.to, advance(factor, matched, letter));
      }
    }
  }
  return true;
}

// Every factor of a required literal is required too, so a window slides over the word.
Classes required_literal(const NormalForm& automaton) {
  constexpr std::size_t most_work = 50'000;
  const Classes word = shortest_word(automaton);
  if (word.size() * automaton.edge_count() > most_work) {
    return {};
  }
  std::span<const Symbol> best;
  for (std::size_t first = 0; best.size() < longest_literal;) {
    const std::size_t length = std::max(best.size() + 1, shortest_literal);
    if (first + length > word.size()) {
      break;
    }
    const auto window = std::span(word).subspan(first, length);
    const bool spelt = std::ranges::all_of(
        window, [&](Symbol letter) { return is_literal(automaton.classes[letter]); });
    if (spelt && is_required(automaton, window)) {
      best = window;
    } else {
      ++first;
    }
  }
  return {best.begin(), best.end()};
}

// The literal f if the language is Σ* f X for some X: the start loops on every letter, and its one
// way on is a chain.
Classes leading_literal(const NormalForm& automaton) {
  const State start = automaton.starts.empty() ? 0 : automaton.starts[0];
  std::vector<Edge> edges = automaton.edges[start];
  const auto loops = [&](const Edge& edge) {
    return edge.to == start && edge.symbols == automaton.letters();
  };
  if (automaton.starts.size() != 1 || automaton.alphabet.letters() != LetterSet::bytes() ||
      std::erase_if(edges, loops) == 0) {
    return {};
  }
  Classes literal;
  for (State state = start;
       literal.size() < longest_literal && !automaton.is_final[state] && edges.size() == 1;
       edges = automaton.edges[state]) {
    const std::vector<Symbol> symbols = symbols_in(edges[0].symbols);
    if (symbols.size() != 1 || symbols[0] >= left_end ||
        !is_literal(automaton.classes[symbols[0]])) {
      break;
    }
    literal.push_back(symbols[0]);
    state = edges[0].to;
  }
  return literal;
}

}  // namespace

void pack_literal(Plan& plan, const NormalForm& automaton) {
  Classes literal = leading_literal(automaton);
  plan.tables.literal.leads = literal.size() >= shortest_literal ? 1 : 0;
  if (plan.tables.literal.leads == 0) {
    literal = required_literal(automaton);
  }
  std::vector<runtime::u8> bytes;
  std::vector<runtime::u8> ignored;
  for (const Symbol letter : literal) {
    const LetterSet& letters = automaton.classes[letter];
    bytes.push_back(byte_of(letters.ranges().back().last));
    ignored.push_back(bytes.back() ^ byte_of(letters.front()));
  }
  plan.tables.literal.bytes = plan.keep(bytes);
  plan.tables.literal.ignored = plan.keep(ignored);
}

}  // namespace boustro
