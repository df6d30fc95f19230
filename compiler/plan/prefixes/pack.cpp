#include "plan/prefixes/pack.hpp"

#include <algorithm>
#include <map>

#include "plan/alphabet.hpp"
#include "runtime/engines/prefixes/record.hpp"

namespace boustro {
namespace {

// The order of the states in the table.
enum Kind : std::uint8_t { dead, looping, plain };

ByteSet exits_of(const Dfa& dfa, State state) {
  ByteSet exits;
  for (std::size_t byte = 0; byte < exits.size(); ++byte) {
    exits[byte] = dfa.after(state, byte) != state;
  }
  return exits;
}

std::vector<int> kinds_of(const Dfa& dfa) {
  // A state that keeps most of ASCII is likely to pass long stretches, as in a comment.
  constexpr std::size_t least_kept = 100;
  const std::vector<bool> is_viable = dfa.viable_states();
  std::vector<int> kinds;
  kinds.reserve(dfa.size());
  for (State state = 0; state < dfa.size(); ++state) {
    const bool loops = (~exits_of(dfa, state)).count() >= least_kept;
    kinds.push_back(is_viable[state] ? (loops ? looping : plain) : dead);
  }
  return kinds;
}

// A minimal automaton has one dead state or none. The kernel needs one.
Dfa with_dead_state(Dfa dfa) {
  if (std::ranges::count(dfa.viable_states(), false) == 0) {
    dfa.next.insert(dfa.next.end(), dfa.classes, static_cast<State>(dfa.size()));
    dfa.rules.push_back(0);
  }
  return dfa;
}

// The first few sets of bytes on which a state from `first` on loops.
std::vector<ByteSet> find_runs(const Dfa& dfa, State first) {
  constexpr std::size_t most_runs = 8;
  std::vector<ByteSet> runs;
  for (State state = first; state < dfa.size() && runs.size() < most_runs; ++state) {
    const ByteSet kept = ~exits_of(dfa, state);
    if (kept.any() && std::ranges::count(runs, kept) == 0) {
      runs.push_back(kept);
    }
  }
  return runs;
}

// Whether no bytes of the run lead from the state to the dead one.
bool survives(const Dfa& dfa, State state, const ByteSet& run) {
  std::vector<bool> is_seen(dfa.size());
  std::vector<State> todo = {state};
  while (!todo.empty() && !is_seen[0]) {
    const State from = todo.back();
    todo.pop_back();
    for (std::size_t byte = 0; byte < run.size(); ++byte) {
      if (const State to = dfa.after(from, byte); run[byte] && !is_seen[to]) {
        is_seen[to] = true;
        todo.push_back(to);
      }
    }
  }
  return !is_seen[0];
}

runtime::FirstByte describe_start(const Dfa& dfa, State state, const std::vector<ByteSet>& runs) {
  runtime::FirstByte first{dfa.rules[state], static_cast<runtime::u16>(state)};
  ByteSet continuing;
  for (std::size_t byte = 0; byte < continuing.size(); ++byte) {
    continuing[byte] = dfa.after(state, byte) != 0;
  }
  ByteSet chosen;
  for (std::size_t run = 0; run < runs.size(); ++run) {
    if (runs[run].count() > chosen.count() && survives(dfa, state, runs[run])) {
      chosen = runs[run];
      first.run = static_cast<runtime::u8>(1U << run);
    }
  }
  if (continuing.any()) {
    const bool is_whole = continuing == chosen && chosen == ~exits_of(dfa, state);
    first.shape = is_whole ? runtime::FirstByte::whole_run : runtime::FirstByte::other;
  }
  return first;
}

// The states up to `last_loop` are left to the vector scan.
void pack_token_starts(Plan& plan, const Dfa& dfa, runtime::PrefixDfa& packed) {
  const std::vector<ByteSet> runs = find_runs(dfa, packed.last_loop + 1);
  std::map<State, runtime::FirstByte> known;
  std::vector<runtime::FirstByte> first_bytes;
  std::vector<runtime::u8> memberships(dfa.class_of.size());
  for (std::size_t byte = 0; byte < memberships.size(); ++byte) {
    const State state = dfa.after(dfa.start, byte);
    if (!known.contains(state)) {
      known[state] = describe_start(dfa, state, runs);
    }
    first_bytes.push_back(known[state]);
    for (std::size_t run = 0; run < runs.size(); ++run) {
      memberships[byte] |= static_cast<runtime::u8>(runs[run][byte] ? 1U << run : 0);
    }
  }
  packed.first_bytes = plan.keep(first_bytes);
  packed.runs = plan.keep(memberships);
}

runtime::PrefixDfa pack(Plan& plan, const Dfa& unsorted) {
  const std::vector<int> kinds = kinds_of(unsorted);
  const Dfa dfa = sort_states(unsorted, [&](State state) { return kinds[state]; });
  const auto last_loop = static_cast<State>(std::ranges::count(kinds, looping));
  std::vector<runtime::u32> column_of;
  for (const std::uint8_t letter : dfa.class_of) {
    column_of.push_back(static_cast<runtime::u32>(letter * dfa.size()));
  }
  std::vector<runtime::u16> moves(dfa.next.size());
  for (std::size_t at = 0; at < moves.size(); ++at) {
    moves[at % dfa.classes * dfa.size() + at / dfa.classes] =
        static_cast<runtime::u16>(dfa.next[at]);
  }
  std::vector<ByteSet> exits;
  for (State state = 1; state <= last_loop; ++state) {
    exits.push_back(exits_of(dfa, state));
  }
  runtime::PrefixDfa packed;
  packed.column_of = plan.keep(column_of);
  packed.moves = plan.keep(moves);
  packed.rules = plan.keep(dfa.rules);
  packed.start = dfa.start;
  packed.last_loop = last_loop;
  packed.exits = pack_byte_sets(plan, exits);
  pack_token_starts(plan, dfa, packed);
  return packed;
}

}  // namespace

void pack_prefixes(Plan& plan, const Dfa& dfa) {
  plan.prefixes = plan.keep_record(pack(plan, with_dead_state(dfa)));
  plan.add(Part::prefixes);
}

}  // namespace boustro
