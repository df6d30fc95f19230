// Which rule of a set holds. A source that is no set is rule 1.
#pragma once

#include "runtime/calls/recognize.hpp"

namespace boustro::runtime {

// The first rule that holds, or 0. The complement changes nothing.
template <class PlanRef>
u32 classify_with(PlanRef plan, Cursor& cursor, Bytes word) {
  if constexpr (may_use<PlanRef, Part::bimachine>) {
    if (uses(*plan, Part::bimachine)) {
      return bimachine_rule(plan, cursor, word);
    }
  }
  if constexpr (may_use<PlanRef, Part::sparse>) {
    if (uses(*plan, Part::rules)) {
      if constexpr (may_use<PlanRef, Part::filter>) {
        if (u32 rule = 0; suits_filter(plan, word) && filter_word(plan, cursor, word, rule)) {
          return rule;
        }
      }
      reset(plan, cursor);
      feed(plan, cursor, word);
      return subsets_of(plan, cursor).rule(cursor.state);
    }
  }
  return recognize_with(plan, cursor, word) == verdict_if(plan, true) ? 1 : 0;
}

template <class PlanRef>
u32 classify_word(PlanRef plan, Bytes word) {
  if (!uses(*plan, Part::rules)) {
    return recognize_word(plan, word) == verdict_if(plan, true) ? 1 : 0;
  }
  Scratch<PlanRef> scratch(plan);
  return classify_with(plan, scratch.cursor(), word);
}

// Visits in order the rules that hold of what the cursor has read, if the plan tells them apart.
// The first is always among them, and the others if the cursor keeps all rules.
template <class PlanRef, class Visit>
void for_each_rule([[maybe_unused]] PlanRef plan, [[maybe_unused]] Cursor& cursor,
                   [[maybe_unused]] Visit visit) {
  if constexpr (may_use<PlanRef, Part::bimachine>) {
    if (uses(*plan, Part::bimachine)) {
      u32 rule = streamed_rule_after(plan, cursor, 0);
      for (; rule != 0;
           rule = cursor.keeps_all_rules ? streamed_rule_after(plan, cursor, rule) : 0) {
        visit(rule);
      }
      return;
    }
  }
  if constexpr (may_use<PlanRef, Part::sparse>) {
    subsets_of(plan, cursor).for_each_rule(cursor.state, visit);
  }
}

}  // namespace boustro::runtime
