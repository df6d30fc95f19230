// Lists the proofs that B tries at each step, with an upper bound on the counter A before each.
// Where A is exact, it counts the facts and inputs that are true on one word. So the bound is the
// maximum over a few sets of facts that cover all words, which is far below the size of the lists.
#include "machine/schedule.hpp"

#include <algorithm>
#include <map>

#include "machine/fact_lists.hpp"
#include "machine/walk_reach.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

// An old fact that is discounted, or a gate with tries.
struct Item {
  Fact fact;
  Value surplus = 0;  // of an old fact
  Facts inputs = {};  // of a gate
  Value room = 0;     // the largest count that an exact path has before this item
};

using Items = std::vector<Item>;

struct Step {
  Value factor = 1;
  Value constants = 0;
  Items olds;
  Items gates;
  Value room_at_gates = 0;
  Value room_at_end = 0;
};

const Item* find(const Items& items, Fact fact) {
  const auto found = std::ranges::lower_bound(items, fact, {}, &Item::fact);
  return found != items.end() && found->fact == fact ? &*found : nullptr;
}

Fact next(const Items& items, Fact after) {
  const auto found = std::ranges::upper_bound(items, after, {}, &Item::fact);
  return found == items.end() ? none : found->fact;
}

Value room(const Items& items, Fact fact, Value at_end) {
  const Item* const item = find(items, fact);
  return item == nullptr ? at_end : item->room;
}

// Sets of facts. On any word, those that are true lie within one of them.
using Cases = std::vector<Facts>;

bool holds(const Facts& facts, Fact fact) {
  return std::ranges::binary_search(facts, fact);
}

Value count_holding(const Facts& facts, const Facts& inputs) {
  return static_cast<Value>(
      std::ranges::count_if(inputs, [&](Fact input) { return holds(facts, input); }));
}

bool is_true(const Facts& inputs, bool is_pivot, const Facts& old) {
  if (is_pivot && inputs.size() > 1) {
    return (holds(old, inputs[0]) && holds(old, inputs[1])) ||
           (inputs.size() == 3 && holds(old, inputs[2]));
  }
  return inputs.empty() || count_holding(old, inputs) > 0;
}

// Removes equal sets, and unites those past a limit, so that the work stays polynomial.
void tidy(Cases& cases) {
  constexpr std::size_t most_cases = 64;
  sort_unique(cases);
  for (std::size_t at = most_cases; at < cases.size(); ++at) {
    Facts& kept = cases[at % most_cases];
    kept.insert(kept.end(), cases[at].begin(), cases[at].end());
    sort_unique(kept);
  }
  cases.resize(std::min(cases.size(), most_cases));
}

// `count` is A after the discounts. It is larger before each by what that takes off.
void make_room_for_olds(Step& step, Value count, const Facts& old) {
  step.room_at_gates = std::max(step.room_at_gates, count);
  for (auto item = step.olds.rbegin(); item != step.olds.rend(); ++item) {
    count += holds(old, item->fact) ? item->surplus : 0;
    item->room = std::max(item->room, count);
  }
}

class Schedule final : public Functions {
 public:
  Schedule(const NormalForm& source, Value block, Budget& budget)
      : symbols_(source.classes.size() + 2),
        n_(static_cast<Value>(source.size())),
        pivots_(source.is_one_way() ? 0 : n_),
        block_(block),
        allowance_(budget, "listing the facts of the compact construction"),
        lists_(source, block, allowance_),
        reach_(source, allowance_),
        steps_(index(block + 1, left_end, left_step)) {
    Cases arrivals;
    for (Value j = 0; j <= block; ++j) {
      Cases leaving;
      for (const auto& [read, cell] : lists_.at(j)) {
        const Cases cases = plan_cell(j, read, j == 0 ? Cases{cell.first_facts} : arrivals);
        if (read != right_end) {
          leaving.insert(leaving.end(), cases.begin(), cases.end());
        }
      }
      tidy(leaving);
      arrivals = std::move(leaving);
    }
  }

  Value call(std::size_t function, const Value* arguments, Symbol read) const override {
    const Value j = arguments[0];
    const Value s = arguments[1];
    const auto lookup = static_cast<Lookup>(function);
    if (lookup == Lookup::may_reach) {
      return reach_.may_reach({j, s, arguments[2]}, arguments[3], arguments[4]) ? 1 : 0;
    }
    const Step& step = steps_[index(j, read, s)];
    switch (lookup) {
      case Lookup::factor:
        return step.factor;
      case Lookup::constants:
        return step.constants;
      case Lookup::next_old:
        return next(step.olds, arguments[2]);
      case Lookup::surplus:
        return find(step.olds, arguments[2])->surplus;
      case Lookup::room_at_old:
        return room(step.olds, arguments[2], step.room_at_gates);
      case Lookup::next_gate:
        return next(step.gates, arguments[2]);
      case Lookup::room_at_gate:
        return room(step.gates, arguments[2], step.room_at_end);
      case Lookup::next_input:
        return next_input(find(step.gates, arguments[2]), s, arguments[3]);
      default:
        const Item* const gate = find(step.gates, arguments[2]);
        return gate != nullptr && gate->inputs.size() == 3 ? 1 : 0;
    }
  }

  // A state of B is a fact to prove, a value of A and a configuration of the source on the way to
  // that proof. Most of the facts are the same for all letters.
  double estimate_states(double enough) const override {
    double states = 0;
    for (Value j = 0; j <= block_ && states <= enough; ++j) {
      for (const Value s : step_numbers()) {
        double most = 0;
        for (const auto& [read, cell] : lists_.at(j)) {
          most = std::max(most, estimate_step(j, s, steps_[index(j, read, s)]));
        }
        states += most;
      }
    }
    return states;
  }

 private:
  std::size_t index(Value j, Symbol read, Value s) const {
    const std::size_t symbol = read < left_end ? read + 2 : read - left_end;
    return (static_cast<std::size_t>(j) * symbols_ + symbol) *
               static_cast<std::size_t>(pivots_ + 3) +
           static_cast<std::size_t>(s == n_ ? pivots_ + 2 : s + 1);
  }

  std::vector<Value> step_numbers() const {
    std::vector<Value> numbers = {left_step, 0, n_};
    for (Value v = 1; v < pivots_; ++v) {
      numbers.push_back(v);
    }
    return numbers;
  }

  // Returns the cases after the cell's last step.
  Cases plan_cell(Value j, Symbol read, Cases cases) {
    const CellLists& cell = lists_.at(j).at(read);
    Facts old = cell.first_facts;
    if (j == 0) {
      plan_cut(j, read, old, cases);
    }
    for (const Stage& stage : cell.stages) {
      Step& step = steps_[index(j, read, stage.s)];
      plan_step(step, old, stage, read);
      std::ranges::for_each(cases,
                            [&](Facts& facts) { facts = make_room(step, stage, read, facts); });
      old = facts_of(stage.gates);
    }
    if (j > 0 && lists_.is_cut(j, read)) {
      plan_cut(j, read, old, cases);
    }
    return cases;
  }

  // At a cut, step 0 tries each fact once: at offset b to test it, and at offset 0 to refute it.
  void plan_cut(Value j, Symbol read, const Facts& facts, const Cases& cases) {
    Step& step = steps_[index(j, read, 0)];
    for (const Fact fact : facts) {
      if (!lists_.is_fatal(fact, read)) {
        step.olds.push_back({fact, 1});
      }
    }
    step.constants = j == 0 ? static_cast<Value>(facts.size()) : 0;
    std::ranges::for_each(cases,
                          [&](const Facts& one) { make_room_for_olds(step, step.constants, one); });
  }

  bool is_pivot(const Stage& stage) const { return stage.s != left_step && stage.s != n_; }

  void plan_step(Step& step, const Facts& old, const Stage& stage, Symbol read) const {
    std::map<Fact, Value> weights;
    for (const Gate& gate : stage.gates) {
      for (const Fact input : gate.inputs) {
        step.factor = std::max(step.factor, ++weights[input]);
      }
      step.constants += gate.inputs.empty() ? 1 : 0;
      if (gate.inputs.size() > 1) {
        // A pivot gate's p is its own fact, and a fatal fact is never tried.
        const bool drops_p = is_pivot(stage) && lists_.is_fatal(gate.fact, read);
        step.gates.push_back(
            {gate.fact, 0, drops_p ? Facts{gate.inputs[0], gate.inputs[1]} : gate.inputs});
      }
    }
    for (const Fact fact : old) {
      if (weights[fact] < step.factor && !lists_.is_fatal(fact, read)) {
        step.olds.push_back({fact, step.factor - weights[fact]});
      }
    }
  }

  // Allows for the case that all these old facts are true. Returns the new facts of that case.
  Facts make_room(Step& step, const Stage& stage, Symbol read, Facts old) const {
    std::erase_if(old, [&](Fact fact) { return lists_.is_fatal(fact, read); });
    Facts facts;
    Value count = 0;
    for (const Gate& gate : stage.gates) {
      if (is_true(gate.inputs, is_pivot(stage), old) && !lists_.is_fatal(gate.fact, read)) {
        facts.push_back(gate.fact);
        count += gate.inputs.empty() ? 0 : 1;
      }
    }
    step.room_at_end = std::max(step.room_at_end, count);
    for (auto gate = step.gates.rbegin(); gate != step.gates.rend(); ++gate) {
      count += count_holding(old, gate->inputs) - (holds(facts, gate->fact) ? 1 : 0);
      gate->room = std::max(gate->room, count);
    }
    make_room_for_olds(step, count, old);
    return facts;
  }

  // The inputs of an OR differ in one state: the origin in a Left step, and the end in a Right one.
  Value next_input(const Item* gate, Value s, Value after) const {
    for (const Fact input : gate == nullptr ? std::span<const Fact>() : gate->inputs) {
      if (const Value state =
              s == left_step ? lists_.rules().origin(input) : lists_.rules().end(input);
          state > after) {
        return state;
      }
    }
    return none;
  }

  double estimate_step(Value j, Value s, const Step& step) const {
    const auto walk = [&](Fact fact) {
      return static_cast<double>(block_ + reach_.size({j, s, lists_.rules().end(fact)}));
    };
    double states = 0;
    for (const Item& old : step.olds) {
      states += (old.room + 1) * walk(old.fact);
    }
    for (const Item& gate : step.gates) {
      std::ranges::for_each(gate.inputs,
                            [&](Fact input) { states += (gate.room + 1) * walk(input); });
    }
    return states;
  }

  std::size_t symbols_;
  Value n_;
  Value pivots_;
  Value block_;
  Allowance allowance_;
  FactLists lists_;
  WalkReach reach_;
  std::vector<Step> steps_;
};

}  // namespace

std::vector<FunctionInfo> schedule_functions() {
  return {
      {"factor", {"j", "s"}, "M: the most gates that read one old fact, and at least 1"},
      {"constants", {"j", "s"}, "how many new facts are true outright"},
      {"next_old",
       {"j", "s", "t"},
       "the next old fact after t that fewer than M gates read, or -1"},
      {"surplus", {"j", "s", "t"}, "M less the number of gates that read t"},
      {"room_at_old", {"j", "s", "t"}, "the largest A that an exact path has before this try"},
      {"next_gate",
       {"j", "s", "t"},
       "the next new fact after t whose gate has several inputs, or -1"},
      {"room_at_gate", {"j", "s", "t"}, "the same as room_at_old, before a gate"},
      {"next_input", {"j", "s", "t", "u"}, "the state of an OR's next input after u, or -1"},
      {"has_p", {"j", "s", "t"}, "whether the pivot gate p or (f and g) has its p"},
      {"may_reach",
       {"j", "s", "y", "q", "offset"},
       "whether on some word a walk from there ends in y",
       false},
  };
}

std::unique_ptr<const Functions> make_schedule(const NormalForm& source, Value block,
                                               Budget& budget) {
  return std::make_unique<Schedule>(source, block, budget);
}

}  // namespace boustro
