#include "plan/describe.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <vector>

#include "runtime/engines/dfa/shuffle.hpp"
#include "runtime/engines/filter/filter.hpp"
#include "runtime/kernels/byte_set.hpp"

namespace boustro {
namespace {

using runtime::Engine;
using runtime::Update;

std::string describe_update(const runtime::Tables& tables) {
  if (tables.bits.update == Update::narrow) {
    return fmt::format("lanes of {} rotations and {} bicliques, as the table is one word",
                       tables.bits.narrow.rotations.size, tables.bits.narrow.bicliques);
  }
  return tables.bits.update == Update::wide
             ? fmt::format("{} shifts and {} listed moves, as no path turns twice on a letter",
                           tables.bits.wide.distances.size, tables.bits.wide.moves.size / 2)
             : fmt::format("closure of {} rows{}", tables.bits.closure.row_states.size,
                           has_dense_closure(tables) ? " in vectors" : "");
}

// In the order of run_dfa_long.
std::string describe_dfa(const runtime::Tables& tables) {
  const runtime::Dfa& dfa = tables.dfa;
  const runtime::Isa isa = runtime::resolve(tables.isa);
  const std::string stride = fmt::format("stride {}", dfa.moves.letters.stride);
  if (runtime::can_shuffle(&tables, isa)) {
    return fmt::format("shuffle at {}, as {} states fit a vector", stride, dfa.states);
  }
  if (!dfa.shifts.empty()) {
    return fmt::format("shift, as {} states fit a word", dfa.states);
  }
  return fmt::format("lanes at {}, as {} states fit no vector here", stride, dfa.states);
}

std::string describe_scanner(const runtime::Scanner& scanner) {
  if (scanner.kind == runtime::Scanner::compares) {
    return "compares of 3 bytes";
  }
  return fmt::format("{} of {} bytes at step {}",
                     scanner.kind == runtime::Scanner::nibbles ? "nibbles" : "hashes",
                     scanner.width, scanner.step);
}

}  // namespace

std::string describe_word_kernel(const runtime::Tables& tables) {
  if (tables.engine == Engine::machine) {
    return "search of B's configurations";
  }
  if (has_hops(tables)) {
    return tables.hops.is_deterministic != 0
               ? "the one path of the source, in hops"
               : fmt::format("all paths of the source, with marks for {} states",
                             tables.hops.marked_states);
  }
  if (tables.engine == Engine::sparse) {
    return "a cache of subsets";
  }
  return tables.engine == Engine::dfa ? describe_dfa(tables) : describe_update(tables);
}

std::string describe_filter(const runtime::Tables& tables) {
  const runtime::Filter& filter = tables.filter;
  if (!has_filter(tables)) {
    return "none, as no rare factor would let it skip text";
  }
  if (!runtime::filter_suits_level(&tables)) {
    return "none, as its scanner needs vector shuffles";
  }
  std::vector<std::string> scanners;
  std::ranges::transform(filter.scanners, std::back_inserter(scanners), describe_scanner);
  const std::size_t count = filter.anchors.size;
  return fmt::format("{}, as every match{} holds {}", fmt::join(scanners, ", then "),
                     filter.rest.starts.empty() ? "" : " of most rules",
                     count == 1 ? "one factor" : fmt::format("one of {} factors", count));
}

std::string describe_line_kernel(const runtime::Tables& tables) {
  if (const runtime::BitStreams& streams = tables.bit_streams;
      has_bit_streams(tables) && has_shuffles(runtime::resolve(tables.isa))) {
    return fmt::format("bit streams of {} sets and {} steps{}, as only single states loop",
                       streams.sets.size / runtime::byte_set_size, streams.steps.size,
                       streams.only_ascii != 0 ? " for ASCII" : "");
  }
  if (tables.engine == Engine::sparse) {
    return "lanes across lines, on the cache";
  }
  if (has_line_dfa(tables)) {
    return fmt::format("lanes across lines at stride {}", tables.lines.moves.letters.stride);
  }
  return has_narrow_lines(tables) ? "lanes across lines" : "one line at a time";
}

}  // namespace boustro
