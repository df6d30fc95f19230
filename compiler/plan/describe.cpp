#include "plan/describe.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <vector>

#include "runtime/engines/bimachine/record.hpp"
#include "runtime/engines/bit_streams/record.hpp"
#include "runtime/engines/bits/record.hpp"
#include "runtime/engines/dfa/shuffle.hpp"
#include "runtime/engines/filter/filter.hpp"
#include "runtime/engines/walk/record.hpp"
#include "runtime/kernels/byte_set.hpp"

namespace boustro {
namespace {

using runtime::Part;

std::string describe_update(const runtime::Instance& plan) {
  if (uses(plan, Part::narrow)) {
    return fmt::format("lanes of {} rotations and {} bicliques, as the set is one word",
                       plan.bits->narrow.rotations.size, plan.bits->narrow.bicliques);
  }
  return uses(plan, Part::wide)
             ? fmt::format("{} shifts and {} listed moves, as no path turns twice on a letter",
                           plan.bits->wide.distances.size, plan.bits->wide.moves.size / 2)
             : fmt::format("closure of {} rows{}", plan.bits->closure.row_states.size,
                           uses(plan, Part::dense_closure) ? " in vectors" : "");
}

// In the order of run_dfa_piece.
std::string describe_dfa(const runtime::Instance& plan) {
  const runtime::Dfa& dfa = *plan.dfa;
  const runtime::Isa isa = runtime::resolve(plan.host.isa);
  const std::string stride = fmt::format("stride {}", dfa.moves.letters.stride);
  if (runtime::can_shuffle(&plan, isa)) {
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

std::string describe_word_kernel(const runtime::Instance& plan) {
  if (uses(plan, Part::machine)) {
    return "search of B's configurations";
  }
  if (uses(plan, Part::bimachine)) {
    const std::uint32_t passes =
        std::ranges::max(plan.bimachine->circuits, {}, &runtime::Circuit::passes).passes;
    return fmt::format(
        "{} cached pass{} over the word{}", passes, passes == 1 ? "" : "es",
        uses(plan, Part::sparse) ? " at most, for each rule that a cache of subsets proposes" : "");
  }
  if (uses(plan, Part::walk)) {
    return plan.hops->is_deterministic != 0
               ? "the one path of the source, in hops"
               : fmt::format("all paths of the source, with marks for {} states",
                             plan.hops->marked_states);
  }
  if (uses(plan, Part::sparse)) {
    return "a cache of subsets";
  }
  return uses(plan, Part::dfa) ? describe_dfa(plan) : describe_update(plan);
}

std::string describe_filter(const runtime::Instance& plan) {
  if (!uses(plan, Part::filter)) {
    return "none, as no rare factor would let it skip text";
  }
  if (!runtime::filter_suits_level(&plan)) {
    return "none, as its scanner needs vector shuffles";
  }
  const runtime::Filter& filter = *plan.filter;
  std::vector<std::string> scanners;
  std::ranges::transform(filter.scanners, std::back_inserter(scanners), describe_scanner);
  const std::size_t count = filter.anchors.size;
  return fmt::format("{}, as every match{} holds {}", fmt::join(scanners, ", then "),
                     filter.rest.starts.empty() ? "" : " of most rules",
                     count == 1 ? "one factor" : fmt::format("one of {} factors", count));
}

std::string describe_line_kernel(const runtime::Instance& plan) {
  if (uses(plan, Part::bit_streams) && has_shuffles(runtime::resolve(plan.host.isa))) {
    const runtime::BitStreams& streams = *plan.bit_streams;
    return fmt::format("bit streams of {} sets and {} steps{}, as only single states loop",
                       streams.sets.size / runtime::byte_set_size, streams.steps.size,
                       streams.only_ascii != 0 ? " for ASCII" : "");
  }
  if (uses(plan, Part::sparse)) {
    return "lanes across lines, on the cache";
  }
  if (uses(plan, Part::bimachine)) {
    return "lanes across lines, in each pass";
  }
  if (uses(plan, Part::dfa_lines)) {
    return fmt::format("lanes across lines at stride {}", plan.lines->moves.letters.stride);
  }
  return uses(plan, Part::narrow_lines) ? "lanes across lines" : "one line at a time";
}

}  // namespace boustro
