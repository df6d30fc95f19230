// Searches the configurations of B, given by its own transition table, on an annotated word.
// B's window only slides to the right, so the search keeps the configurations of two blocks.
#pragma once

#include "runtime/base/track.hpp"
#include "runtime/tables/cursor.hpp"

namespace boustro::runtime {

// A packed array has one word to spare at its end.
constexpr size_t unpack(Span<u64> packed, size_t width, size_t at) {
  const size_t word = at * width / 64;
  const size_t offset = at * width % 64;
  return (packed[word] >> offset | packed[word + 1] << 1 << (63 - offset)) & low_bits(width);
}

template <class Plan>
class TableSearch {
 public:
  TableSearch(Plan plan, Bytes classes, const u8* bits)
      : plan_(plan),
        classes_(classes),
        bits_(bits),
        seen_(words_for(plan->machine.states * window())) {}
  TableSearch(const TableSearch&) = delete;
  TableSearch& operator=(const TableSearch&) = delete;
  ~TableSearch() {
    std::free(queue_.data);
    std::free(next_window_.data);
  }

  Verdict run() {
    visit(plan_->machine.start, plan_->block);
    while (queue_.size > 0) {
      for (size_t done = 0; done < queue_.size; ++done) {
        expand(queue_.data[done]);
      }
      slide();
    }
    return verdict_;
  }

 private:
  size_t window() const { return 2 * size_t{plan_->block}; }

  // Position `block` of the window is letter number first_letter_.
  size_t symbol_at(size_t hp) const {
    const size_t left_end = plan_->machine.symbols - 2;
    if (first_letter_ + hp < plan_->block) {
      return left_end;
    }
    const size_t at = first_letter_ + hp - plan_->block;
    if (at == classes_.size) {
      return left_end + 1;
    }
    return 2 * size_t{classes_[at]} + (track_bit(bits_, at) ? 1U : 0U);
  }

  void visit(size_t state, size_t hp) {
    const size_t configuration = state * window() + hp;
    if (hp == window()) {
      next_window_.append(&state, 1);
    } else if (!has_bit(seen_.data(), configuration)) {
      set_bit(seen_.data(), configuration);
      queue_.append(&configuration, 1);
    }
  }

  void expand(size_t configuration) {
    const MachineTable& table = plan_->machine;
    const size_t state = configuration / window();
    const size_t hp = configuration % window();
    if (state == table.accept || state == table.reject) {
      verdict_ = state == table.accept ? Verdict::accept : Verdict::reject;
    }
    const size_t row = state * table.symbols + symbol_at(hp);
    const size_t end = unpack(table.first_move, table.offset_bits, row + 1);
    for (size_t at = unpack(table.first_move, table.offset_bits, row); at < end; ++at) {
      const size_t move = unpack(table.moves, table.move_bits, at);
      visit(move >> 2, hp + (move & 3) - 1);
    }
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

  Plan plan_;
  Bytes classes_;
  const u8* bits_;
  Zeros<u64> seen_;
  Growing<size_t> queue_;
  Growing<size_t> next_window_;
  size_t first_letter_ = 0;
  Verdict verdict_ = Verdict::invalid;
};

}  // namespace boustro::runtime
