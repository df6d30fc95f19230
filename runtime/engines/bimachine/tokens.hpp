// The longest token, where rules may look past its end. There are two circuits. The first has every
// path of the rules and of their lookaheads, whatever the conditions, so where it dies no rule
// looks further. The second has the rules themselves, and reads just that much.
#pragma once

#include "runtime/engines/bimachine/words.hpp"
#include "runtime/engines/prefixes/record.hpp"

namespace boustro::runtime {

// How many bytes some path of a rule or of a lookahead can read.
inline size_t extent_of_token(const BimachineRun& run, Bytes text) {
  const Circuit& circuit = run.record.circuits[0];
  BimachineCache& cache = run.cache;
  for (size_t at = 0, most = 8;; at += most, most = smaller(4 * most, block_cells)) {
    const Bytes piece = text.slice(at, most);
    const size_t edge = at == 0 ? 1 : 0;
    u32* const cells = cells_of(cache, piece.size + 1);
    cells[0] = circuit.classes;
    write_classes(run.record, circuit, piece, cells + edge);
    run.begin_block();
    Transducer transducer(run, circuit, 0);
    const u32 start = at == 0 ? transducer.start() : transducer.row_of(list_at(cache.saved, 1));
    const u32 end = transducer.run(start, cells, edge + piece.size);
    const auto alive =
        static_cast<size_t>(std::find(cells + edge, cells + edge + piece.size, 0) - cells) - edge;
    if (alive < most) {
      return at + alive;
    }
    cache.saved.size = 0;
    add_list(cache.saved, transducer.gates_of(end));
  }
}

inline Match longest_in_context(const BimachineRun& run, Bytes text) {
  Match longest;
  const Bytes seen = text.first(extent_of_token(run, text) + 1);
  BlockRun(run, run.record.circuits[1], seen, false).run([&](size_t first, Span<u32> rules) {
    for (size_t at = 0; at < rules.size; ++at) {
      longest = rules[at] != 0 ? Match{rules[at], first + at} : longest;
    }
  });
  return longest;
}

}  // namespace boustro::runtime
