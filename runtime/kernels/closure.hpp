// The update of a reduced L-table, t(ua) = (Left_a t(u))* Right_a, for any two-way automaton.
// Each row is a search, a word at a time, of the states that can stand on the new letter.
#pragma once

#include "runtime/base/bitset.hpp"
#include "runtime/base/tables.hpp"

namespace boustro::runtime {

template <class Plan>
class Closure {
 public:
  // `work` has room for three sets of states.
  Closure(Plan plan, const u64* table, size_t symbol, u64* work)
      : plan_(plan), table_(table), symbol_(symbol), work_(work) {
    clear_words(known(), words());
  }

  // The states that stand on the letter on some path from the start.
  const u64* from_start() {
    copy_words(reached(), table_, words());
    return close();
  }

  // Later searches skip the states that the last one found.
  void skip_reached() { copy_words(known(), reached(), words()); }

  // Calls `visit` with the target of each right move from the states that were found last.
  template <class Visit>
  void for_each_exit(Visit visit) {
    for_each_bit(reached(), words(), [&](size_t state) { for_each_right_move(state, visit); });
  }

  // The same for the paths that start on the letter in this state.
  template <class Visit>
  void for_each_exit_from(size_t state, Visit visit) {
    if (has_bit(known(), state)) {
      return;
    }
    if (!has_bit(turning(), state)) {
      return for_each_right_move(state, visit);
    }
    clear_words(reached(), words());
    set_bit(reached(), state);
    close();
    for_each_exit(visit);
  }

 private:
  template <class Visit>
  void for_each_right_move(size_t state, Visit visit) const {
    const ClosureUpdate& update = plan_->bits.closure;
    const u32* first = update.first_right.data + symbol_ * update.states;
    for (size_t move = first[state]; move < first[state + 1]; ++move) {
      visit(size_t{update.right_states[move]});
    }
  }

  const u64* turning() const { return plan_->bits.closure.turning.data + symbol_ * words(); }
  size_t words() const { return plan_->bits.closure.words; }
  u64* reached() { return work_; }
  u64* followed() { return work_ + words(); }
  u64* known() { return work_ + 2 * words(); }

  const u64* close() {
    clear_words(followed(), words());
    for (size_t word = 0; word < words();) {
      const u64 pending = reached()[word] & turning()[word] & ~followed()[word];
      followed()[word] |= pending;
      for_each_bit(&pending, 1, [&](size_t bit) { follow_left_moves(word * 64 + bit); });
      word = pending != 0 ? 0 : word + 1;
    }
    return reached();
  }

  void follow_left_moves(size_t state) {
    const ClosureUpdate& update = plan_->bits.closure;
    const u32* first = update.first_left.data + symbol_ * update.states;
    for (size_t move = first[state]; move < first[state + 1]; ++move) {
      const u64* row = table_ + update.left_rows[move] * words();
      for (size_t word = 0; word < words(); ++word) {
        reached()[word] |= row[word] & ~known()[word];
      }
    }
  }

  Plan plan_;
  const u64* table_;
  size_t symbol_;
  u64* work_;
};

template <class Plan>
[[gnu::noinline]] void closure_step(Plan plan, const u64* table, size_t letter, u64* next,
                                    u64* work) {
  const ClosureUpdate& update = plan->bits.closure;
  const size_t words = update.words;
  clear_words(next, plan->bits.start.size);
  Closure<Plan> closure(plan, table, letter, work);
  closure.from_start();
  closure.for_each_exit([&](size_t target) { set_bit(next, target); });
  if (update.prunes != 0) {
    if (is_empty(next, words)) {
      return;
    }
    closure.skip_reached();
  }
  for (size_t row = 1; row < update.row_states.size; ++row) {
    u64* exits = next + row * words;
    closure.for_each_exit_from(update.row_states[row], [&](size_t target) {
      if (update.prunes == 0 || !has_bit(next, target)) {
        set_bit(exits, target);
      }
    });
  }
}

template <class Plan>
bool closure_accepts(Plan plan, const u64* table, u64* work) {
  Closure<Plan> closure(plan, table, plan->bits.classes, work);
  return intersect(closure.from_start(), plan->bits.accepting.data, plan->bits.closure.words);
}

// The full L-table after one more letter, as a block: bit p n + q, with the restart state last.
template <class Plan>
void closure_block(Plan plan, const u64* table, size_t letter, u64* block, u64* work) {
  const size_t states = plan->bits.closure.states;
  const size_t n = states + 1;
  clear_words(block, words_for(n * n));
  Closure<Plan> closure(plan, table, letter, work);
  for (size_t p = 0; p < states; ++p) {
    closure.for_each_exit_from(p, [&](size_t q) { set_bit(block, p * n + q); });
  }
  closure.from_start();
  closure.for_each_exit([&](size_t q) { set_bit(block, states * n + q); });
}

// The reduced table that a block holds.
inline void closure_reduce(const Bits& bits, const u64* block, u64* table) {
  const ClosureUpdate& update = bits.closure;
  const size_t n = size_t{update.states} + 1;
  clear_words(table, bits.start.size);
  for (size_t row = 0; row < update.row_states.size; ++row) {
    for (size_t q = 0; q < update.states; ++q) {
      if (has_bit(block, update.row_states[row] * n + q)) {
        set_bit(table + row * update.words, q);
      }
    }
  }
}

}  // namespace boustro::runtime
