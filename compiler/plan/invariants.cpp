#include "plan/invariants.hpp"

#include <algorithm>
#include <bit>
#include <string>

#include "boustro/error.hpp"
#include "runtime/base/bitset.hpp"
#include "runtime/engines/bimachine/record.hpp"
#include "runtime/engines/bits/record.hpp"
#include "runtime/engines/dfa/record.hpp"
#include "runtime/engines/filter/record.hpp"
#include "runtime/engines/prefixes/record.hpp"
#include "runtime/engines/walk/record.hpp"
#include "runtime/kernels/source_table.hpp"

namespace boustro {
namespace {

using namespace runtime;

void require(bool holds, const char* field) {
  if (!holds) {
    throw Error(std::string("internal error: the plan has a malformed ") + field);
  }
}

template <class T>
bool all_below(Span<T> items, size_t bound) {
  return std::ranges::all_of(items, [&](size_t item) { return item < bound; });
}

// Whether `first` says where each of `count` lists starts, and where the last ends.
bool are_offsets(Span<u32> first, size_t count, size_t items) {
  return first.size == count + 1 && std::ranges::is_sorted(first) && first[count] == items;
}

void check(const Transitions& moves, size_t states) {
  const auto& [narrow, medium, wide] = moves.single;
  require(narrow.size + medium.size + wide.size == size_t{moves.letters.classes} * moves.row &&
              all_below(narrow, states) && all_below(medium, states) && all_below(wide, states),
          "table");
  require(all_below(moves.letters.class_of, moves.letters.classes) && moves.row >= states &&
              moves.index_step * moves.letters.scale == moves.row,
          "classifier");
}

void check(const Dfa& dfa, size_t block) {
  check(dfa.moves, dfa.states);
  require(dfa.start < dfa.states && dfa.sinks <= dfa.states && dfa.verdicts.size == dfa.states &&
              dfa.anchors.size == dfa.moves.letters.classes,
          "list of states");
  require(block == 0 || all_below(dfa.block_of, dfa.blocks.size / words_for(block)), "block");
}

void check(const Bits& bits, const Plan& plan) {
  const size_t words = bits.start.size;
  const ClosureUpdate& closure = bits.closure;
  require(all_below(bits.class_of, bits.classes) && std::has_single_bit(bits.cached_sets), "cache");
  require(!uses(plan, Part::narrow) ||
              (words == 1 && bits.narrow.letters.scale == 1 + bits.narrow.rotations.size +
                                                              2 * size_t{bits.narrow.bicliques}),
          "narrow update");
  require(!uses(plan, Part::wide) ||
              bits.wide.masks.size == bits.classes * words * bits.wide.distances.size,
          "wide update");
  require(!uses(plan, Part::closure) ||
              (words == closure.row_states.size * closure.words &&
               are_offsets(closure.first_left, size_t{bits.classes + 1} * closure.states,
                           closure.left_rows.size) &&
               all_below(closure.left_rows, closure.row_states.size) &&
               all_below(closure.right_states, closure.states)),
          "closure");
}

void check(const Nfa& nfa) {
  require(are_offsets(nfa.first_arc, nfa.endings.size, nfa.arcs.size) &&
              std::ranges::all_of(nfa.arcs,
                                  [&](const Arc& arc) {
                                    return arc.target + arc.more < nfa.endings.size &&
                                           arc.set < nfa.sets.size;
                                  }),
          "list of arcs");
}

void check(const Filter& filter) {
  check(filter.forward.nfa);
  check(filter.backward.nfa);
  require(all_below(filter.entries, 32 * filter.anchors.size) &&
              filter.spelling.size == filter.forward.shortcuts.size + 8,
          "filter");
}

// A wire stays in its pass, and tests a gate before its own.
void check(const Bimachine& record, const runtime::Circuit& circuit) {
  for (const Pass& pass : record.passes.slice(circuit.first_pass, circuit.passes)) {
    for (u32 number = pass.first_gate; number < pass.end_gate; ++number) {
      const Gate* const gate = &record.gates[circuit.first_gate + number];
      const auto fits = [&](const Wire& wire) {
        return wire.target >= pass.first_gate && wire.target < pass.end_gate &&
               (wire.kind == Wire::empty ||
                wire.operand < (wire.kind < Wire::follows ? number : record.sets.size));
      };
      require(
          std::ranges::all_of(record.wires.first(gate[1].first_wire).from(gate->first_wire), fits),
          "circuit");
    }
  }
}

}  // namespace

void check_invariants(const runtime::Plan& plan) {
  if (uses(plan, Part::dfa)) {
    check(*plan.dfa, plan.block);
  }
  if (uses(plan, Part::dfa_lines)) {
    check(plan.lines->moves, plan.lines->accepting.size);
  }
  if (uses(plan, Part::bits)) {
    check(*plan.bits, plan);
  }
  if (uses(plan, Part::sparse)) {
    check(plan.sparse->nfa);
  }
  if (uses(plan, Part::bimachine)) {
    std::ranges::for_each(plan.bimachine->circuits,
                          [&](const auto& one) { check(*plan.bimachine, one); });
  }
  if (uses(plan, Part::filter)) {
    check(*plan.filter);
  }
  if (const SourceTable* const source = plan.source) {
    require(are_offsets(source->first_move, source->is_final.size * source->symbols,
                        source->moves.size) &&
                all_below(source->moves, 2 * source->is_final.size),
            "list of moves");
  }
  require(!uses(plan, Part::walk) ||
              plan.hops->hops.size == plan.hops->states.size * (plan.source->symbols - 2),
          "list of hops");
  require(!uses(plan, Part::prefixes) || all_below(plan.prefixes->moves, plan.prefixes->rules.size),
          "table of prefixes");
}

}  // namespace boustro
