// Writes a one-way automaton as a regular expression, by state elimination: a state is removed, and
// each path in, round its loop and out again becomes an arc with an expression. The state that adds
// the least text goes first.
#include "regex/writer.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "regex/terms.hpp"

namespace boustro::regex {
namespace {

// By state: the letters that lead to each other one.
using Moves = std::vector<std::map<State, LetterSet>>;

Moves moves_of(const model::Automaton& one_way) {
  Moves moves(one_way.states.size());
  for (const Transition& move : one_way.transitions) {
    moves[move.from][move.to] |= one_way.labels[move.label] - LetterSet::endmarkers();
  }
  return moves;
}

// The characters that lead from a state of an automaton over bytes to each other state.
class Utf8Paths {
 public:
  using ByTarget = std::map<State, LetterSet>;

  explicit Utf8Paths(const Moves& moves) : moves_(moves) {}

  ByTarget beyond_ascii(State state) {
    ByTarget all;
    const auto add = [&](const ByTarget& found, const LetterSet& well_formed) {
      for (const auto& [target, values] : found) {
        all[target] |= values & well_formed;
      }
    };
    add(read(state, 0xC0, 0xDF, 1), LetterSet(0x80, 0x7FF));
    add(read(state, 0xE0, 0xEF, 2), LetterSet::characters(0x800, 0xFFFF));
    add(read(state, 0xF0, 0xF7, 3), LetterSet(0x10000, 0x10FFFF));
    return all;
  }

 private:
  // The numbers spelt by a byte from `first` to `last`, and then `more` continuation bytes.
  const ByTarget& read(State state, std::uint32_t first, std::uint32_t last, std::uint32_t more) {
    const auto [known, is_new] = known_.try_emplace({state, first, more});
    if (!is_new) {
      return known->second;
    }
    std::map<State, LetterUnion> found;
    for (const auto& [next, letters] : moves_[state]) {
      const LetterSet bytes = letters & LetterSet::bytes(first, last);
      for (const Letter byte : bytes.letters()) {
        const Letter high = (byte_of(byte) - first) << (6 * more);
        const ByTarget ends = {{next, LetterSet(0)}};
        for (const auto& [target, low] : more == 0 ? ends : read(next, 0x80, 0xBF, more - 1)) {
          for (const auto& range : low.ranges()) {
            found[target].add({high + range.first, high + range.last});
          }
        }
      }
    }
    for (const auto& [target, values] : found) {
      known->second[target] = values.set();
    }
    return known->second;
  }

  const Moves& moves_;
  std::map<std::array<std::uint32_t, 3>, ByTarget> known_;
};

class Elimination {
 public:
  Elimination(const model::Automaton& automaton, bool as_bytes)
      : start_(static_cast<State>(automaton.states.size())),
        end_(start_ + 1),
        out_(automaton.states.size() + 2),
        in_(automaton.states.size() + 2),
        costs_(automaton.states.size()) {
    const Moves moves = moves_of(automaton);
    Utf8Paths paths(moves);
    const bool decodes = !as_bytes && automaton.alphabet.encoding() == Encoding::bytes;
    for (State state = 0; state < start_; ++state) {
      add_letters(moves, state, decodes ? paths.beyond_ascii(state) : Utf8Paths::ByTarget(),
                  decodes);
    }
    for (const State state : automaton.finals) {
      add_arc(state, end_, {});
    }
    for (const State start : automaton.starts) {
      add_arc(start_, start, {});
    }
  }

  // Eliminates every state, and gives the expression that is left, or nothing if no word is
  // accepted.
  std::optional<Term> run() {
    for (State state = 0; state < start_; ++state) {
      enqueue(state);
    }
    while (!queue_.empty()) {
      eliminate(queue_.extract(queue_.begin()).value().second);
    }
    const auto whole = out_[start_].find(end_);
    return whole == out_[start_].end() ? std::nullopt : std::optional(whole->second);
  }

 private:
  void add_letters(const Moves& moves, State state, Utf8Paths::ByTarget letters, bool decodes) {
    for (const auto& [next, own] : moves[state]) {
      if (decodes && own == LetterSet::bytes()) {
        add_arc(state, next, {{R"(\C)"}});
        letters.erase(next);
      } else {
        letters[next] |= decodes ? own & LetterSet(0, 0x7F) : own;
      }
    }
    for (const auto& [target, set] : letters) {
      if (!set.empty()) {
        add_arc(state, target, letter_term(set));
      }
    }
  }

  void add_arc(State from, State to, const Term& term) {
    const auto [arc, is_new] = out_[from].try_emplace(to, term);
    if (!is_new) {
      total_ -= 1 + size_of(arc->second);
      arc->second = either(std::move(arc->second), term);
    }
    in_[to].insert(from);
    total_ += 1 + size_of(arc->second);
    if (total_ > limits::written_pattern_bytes) {
      throw LimitError(
          fmt::format("the regular expression passes the limit of {}; --to 2nfa stays small",
                      format_bytes(limits::written_pattern_bytes)));
    }
  }

  Term take_arc(State from, State to) {
    Term term = std::move(out_[from].extract(to).mapped());
    in_[to].erase(from);
    total_ -= 1 + size_of(term);
    return term;
  }

  // The cost is the text on the arcs that would replace the state's own.
  void enqueue(State state) {
    if (state >= start_) {
      return;
    }
    queue_.erase({costs_[state], state});
    costs_[state] = 0;
    for (const State from : in_[state]) {
      costs_[state] += (1 + size_of(out_[from].at(state))) * out_[state].size();
    }
    for (const auto& [to, term] : out_[state]) {
      costs_[state] += (1 + size_of(term)) * in_[state].size();
    }
    queue_.emplace(costs_[state], state);
  }

  void eliminate(State state) {
    const Term loop = out_[state].contains(state) ? star(take_arc(state, state)) : Term();
    std::map<State, Term> exits;
    while (!out_[state].empty()) {
      const State to = out_[state].begin()->first;
      exits[to] = then(loop, take_arc(state, to));
    }
    const std::set<State> sources = in_[state];
    for (const State from : sources) {
      const Term entry = take_arc(from, state);
      for (const auto& [to, exit] : exits) {
        add_arc(from, to, then(entry, exit));
      }
    }
    std::ranges::for_each(sources, [&](State from) { enqueue(from); });
    std::ranges::for_each(exits, [&](const auto& exit) { enqueue(exit.first); });
  }

  State start_;
  State end_;
  std::vector<std::map<State, Term>> out_;
  std::vector<std::set<State>> in_;
  std::vector<std::size_t> costs_;
  std::set<std::pair<std::size_t, State>> queue_;
  std::size_t total_ = 0;
};

}  // namespace
}  // namespace boustro::regex

namespace boustro {

std::string write_regex(const model::Automaton& one_way, bool as_bytes) {
  const std::optional<regex::Term> term = regex::Elimination(one_way, as_bytes).run();
  if (!term) {
    return R"([^\s\S])";
  }
  return term->empty() ? "(?:)" : regex::text_of(*term);
}

}  // namespace boustro
