// Judges many lines by one circuit. They are gathered into one block, where each is a word with its
// own cell 0, and each pass reads that in several lanes.
#pragma once

#include "runtime/engines/bimachine/blocks.hpp"
#include "runtime/kernels/line_ends.hpp"

namespace boustro::runtime {

class LineBlock {
 public:
  LineBlock(const BimachineRun& run, const Circuit& circuit, Bytes text, u64* marks)
      : run_(run), circuit_(circuit), text_(text), marks_(marks) {}

  // Clears the marks of the lines of which the rule does not hold.
  [[gnu::noinline]] void confirm() {
    for_each_bit(marks_, words_for(text_.size), [&](size_t end) {
      const Bytes line = text_.first(end).from(find_line_start(text_, end));
      if (count_ == most_lines || starts_[count_] + line.size >= block_cells) {
        judge();
      }
      if (line.size < block_cells) {
        add(line, end);
      } else if (!BlockRun(run_, circuit_, line, false).holds()) {
        clear_bit(marks_, end);
      }
    });
    judge();
  }

 private:
  static constexpr size_t most_lines = 512;

  void add(Bytes line, size_t end) {
    u32* const cells = cells_of(run_.cache, block_cells) + starts_[count_];
    cells[0] = circuit_.classes;
    write_classes(run_.record, circuit_, line, cells + 1);
    ends_[count_] = end;
    starts_[count_ + 1] = starts_[count_] + static_cast<u32>(line.size) + 1;
    ++count_;
  }

  void judge() {
    if (count_ == 0) {
      return;
    }
    run_.begin_block();
    u32* const cells = cells_of(run_.cache, block_cells);
    size_t cuts[Transducer::lanes + 1];
    for (size_t lane = 0; lane <= Transducer::lanes; ++lane) {
      cuts[lane] =
          *std::lower_bound(starts_, starts_ + count_, starts_[count_] * lane / Transducer::lanes);
    }
    bool ends_forward = false;
    for (u32 pass = 0; pass < circuit_.passes; ++pass) {
      Transducer transducer(run_, circuit_, pass);
      transducer.run_lanes(cells, cuts);
      ends_forward = transducer.is_forward();
    }
    for (size_t line = 0; line < count_; ++line) {
      const bool fails = cells[ends_forward ? starts_[line + 1] - 1 : starts_[line]] == 0;
      marks_[ends_[line] / 64] &= ~(u64{fails} << (ends_[line] % 64));
    }
    count_ = 0;
  }

  const BimachineRun& run_;
  const Circuit& circuit_;
  Bytes text_;
  u64* marks_;
  size_t count_ = 0;
  u32 starts_[most_lines + 1] = {};  // in the block
  size_t ends_[most_lines] = {};     // in the text
};

}  // namespace boustro::runtime
