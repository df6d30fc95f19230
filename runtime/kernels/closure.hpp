// The update of a reduced L-table, t(ua) = (Left_a t(u))* Right_a, for any two-way automaton.
// Each row is a search of the states that can stand on the new letter.
#pragma once

#include "runtime/base/bitset.hpp"
#include "runtime/base/tables.hpp"

namespace boustro::runtime {

template <class Plan>
class Closure {
 public:
  // `work` has room for a set of states, and a list of them.
  Closure(Plan plan, const u64* table, size_t symbol, u64* work)
      : plan_(plan), table_(table), symbol_(symbol), seen_(work), found_(work + words()) {
    clear_words(seen_, words());
  }

  // The states that stand on the letter on some path from the start.
  const u64* from_start() {
    add_row(0);
    close();
    return seen_;
  }

  // Each ends a search. After the first, later searches skip the states that it found.
  void keep_found() { count_ = 0; }
  void forget_found() {
    for (; count_ > 0; --count_) {
      clear_bit(seen_, found_[count_ - 1]);
    }
  }

  // Calls `visit` with the target of each right move from the states that were found.
  template <class Visit>
  void for_each_exit(Visit visit) const {
    for (size_t at = 0; at < count_; ++at) {
      for_each_right_move(found_[at], visit);
    }
  }

  // The same for a search of the paths that start on the letter in this state.
  template <class Visit>
  void for_each_exit_from(size_t state, Visit visit) {
    if (has_bit(seen_, state)) {
      return;
    }
    set_bit(seen_, state);
    found_[count_++] = state;
    close();
    for_each_exit(visit);
    forget_found();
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

  size_t words() const { return plan_->bits.closure.words; }

  // A left move comes back in each state of its target's row.
  void close() {
    const ClosureUpdate& update = plan_->bits.closure;
    const u32* first = update.first_left.data + symbol_ * update.states;
    for (size_t done = 0; done < count_; ++done) {
      const size_t state = found_[done];
      for (size_t move = first[state]; move < first[state + 1]; ++move) {
        add_row(update.left_rows[move]);
      }
    }
  }

  void add_row(size_t number) {
    const size_t length = words();
    const u64* row = table_ + number * length;
    for (size_t word = 0; word < length; ++word) {
      if (const u64 fresh = row[word] & ~seen_[word]; fresh != 0) {
        seen_[word] |= fresh;
        for_each_bit(&fresh, 1, [&](size_t bit) { found_[count_++] = 64 * word + bit; });
      }
    }
  }

  Plan plan_;
  const u64* table_;
  size_t symbol_;
  u64* seen_;
  u64* found_;
  size_t count_ = 0;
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
  if (update.prunes == 0) {
    closure.forget_found();
  } else if (is_empty(next, words)) {
    return;
  } else {
    closure.keep_found();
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
