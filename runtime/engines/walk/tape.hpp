// One chunk of a word as the source's head sees it, and the fast ways to cross it.
//
// Its letters are the cells from 1. Cell 0 stands for all that came before: a head that enters it
// comes back as the L-table of that prefix says. The cell after the last letter is the rest.
#pragma once

#include "runtime/engines/bits/record.hpp"
#include "runtime/engines/walk/record.hpp"
#include "runtime/kernels/byte_set.hpp"
#include "runtime/kernels/source_table.hpp"
#include "runtime/plan/cursor.hpp"

namespace boustro::runtime {

struct Head {
  u32 state;
  u32 cell;
};

// How many steps or paths a walk takes between two polls.
constexpr size_t poll_interval = 4096;

template <class PlanRef, class V>
class ChunkTape {
 public:
  ChunkTape(PlanRef plan, const u64* table, Bytes symbols)
      : plan_(plan), table_(table), symbols_(symbols) {}

  void poll() const { runtime::poll(plan_); }
  size_t size() const { return symbols_.size; }
  bool is_letter(size_t cell) const { return cell - 1 < symbols_.size; }
  const WalkState& facts(size_t state) const { return plan_->hops->states[state]; }

  // The symbol is read apart from the state, so a sweep waits for one load a step.
  [[gnu::always_inline]] Hop hop_at(size_t state, size_t cell) const {
    return {(plan_->hops->hops.data + plan_->hops->first_hop[symbols_[cell - 1]])[state]};
  }

  // Whether `stride_at` can read the letters from this one on.
  bool has_stride_at(size_t first) const {
    return !plan_->hops->strides.empty() && is_letter(first) &&
           first - 1 + sweep_stride <= symbols_.size;
  }

  [[gnu::always_inline]] Hop stride_at(size_t state, size_t first) const {
    size_t index = 0;
#pragma GCC unroll 4
    for (size_t at = 0; at < sweep_stride; ++at) {
      index =
          index * (plan_->source->symbols - 2) + plan_->source->class_of[symbols_[first - 1 + at]];
    }
    return {(plan_->hops->strides.data + index * plan_->hops->states.size)[state]};
  }

  [[gnu::always_inline]] bool fits(Hop hop, size_t cell) const {
    return cell > hop.back() && cell + hop.ahead() <= symbols_.size;
  }

  // Calls visit(head) for each single move. Past the last letter it reads the right endmarker.
  template <class Visit>
  [[gnu::always_inline]] void for_each_move(size_t state, size_t cell, Visit visit) const {
    if (cell == 0) {
      return for_each_in_row(facts(state).row, visit);
    }
    const SourceTable& source = *plan_->source;
    const size_t symbol =
        is_letter(cell) ? source.class_of[symbols_[cell - 1]] : source.symbols - 1;
    for (const u32 move : source.moves_on(state, symbol)) {
      visit(Head{move / 2, static_cast<u32>(cell) + 2 * (move % 2) - 1});
    }
  }

  // The heads that a row of the table puts on the first letter. Row 0 holds the paths from the
  // start.
  template <class Visit>
  [[gnu::always_inline]] void for_each_in_row(size_t row, Visit visit) const {
    const size_t words = plan_->bits->closure.words;
    for_each_bit(table_ + row * words, words,
                 [&](size_t state) { visit(Head{static_cast<u32>(state), 1}); });
  }

  static constexpr size_t stretch = V::width;

  // How many cells a looping state passes from this letter on, up to `stretch`.
  template <bool right>
  [[gnu::always_inline]] size_t passes(const WalkState& state, size_t cell) const {
    const u8* const stops = plan_->hops->sets.data + state.stops;
    if (right) {
      return find_member<V>(stops, symbols_.slice(cell - 1, stretch));
    }
    const size_t length = smaller(cell, stretch);
    return length - find_last_member<V>(stops, symbols_.slice(cell - length, length));
  }

 private:
  PlanRef plan_;
  const u64* table_;
  Bytes symbols_;
};

}  // namespace boustro::runtime
