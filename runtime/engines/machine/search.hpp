// Searches the configurations of B, given by its own transition table, on an annotated word.
// B's window only slides to the right, so the search keeps the configurations of two blocks. The
// compact B accepts by roaming the whole word, in a few states that are searched first.
#pragma once

#include "runtime/base/track.hpp"
#include "runtime/engines/machine/record.hpp"
#include "runtime/kernels/configurations.hpp"
#include "runtime/plan/cursor.hpp"

namespace boustro::runtime {

// A packed array has one word to spare at its end.
constexpr size_t unpack(Span<u64> packed, size_t width, size_t at) {
  const size_t word = at * width / 64;
  const size_t offset = at * width % 64;
  return (packed[word] >> offset | packed[word + 1] << 1 << (63 - offset)) & low_bits(width);
}

template <class PlanRef>
class TableSearch {
 public:
  TableSearch(PlanRef plan, Bytes classes, const u8* bits)
      : plan_(plan),
        classes_(classes),
        bits_(bits),
        seen_(words_for(plan->machine->states * window())) {}
  TableSearch(const TableSearch&) = delete;
  TableSearch& operator=(const TableSearch&) = delete;
  ~TableSearch() {
    std::free(queue_.data);
    std::free(next_window_.data);
  }

  Verdict run() {
    if (plan_->machine->roaming != 0 && roam()) {
      return verdict_;
    }
    visit(plan_->machine->start, plan_->block);
    while (queue_.size > 0) {
      for (size_t done = 0; done < queue_.size; ++done) {
        expand(queue_.data[done]);
      }
      slide();
      poll(plan_);
    }
    return verdict_;
  }

 private:
  size_t window() const { return 2 * size_t{plan_->block}; }

  // Cell 0 is the left endmarker.
  size_t symbol_at(size_t cell) const {
    if (cell == 0 || cell > classes_.size) {
      return plan_->machine->symbols - (cell == 0 ? 2 : 1);
    }
    const size_t k = plan_->guess_bits;
    return size_t{classes_[cell - 1]} << k | track_guess(bits_, cell - 1, k);
  }

  // Notes a verdict, and calls use(target, step + 1) for each move.
  template <class Use>
  void for_each_move(size_t state, size_t cell, Use use) {
    const MachineTable& table = *plan_->machine;
    if (state == table.accept || state == table.reject) {
      verdict_ = state == table.accept ? Verdict::accept : Verdict::reject;
    }
    const size_t row = state * table.symbols + symbol_at(cell);
    const size_t end = unpack(table.first_move, table.offset_bits, row + 1);
    for (size_t at = unpack(table.first_move, table.offset_bits, row); at < end; ++at) {
      const size_t move = unpack(table.moves, table.move_bits, at);
      use(move >> 2, move & 3);
    }
  }

  // Searches the states in which the compact B runs the source over the whole word. Returns whether
  // that has found a verdict.
  bool roam() {
    const size_t states = plan_->machine->roaming;
    Configurations visits(states, classes_.size);
    visits.add(plan_->machine->start, 1);
    visits.search([&](size_t state, size_t cell) {
      for_each_move(state, cell, [&](size_t target, size_t step) {
        if (target < states && verdict_ == Verdict::invalid) {
          visits.add(target, cell + step - 1);
        }
      });
    });
    return verdict_ != Verdict::invalid;
  }

  void visit(size_t state, size_t hp) {
    const size_t configuration = state * window() + hp;
    if (hp == window()) {
      next_window_.append(&state, 1);
    } else if (hp < window() && !has_bit(seen_.data(), configuration)) {
      set_bit(seen_.data(), configuration);
      queue_.append(&configuration, 1);
    }
  }

  // Position `block` of the window is letter number first_letter_.
  void expand(size_t configuration) {
    const size_t hp = configuration % window();
    for_each_move(configuration / window(), first_letter_ + hp + 1 - plan_->block,
                  [&](size_t target, size_t step) { visit(target, hp + step - 1); });
  }

  void slide() {
    for (size_t at = 0; at < queue_.size; ++at) {
      clear_bit(seen_.data(), queue_.data[at]);
    }
    queue_.size = 0;
    first_letter_ += plan_->block;
    for (size_t at = 0; at < next_window_.size; ++at) {
      visit(next_window_.data[at], plan_->block);
    }
    next_window_.size = 0;
  }

  PlanRef plan_;
  Bytes classes_;
  const u8* bits_;
  Zeros<u64> seen_;
  Growing<size_t> queue_;
  Growing<size_t> next_window_;
  size_t first_letter_ = 0;
  Verdict verdict_ = Verdict::invalid;
};

}  // namespace boustro::runtime
