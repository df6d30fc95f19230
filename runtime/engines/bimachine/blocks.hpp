// Runs all passes of a circuit over one word, in blocks, so that the scratch space does not grow
// with the word as an annotation would.
//
// Each pass in turn goes over all blocks, and keeps its state at each border as a *checkpoint*. On
// each block it first repeats the earlier passes from their checkpoints, which gives it their
// notes.
#pragma once

#include "runtime/engines/bimachine/pass.hpp"

namespace boustro::runtime {

constexpr size_t block_cells = 16384;

// Room for a block, after a spare cell.
inline u32* cells_of(BimachineCache& cache, size_t count) {
  cache.cells.require_room(count + 1);
  return cache.cells.data + 1;
}

inline void write_classes(const Bimachine& record, const Circuit& circuit, Bytes text, u32* cells) {
  const u8* const class_of = record.class_of.data + circuit.first_byte;
#pragma GCC unroll 8
  for (size_t at = 0; at < text.size; ++at) {
    cells[at] = class_of[text[at]];
  }
}

// Adds a list after its length, and returns where it starts.
inline size_t add_list(Growing<u32>& lists, Span<u32> list) {
  *lists.extend(1) = static_cast<u32>(list.size);
  lists.append(list.data, list.size);
  return lists.size - list.size;
}

inline Span<u32> list_at(const Growing<u32>& lists, size_t place) {
  return {lists.data + place, lists.data[place - 1]};
}

class BlockRun {
 public:
  // If it `resumes`, the text is the rest of a word. The cache's `resumed` then has for each
  // forward pass the place of its state, which follows as a list.
  BlockRun(const BimachineRun& run, const Circuit& circuit, Bytes text, bool resumes)
      : run_(run),
        cache_(run.cache),
        circuit_(circuit),
        text_(text),
        first_cell_(resumes ? 1 : 0),
        blocks_((text.size - first_cell_) / block_cells + 1) {
    cache_.checkpoints.size = cache_.saved.size = 0;
    pad_to(cache_.checkpoints, circuit.passes * (blocks_ + 1));
    for (u32 pass = 0; pass < circuit.passes && resumes; ++pass) {
      if (is_forward(pass)) {
        checkpoint(pass, 0) = add_list(
            cache_.saved, list_at(cache_.resumed, cache_.resumed.data[circuit.first_pass + pass]));
      }
    }
  }

  // Calls visit(first cell, rules) for each block, in the direction of the last pass.
  template <class Visit>
  void run(Visit visit) {
    for (u32 pass = blocks_ > 1 ? 0 : circuit_.passes - 1; pass < circuit_.passes; ++pass) {
      for (size_t done = 0; done < blocks_; ++done) {
        const size_t block = is_forward(pass) ? done : blocks_ - 1 - done;
        const Span<u32> cells = run_block(block, pass);
        if (pass + 1 == circuit_.passes) {
          visit(cell_at(block), cells);
        }
      }
    }
  }

  // Whether the rule holds of the whole word, which its pass knows at its end.
  bool holds() {
    u32 rule = 0;
    run([&](size_t /*first*/, Span<u32> rules) {
      rule = rules[is_forward(circuit_.passes - 1) ? rules.size - 1 : 0];
    });
    return rule != 0;
  }

  // The last border with this many bytes after it, and how many lie before it.
  size_t border_before(size_t bytes) const {
    return (text_.size - bytes - first_cell_) / block_cells;
  }
  size_t bytes_before(size_t border) const { return cell_at(border) - 1; }

  // After a run, adds the states at a border to the cache's `to_resume`.
  void keep_states(size_t border) const {
    for (u32 pass = 0; pass < circuit_.passes; ++pass) {
      if (is_forward(pass)) {
        const size_t place =
            add_list(cache_.to_resume, list_at(cache_.saved, checkpoint(pass, border)));
        cache_.to_resume.data[circuit_.first_pass + pass] = static_cast<u32>(place);
      }
    }
  }

 private:
  bool is_forward(u32 pass) const {
    return run_.record.passes[circuit_.first_pass + pass].is_forward != 0;
  }
  size_t cell_at(size_t border) const { return first_cell_ + border * block_cells; }
  // A place in the cache's `saved`, or 0 where the pass starts.
  size_t& checkpoint(u32 pass, size_t border) const {
    return cache_.checkpoints.data[pass * (blocks_ + 1) + border];
  }

  Span<u32> run_block(size_t block, u32 last_pass) {
    if (block > 0 && run_.poll != nullptr) {
      run_.poll();
    }
    run_.begin_block();
    const size_t first = cell_at(block);
    const size_t count = smaller(block_cells, text_.size + 1 - first);
    const size_t edge = first == 0 ? 1 : 0;
    u32* const cells = cells_of(cache_, count);
    cells[0] = circuit_.classes;
    write_classes(run_.record, circuit_, text_.slice(first + edge - 1, count - edge), cells + edge);
    for (u32 pass = 0; pass <= last_pass; ++pass) {
      Transducer transducer(run_, circuit_, pass);
      const size_t entry = checkpoint(pass, is_forward(pass) ? block : block + 1);
      const u32 start =
          entry == 0 ? transducer.start() : transducer.row_of(list_at(cache_.saved, entry));
      const u32 end = transducer.run(start, cells, count);
      if (pass == last_pass && blocks_ > 1) {
        checkpoint(pass, is_forward(pass) ? block + 1 : block) =
            add_list(cache_.saved, transducer.gates_of(end));
      }
    }
    return {cells, count};
  }

  const BimachineRun& run_;
  BimachineCache& cache_;
  const Circuit& circuit_;
  Bytes text_;
  size_t first_cell_;
  size_t blocks_;
};

}  // namespace boustro::runtime
