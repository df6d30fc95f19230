// Extends the L-table of a prefix u by one letter a, for any two-way automaton:
//
//   t(ua) = (Left_a t(u))* Right_a
//
// A head that stands on a may move left and come back as t(u) says, any number of times, and then
// leaves by a right move. So row p of the new table takes a breadth-first search from p for the
// states that can stand on a, and then their right moves. If p moves left to r, t(u) has (r, s),
// and s moves right to q, the search finds {p, s} and the new table has (p, q).
#pragma once

#include "runtime/base/bitset.hpp"
#include "runtime/engines/bits/record.hpp"
#include "runtime/plan/instance.hpp"

namespace boustro::runtime {

template <class PlanRef>
class Closure {
 public:
  // `work` has room for closure_work_words.
  Closure(PlanRef plan, const u64* table, size_t symbol, u64* work)
      : plan_(plan),
        table_(table),
        symbol_(symbol),
        seen_(work),
        kept_(seen_ + words()),
        saved_sets_(kept_ + words()),
        found_(saved_sets_ + most_saved_searches * words()) {
    clear_words(work, 2 * words());
  }

  // Searches for the states that stand on the letter on some path from the start.
  const u64* from_start() {
    add_row(0);
    close();
    return seen_;
  }

  // Searches for the states that stand on the letter on some path that starts there in this state.
  void from_state(size_t state) {
    if (!has_bit(seen_, state)) {
      set_bit(seen_, state);
      found_[count_++] = state;
      close();
    }
  }

  // Calls `visit` with the target of each right move from the states that were found.
  template <class Visit>
  void for_each_exit(Visit visit) const {
    const ClosureUpdate& update = plan_->bits->closure;
    const u32* first = update.first_right.data + symbol_ * update.states;
    for (size_t at = 0; at < count_; ++at) {
      const size_t state = found_[at];
      for (size_t move = first[state]; move < first[state + 1]; ++move) {
        visit(size_t{update.right_states[move]});
      }
    }
  }

  // In a dense table most searches reach the same states. So a long one is saved, and a later one
  // that comes to its first state takes over its result. `exits` gains the right moves' targets
  // from the saved searches that this one came to.
  void share_exits(u64* exits) {
    if (!saves_searches()) {
      return;
    }
    for_each_bit(&met_, 1, [&](size_t search) { add_words(exits, saved_[search].exits, words()); });
    if (count_ >= long_search && saved_count_ < most_saved_searches) {
      copy_words(saved_sets_ + saved_count_ * words(), seen_, words());
      saved_[saved_count_++] = {found_[0], exits};
    }
  }

  // Ends a search, and leaves its states marked as seen, so that all later searches skip them.
  void keep_found() {
    copy_words(kept_, seen_, words());
    count_ = 0;
  }

  // Ends a search, and unmarks its states, so that the next search can find them again.
  void forget_found() {
    for (; count_ > 0; --count_) {
      clear_bit(seen_, found_[count_ - 1]);
    }
    if (saves_searches() && met_ != 0) {
      copy_words(seen_, kept_, words());
      met_ = 0;
    }
  }

 private:
  struct SavedSearch {
    size_t state;
    const u64* exits;
  };

  static constexpr size_t long_search = 32;

  size_t words() const { return plan_->bits->closure.words; }

  // Rows of one word are too cheap to repay the checks. In generated code this is a constant.
  bool saves_searches() const { return words() > 1; }

  // A left move comes back in each state of its target's row.
  void close() {
    const ClosureUpdate& update = plan_->bits->closure;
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
    meet_saved(row);
    for (size_t word = 0; word < length; ++word) {
      if (const u64 fresh = row[word] & ~seen_[word]; fresh != 0) {
        seen_[word] |= fresh;
        for_each_bit(&fresh, 1, [&](size_t bit) { found_[count_++] = 64 * word + bit; });
      }
    }
  }

  void meet_saved(const u64* row) {
    for (size_t search = 0; saves_searches() && search < saved_count_; ++search) {
      if (has_bit(row, saved_[search].state) && !has_bit(seen_, saved_[search].state)) {
        add_words(seen_, saved_sets_ + search * words(), words());
        set_bit(&met_, search);
      }
    }
  }

  PlanRef plan_;
  const u64* table_;
  size_t symbol_;
  u64* seen_;
  u64* kept_;
  u64* saved_sets_;  // the states that each saved search found
  u64* found_;
  size_t count_ = 0;
  SavedSearch saved_[most_saved_searches];
  size_t saved_count_ = 0;
  u64 met_ = 0;  // a bit for each saved search that the current one came to
};

template <class PlanRef>
[[gnu::noinline]] void closure_step(PlanRef plan, const u64* table, size_t letter, u64* next,
                                    u64* work) {
  const ClosureUpdate& update = plan->bits->closure;
  const size_t words = update.words;
  clear_words(next, plan->bits->start.size);
  Closure<PlanRef> closure(plan, table, letter, work);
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
    closure.from_state(update.row_states[row]);
    closure.for_each_exit([&](size_t target) {
      if (update.prunes == 0 || !has_bit(next, target)) {
        set_bit(exits, target);
      }
    });
    closure.share_exits(exits);
    closure.forget_found();
  }
}

template <class PlanRef>
bool closure_accepts(PlanRef plan, const u64* table, u64* work) {
  Closure<PlanRef> closure(plan, table, plan->bits->classes, work);
  return intersect(closure.from_start(), plan->bits->accepting.data, plan->bits->closure.words);
}

// The full L-table after one more letter, as a block: bit p n + q, with the restart state last.
template <class PlanRef>
void closure_block(PlanRef plan, const u64* table, size_t letter, u64* block, u64* work) {
  const size_t states = plan->bits->closure.states;
  const size_t n = states + 1;
  clear_words(block, words_for(n * n));
  Closure<PlanRef> closure(plan, table, letter, work);
  for (size_t p = 0; p < states; ++p) {
    closure.from_state(p);
    closure.for_each_exit([&](size_t q) { set_bit(block, p * n + q); });
    closure.forget_found();
  }
  closure.from_start();
  closure.for_each_exit([&](size_t q) { set_bit(block, states * n + q); });
}

// The reduced table that a block holds.
template <class PlanRef>
void closure_reduce(PlanRef plan, const u64* block, u64* table) {
  const Bits& bits = *plan->bits;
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
