#include "plan/dfa/pack.hpp"

#include <algorithm>
#include <unordered_map>

#include "plan/alphabet.hpp"
#include "plan/cost_model.hpp"
#include "runtime/engines/dfa/shift.hpp"

namespace boustro {
namespace {

using runtime::u32;
using runtime::u64;
using runtime::u8;

// The effect of every sequence of `stride` classes on every state, a row for each sequence.
struct Fused {
  std::vector<State> targets;
  std::vector<u8> marks;  // bit i is the output of the i-th move
};

Fused fuse(const Dfa& dfa, std::size_t stride, std::size_t row) {
  Fused fused{std::vector<State>(row), std::vector<u8>(row)};
  for (State state = 0; state < dfa.size(); ++state) {
    fused.targets[state] = state;
  }
  for (std::size_t length = 0; length < stride; ++length) {
    Fused longer;
    for (std::size_t first = 0; first < fused.targets.size(); first += row) {
      for (std::size_t letter = 0; letter < dfa.classes; ++letter) {
        for (std::size_t state = 0; state < row; ++state) {
          const std::size_t move = fused.targets[first + state] * dfa.classes + letter;
          const u32 output = dfa.outputs.empty() ? 0 : dfa.outputs[move];
          // Padding stays zero, which is the shortest to write out.
          longer.targets.push_back(state < dfa.size() ? dfa.next[move] : 0);
          longer.marks.push_back(static_cast<u8>(fused.marks[first + state] | output << length));
        }
      }
    }
    fused = std::move(longer);
  }
  return fused;
}

template <class Entry>
std::vector<Entry> narrowed(const std::vector<State>& states) {
  std::vector<Entry> entries(states.size());
  std::ranges::transform(states, entries.begin(),
                         [](State state) { return static_cast<Entry>(state); });
  return entries;
}

runtime::Entries pack_entries(Plan& plan, const std::vector<State>& targets, std::size_t states) {
  runtime::Entries entries;
  if (states <= 1 << 8) {
    entries.narrow = plan.keep(narrowed<u8>(targets));
  } else if (states <= 1 << 16) {
    entries.medium = plan.keep(narrowed<runtime::u16>(targets));
  } else {
    entries.wide = plan.keep(targets);
  }
  return entries;
}

runtime::Transitions pack_transitions(Plan& plan, const Dfa& dfa, const cost::Layout& layout,
                                      const Fused& fused) {
  // The classifier multiplies by the row's length if the product fits its 16 bits.
  const std::size_t scale =
      fused.targets.size() <= 1 << 16 && layout.row < 1 << 15 ? layout.row : 1;
  runtime::Transitions moves;
  moves.letters = pack_classifier(plan, dfa.class_of, dfa.classes, layout.stride, scale);
  moves.row = static_cast<u32>(layout.row);
  moves.index_step = static_cast<u32>(layout.row / scale);
  moves.fused = pack_entries(plan, fused.targets, dfa.size());
  moves.single = layout.stride == 1
                     ? moves.fused
                     : pack_entries(plan, fuse(dfa, 1, layout.row).targets, dfa.size());
  return moves;
}

u64 shift_row(std::span<const State> targets) {
  u64 row = 0;
  for (std::size_t state = 0; state < targets.size(); ++state) {
    row |= u64{targets[state]} * runtime::shift_field << (state * runtime::shift_field);
  }
  return row;
}

std::vector<u64> shifts(const Dfa& dfa) {
  const Fused single = fuse(dfa, 1, dfa.size());
  std::vector<u64> by_symbol;
  for (const u8 letter : dfa.class_of) {
    by_symbol.push_back(
        shift_row(std::span(single.targets).subspan(letter * dfa.size(), dfa.size())));
  }
  return by_symbol;
}

// For each class, the state other than a sink that most moves on it enter.
std::vector<u32> anchors(const Dfa& dfa, std::size_t sinks) {
  std::vector<u32> result;
  for (std::size_t letter = 0; letter < dfa.classes; ++letter) {
    std::unordered_map<State, std::size_t> counts;
    State best = dfa.start;
    for (State state = 0; state < dfa.size(); ++state) {
      const State target = dfa.targets(state)[letter];
      const std::size_t to_beat = counts[best];
      if (target >= sinks && ++counts[target] > to_beat) {
        best = target;
      }
    }
    result.push_back(best);
  }
  return result;
}

std::vector<u32> outputs_by_class(const Dfa& dfa) {
  std::vector<u32> transposed(dfa.outputs.size());
  for (std::size_t move = 0; move < dfa.outputs.size(); ++move) {
    transposed[move % dfa.classes * dfa.size() + move / dfa.classes] = dfa.outputs[move];
  }
  return transposed;
}

// LF gets class 0 for itself, which leads to the start.
Dfa with_line_end(const Dfa& dfa) {
  std::vector<std::size_t> originals = {0};
  ClassMap class_of = {};
  for (std::size_t symbol = 0; symbol < class_of.size(); ++symbol) {
    if (symbol != '\n') {
      const auto known = std::find(originals.begin() + 1, originals.end(), dfa.class_of.at(symbol));
      class_of.at(symbol) = static_cast<std::uint8_t>(known - originals.begin());
      if (known == originals.end()) {
        originals.push_back(dfa.class_of.at(symbol));
      }
    }
  }
  Dfa result = select_classes(dfa, originals);
  result.class_of = class_of;
  for (State state = 0; state < result.size(); ++state) {
    result.next[state * result.classes] = result.start;
  }
  return result;
}

bool is_finite(const Dfa& dfa) {
  bool has_cycle = false;
  for_each_component(dfa.graph(), [&](std::span<const State> members) {
    const auto targets = dfa.targets(members[0]);
    const bool loops = std::ranges::count(targets, members[0]) > 0 && !dfa.is_sink(members[0]);
    has_cycle = has_cycle || members.size() > 1 || loops;
  });
  return !has_cycle;
}

}  // namespace

void pack_dfa(Plan& plan, const Dfa& unsorted, const std::vector<u64>& blocks) {
  const Dfa dfa =
      sort_states(unsorted, [&](State state) { return unsorted.is_sink(state) ? 0 : 1; });
  const cost::Layout layout = cost::word_layout(dfa, is_finite(dfa));
  runtime::Dfa packed;
  packed.moves = pack_transitions(plan, dfa, layout, fuse(dfa, layout.stride, layout.row));
  packed.states = static_cast<u32>(dfa.size());
  packed.start = dfa.start;
  std::vector<u8> verdicts;
  for (State state = 0; state < dfa.size(); ++state) {
    const bool is_invalid = dfa.rules[state] == invalid_word;
    const runtime::Verdict verdict =
        is_invalid ? runtime::Verdict::invalid : verdict_if(&plan, dfa.rules[state] != 0);
    packed.sinks += dfa.is_sink(state) ? 1U : 0U;
    packed.invalid = is_invalid ? state : packed.invalid;
    verdicts.push_back(static_cast<u8>(static_cast<int>(verdict) + 1));
  }
  packed.verdicts = plan.keep(verdicts);
  packed.anchors = plan.keep(anchors(dfa, packed.sinks));
  packed.shifts = plan.keep(layout.shifts ? shifts(dfa) : std::vector<u64>());
  packed.block_of = plan.keep(outputs_by_class(dfa));
  packed.blocks = plan.keep(blocks);
  plan.dfa = plan.keep_record(packed);
  plan.add(Part::dfa);
  plan.add_if(layout.shifts, Part::shift);
  plan.add_if(layout.shuffles, Part::shuffle);
  plan.add_if(!blocks.empty(), Part::dfa_blocks);
  plan.add_if(!blocks.empty() && layout.shuffles, Part::shuffle_blocks);
}

Dfa over_lines(const Dfa& dfa, bool complement, Budget& budget) {
  Dfa lines = with_line_end(dfa);
  for (Rule& rule : lines.rules) {
    rule = rule != invalid_word && (rule != 0) != complement ? 1 : 0;
  }
  lines = minimize(in_depth_first_order(lines), budget);
  lines.outputs.resize(lines.next.size());
  for (State state = 0; state < lines.size(); ++state) {
    lines.outputs[state * lines.classes] = lines.rules[state];
  }
  return merge_classes(lines);
}

void pack_line_dfa(Plan& plan, const Dfa& lines) {
  const cost::Layout layout = cost::line_layout(lines);
  const Fused fused = fuse(lines, layout.stride, layout.row);
  const runtime::Transitions moves = pack_transitions(plan, lines, layout, fused);
  plan.lines = plan.keep_record(runtime::LineDfa{
      moves, lines.start, plan.keep(narrowed<u8>(lines.rules)), plan.keep(fused.marks)});
  plan.add(Part::dfa_lines);
}

}  // namespace boustro
