// The compact annotation, and the compact B's answer, straight from their definitions.
#include <algorithm>

#include "tests/support/oracle.hpp"

namespace oracle {
namespace {

// Pairs of a state and a cell. Cell 0 is the left endmarker.
using Visits = std::set<std::pair<int, std::size_t>>;

Visits reached(const Automaton& automaton, const std::string& word, Visits visits) {
  const std::string tape = "<" + word + ">";
  std::ranges::for_each(automaton.starts, [&](int start) { visits.insert({start, 1}); });
  for (std::vector todo(visits.begin(), visits.end()); !todo.empty();) {
    const auto [state, cell] = todo.back();
    todo.pop_back();
    for (const Move& move : automaton.moves) {
      const std::pair next(move.to, cell + static_cast<std::size_t>(move.step));
      if (move.from == state && move.cell == tape[cell] && visits.insert(next).second) {
        todo.push_back(next);
      }
    }
  }
  return visits;
}

struct Place {
  std::pair<int, std::size_t> visit;
  std::size_t digit;
};

std::vector<Place> places(const Automaton& automaton, std::size_t length, std::size_t bits) {
  const auto states = static_cast<std::size_t>(automaton.states);
  const std::size_t block = (states + bits - 1) / bits;
  std::vector<Place> all;
  for (std::size_t cut = block; cut <= length; cut += block) {
    for (std::size_t state = 0; state < states; ++state) {
      all.push_back(
          {{static_cast<int>(state), cut}, (cut - state / bits - 1) * bits + state % bits});
    }
  }
  return all;
}

}  // namespace

std::string compact_annotation(const Automaton& automaton, const std::string& word,
                               std::size_t bits) {
  const Visits visits = reached(automaton, word, {});
  std::string digits(word.size() * bits, '0');
  for (const Place& place : places(automaton, word.size(), bits)) {
    digits[place.digit] = visits.contains(place.visit) ? '1' : '0';
  }
  return digits;
}

std::string compact_answer(const Automaton& automaton, const std::string& word,
                           const std::string& digits, std::size_t bits) {
  if (verdict(automaton, word) == "accept") {
    return "accept";
  }
  Visits claimed;
  for (const Place& place : places(automaton, word.size(), bits)) {
    if (digits[place.digit] == '1') {
      claimed.insert(place.visit);
    }
  }
  const Visits visits = reached(automaton, word, claimed);
  const bool is_closed =
      std::ranges::all_of(places(automaton, word.size(), bits), [&](const Place& place) {
        return visits.contains(place.visit) == claimed.contains(place.visit);
      });
  const bool accepts = std::ranges::any_of(
      automaton.finals, [&](int state) { return visits.contains({state, word.size() + 1}); });
  return is_closed && !accepts ? "reject" : "abort";
}

}  // namespace oracle
