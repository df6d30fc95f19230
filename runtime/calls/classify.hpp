// Which rule of a set holds. A source that is no set is rule 1.
#pragma once

#include "runtime/calls/mark_lines.hpp"

namespace boustro::runtime {

// The first rule that holds, or 0. The complement changes nothing.
template <class Plan>
u32 classify_with(Plan plan, Cursor& cursor, Bytes word) {
  if constexpr (may_use<Plan, Part::sparse>) {
    if (classifies(*plan)) {
      if constexpr (may_use<Plan, Part::filter>) {
        if (u32 rule = 0; suits_filter(plan, word) && filter_word(plan, cursor, word, rule)) {
          return rule;
        }
      }
      reset(plan, cursor);
      feed(plan, cursor, word);
      return sparse_rule(plan, cursor);
    }
  }
  return recognize_with(plan, cursor, word) == verdict_if(plan, true) ? 1 : 0;
}

template <class Plan>
u32 classify_word(Plan plan, Bytes word) {
  if (!classifies(*plan)) {
    return recognize_word(plan, word) == verdict_if(plan, true) ? 1 : 0;
  }
  Scratch<Plan> scratch(plan);
  return classify_with(plan, scratch.cursor(), word);
}

// Visits in order the rules that hold of what the cursor has read, if the tables classify. The
// first is always among them, and the others if the cursor keeps all rules.
template <class Plan, class Visit>
void for_each_rule([[maybe_unused]] Plan plan, [[maybe_unused]] Cursor& cursor,
                   [[maybe_unused]] Visit visit) {
  if constexpr (may_use<Plan, Part::sparse>) {
    const auto subsets = subsets_of(plan, cursor);
    subsets.for_each_rule(subsets.items(cursor.state), visit);
  }
}

}  // namespace boustro::runtime
