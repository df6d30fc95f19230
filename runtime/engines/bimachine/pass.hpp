// Runs one pass over an array of cells, and replaces each with its output: a cell for the next pass
// or, in the last, the rule that holds there. Known transitions come from the cache. Once that is
// full, the pass goes on gate by gate until it meets a state that the cache has.
#pragma once

#include "runtime/base/unroll.hpp"
#include "runtime/engines/bimachine/step.hpp"

namespace boustro::runtime {

// What all passes of a call share.
struct BimachineRun {
  const Bimachine& record;
  BimachineCache& cache;
  void (*poll)();  // as in Host

  bool is_full() const { return cache.bytes() > record.cache_bytes; }

  // Rows and cells lose their numbers here. A full cache stays until refilling it would cost little
  // beside the steps that it has missed.
  void begin_block() const {
    if (is_full() &&
        (cache.uncached_steps > 8 * cache.key_count || cache.bytes() / 2 > record.cache_bytes)) {
      cache.clear();
    }
  }
};

class Transducer {
 public:
  // Each step waits for the load before it, so several lines are read at once.
  static constexpr size_t lanes = 6;

  Transducer(const BimachineRun& run, const Circuit& circuit, u32 number)
      : run_(run),
        cache_(run.cache),
        pass_(run.record.passes.data + circuit.first_pass + number),
        known_(cache_.passes.data + circuit.first_pass + number),
        is_first_(number == 0),
        is_last_(number + 1 == circuit.passes),
        step_(run.record, circuit, number, cache_) {
    if (known_->start == 0) {
      known_->first_cell = is_last_ ? 0 : cache_.add_entries(pass_[1].columns);
      known_->start = row_of(step_.starts());
    }
  }

  bool is_forward() const { return pass_->is_forward != 0; }
  u32 start() const { return known_->start; }
  Span<u32> gates_of(u32 row) const { return cache_.key_at(cache_.rows.data[row - 1].row).from(1); }

  u32 row_of(Span<u32> gates) {
    step_.set_state(gates);
    return row_of_state(true);
  }

  // Returns the last state.
  u32 run(u32 row, u32* cells, size_t count) {
    Lane lane = lane_over(cells, count, row);
    finish(lane);
    return lane.row;
  }

  // Lane i has the cells from cuts[i] to cuts[i + 1], which are whole words.
  void run_lanes(u32* cells, const size_t* cuts) {
    Lane all[lanes];
    for (size_t at = 0; at < lanes; ++at) {
      all[at] = lane_over(cells + cuts[at], cuts[at + 1] - cuts[at], start());
    }
    const bool all_have_columns = is_first_ || known_[-1].cells <= pass_->columns;
    while (all_have_columns && (is_forward() ? step_together<1>(all) : step_together<-1>(all))) {
      for (Lane& lane : all) {
        if (cache_.rows.data[lane.row + *lane.cell].row == 0) {
          compute(lane);
        }
      }
    }
    std::for_each(all, all + lanes, [&](Lane& lane) { finish(lane); });
  }

 private:
  // The array has a spare cell before its first, at which a backward lane ends.
  struct Lane {
    u32* cell;
    size_t left;
    u32 row;
  };

  std::ptrdiff_t direction() const { return is_forward() ? 1 : -1; }

  Lane lane_over(u32* cells, size_t count, u32 row) const {
    return {is_forward() ? cells : cells + count - 1, count, row};
  }

  // Goes on until a lane ends, or else returns true at a transition that is not known.
  template <std::ptrdiff_t step>
  [[gnu::noinline]] bool step_together(Lane* all) const {
    const Transition* const table = cache_.rows.data;
    size_t count = all[0].left;
    u32* cells[lanes];
    u32 rows[lanes];
    unroll<lanes>(lanes, [&](size_t lane) {
      count = smaller(count, all[lane].left);
      cells[lane] = all[lane].cell;
      rows[lane] = all[lane].row;
    });
    std::ptrdiff_t at = 0;
    size_t stuck = 0;  // the lanes before this one have taken one more step
    for (const std::ptrdiff_t end = step * static_cast<std::ptrdiff_t>(count); at != end;
         at += step) {
#pragma GCC unroll 8
      for (stuck = 0; stuck < lanes; ++stuck) {
        const Transition next = table[rows[stuck] + cells[stuck][at]];
        if (next.row == 0) {
          break;
        }
        rows[stuck] = next.row;
        cells[stuck][at] = next.output;
      }
      if (stuck < lanes) {
        break;
      }
    }
    bool all_go_on = true;
    unroll<lanes>(lanes, [&](size_t lane) {
      const std::ptrdiff_t moved = at + (stuck < lanes && lane < stuck ? step : 0);
      all[lane] = {cells[lane] + moved, all[lane].left - static_cast<size_t>(moved * step),
                   rows[lane]};
      all_go_on = all_go_on && all[lane].left > 0;
    });
    return all_go_on;
  }

  void finish(Lane& lane) {
    const u32 columns = pass_->columns;
    const std::ptrdiff_t step = direction();
    while (lane.left > 0) {
      const Transition* const table = cache_.rows.data;
      auto [cell, left, row] = lane;
      for (; left > 0 && *cell < columns && (table + *cell)[row].row != 0; --left, cell += step) {
        const Transition next = (table + *cell)[row];
        row = next.row;
        *cell = next.output;
      }
      lane = {cell, left, row};
      if (left > 0) {
        compute(lane);
      }
    }
  }

  // Takes at least one cell, and ends in a state that has a row.
  [[gnu::noinline]] void compute(Lane& lane) {
    for (Span<u32> gates = gates_of(lane.row);; gates = step_.state().from(1)) {
      if (run_.poll != nullptr) {
        run_.poll();
      }
      const u32 input = *lane.cell;
      const Span<u32> cell = is_first_ ? Span<u32>{&input, 1} : cell_numbered(input);
      step_.run(gates, cell[0], cell.from(1));
      const u32 output = is_last_ ? step_.rule() : number_of_cell();
      const u32 row = row_of_state(--lane.left == 0);
      if (lane.row != 0 && input < pass_->columns) {
        cache_.rows.data[lane.row + input] = {row, output};
      }
      *lane.cell = output;
      lane.cell += direction();
      lane.row = row;
      if (row != 0) {
        return;
      }
      ++cache_.uncached_steps;
    }
  }

  // 0 if the state is new and the cache is full, unless it must have a row.
  u32 row_of_state(bool is_needed) {
    if (const u32 place = cache_.find(step_.state()); place != 0) {
      return cache_.value_at(place);
    }
    if (!is_needed && (run_.is_full() || !cache_.rows.make_room(size_t{pass_->columns} + 1))) {
      return 0;
    }
    const u32 row = cache_.add_entries(size_t{pass_->columns} + 1) + 1;
    cache_.rows.data[row - 1].row = cache_.add(step_.state(), row);
    return row;
  }

  // The first kinds of cell get the next pass's columns. A later one is known by the place of its
  // key.
  u32 number_of_cell() {
    u32 place = cache_.find(step_.cell());
    if (place == 0) {
      const u32 columns = pass_[1].columns;
      place = cache_.add(step_.cell(), known_->cells);
      if (known_->cells < columns) {
        cache_.rows.data[known_->first_cell + known_->cells].row = place;
      } else {
        cache_.value_at(place) = columns + place;
      }
      ++known_->cells;
    }
    return cache_.value_at(place);
  }

  // Its class, and then its notes.
  Span<u32> cell_numbered(u32 number) const {
    const u32 columns = pass_->columns;
    return cache_
        .key_at(number < columns ? cache_.rows.data[known_[-1].first_cell + number].row
                                 : number - columns)
        .from(1);
  }

  const BimachineRun& run_;
  BimachineCache& cache_;
  const Pass* pass_;
  KnownPass* known_;
  bool is_first_;
  bool is_last_;
  GateStep step_;
};

}  // namespace boustro::runtime
