// A forward pass finds the facts that can be true at each offset. A backward pass then keeps those
// that a test depends on, and notes for each step which tries can lower the count.
#include "machine/schedule.hpp"

#include <algorithm>
#include <map>

#include "machine/facts.hpp"
#include "machine/walk_reach.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

// An old fact that is discounted, or a gate with tries.
struct Item {
  Fact fact;
  Value gain;  // the most that it can take off the count
  Facts inputs = {};
  Value room = 0;  // the largest count from which the step can succeed, before this item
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

// Returns the room before the first.
Value add_up_room(Items& items, Value room) {
  for (auto item = items.rbegin(); item != items.rend(); ++item) {
    item->room = room += item->gain;
  }
  return room;
}

class Schedule final : public Functions {
 public:
  Schedule(const NormalForm& source, Value block, Budget& budget)
      : source_(source),
        rules_(source),
        n_(static_cast<Value>(source.size())),
        pivots_(source.is_one_way() ? 0 : n_),
        block_(block),
        allowance_(budget, "listing the facts of the compact construction"),
        reach_(source, allowance_) {
    const std::size_t steps = index(block + 1, 0, left_step);
    allowance_.add(steps * sizeof(Step));
    steps_.resize(steps);
    const std::vector<Facts> possible = possible_arrivals();
    Facts needed;
    for (Value j = block; j >= 0; --j) {
      needed = plan_offset(j, j == 0 ? Facts() : possible[static_cast<std::size_t>(j - 1)], needed);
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
        return find(step.olds, arguments[2])->gain;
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

  // A state is a try, a count and a place on the try's walk. Letters share most of their tries.
  double estimate_states() const override {
    double states = 0;
    for (Value j = 0; j <= block_; ++j) {
      for (const Value s : step_numbers()) {
        double most = 0;
        for (const Symbol read : symbols_at(j)) {
          most = std::max(most, estimate_step(j, s, steps_[index(j, read, s)]));
        }
        states += most;
      }
    }
    return states;
  }

 private:
  struct Stage {
    Value s;
    Gates gates;
  };

  std::size_t index(Value j, Symbol read, Value s) const {
    const std::size_t symbols = source_.classes.size() + 2;
    const std::size_t symbol = read < left_end ? read + 2 : read - left_end;
    return (static_cast<std::size_t>(j) * symbols + symbol) *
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

  std::vector<Symbol> symbols_at(Value j) const {
    return symbols_in(source_.letters().set(j == 0 ? left_end : right_end));
  }

  bool is_cut(Value j, Symbol read) const { return read < left_end && (j == 0 || j == block_); }

  // No path that rejects has a true fact of this kind, so none is tried or counted.
  bool is_fatal(Fact fact, Symbol read) const {
    const Value y = rules_.end(fact);
    return rules_.origin(fact) == sigma &&
           (y == rules_.tau() || (read == right_end && source_.is_final[static_cast<State>(y)]));
  }

  // The gates on one cell, over the facts that can be true on arrival there.
  std::vector<Stage> stages(Value j, Symbol read, const Facts& arrivals) {
    std::vector<Stage> all;
    Facts facts = is_cut(j, read) ? rules_.at_cut() : Facts();
    const auto add = [&](Value s, Gates gates) {
      constexpr std::size_t bytes_per_gate = 64;
      allowance_.add(gates.size() * bytes_per_gate);
      facts = facts_of(gates);
      all.push_back({s, std::move(gates)});
    };
    if (j > 0) {
      add(left_step, rules_.left(arrivals, read));
    }
    for (Value v = 0; v < pivots_ && j > 0 && !is_cut(j, read); ++v) {
      add(v, rules_.pivot(facts, v));
    }
    if (j < block_ && read != right_end) {
      add(n_, rules_.right(facts, read, is_cut(j, read)));
    }
    return all;
  }

  // By offset j, the facts of H[j] that some letter allows.
  std::vector<Facts> possible_arrivals() {
    std::vector<Facts> possible;
    for (Value j = 0; j < block_; ++j) {
      Facts facts;
      for (const Symbol read : symbols_at(j)) {
        if (read != right_end) {
          const Gates gates = stages(j, read, j == 0 ? Facts() : possible.back()).back().gates;
          std::ranges::transform(gates, std::back_inserter(facts), &Gate::fact);
        }
      }
      sort_unique(facts);
      possible.push_back(std::move(facts));
    }
    return possible;
  }

  // Drops the gates that nothing needs. `needed` is the list of H[j].
  void prune(std::vector<Stage>& all, Symbol read, Facts needed) const {
    if (read == right_end || all.back().s != n_) {
      needed = facts_of(all.back().gates);
      std::erase_if(needed, [&](Fact fact) { return read == right_end && !is_fatal(fact, read); });
    }
    for (auto stage = all.rbegin(); stage != all.rend(); ++stage) {
      std::erase_if(stage->gates, [&](const Gate& gate) {
        return !std::ranges::binary_search(needed, gate.fact);
      });
      needed = inputs_of(stage->gates);
    }
  }

  static Facts inputs_of(const Gates& gates) {
    Facts inputs;
    for (const Gate& gate : gates) {
      inputs.insert(inputs.end(), gate.inputs.begin(), gate.inputs.end());
    }
    sort_unique(inputs);
    return inputs;
  }

  // Returns the list of H[j - 1], which unites what the letters at this offset read.
  Facts plan_offset(Value j, const Facts& arrivals, const Facts& needed) {
    std::map<Symbol, std::vector<Stage>> cells;
    Facts listed;
    for (const Symbol read : symbols_at(j)) {
      std::vector<Stage>& all = cells[read] = stages(j, read, arrivals);
      prune(all, read, needed);
      std::ranges::copy(inputs_of(all[0].gates), std::back_inserter(listed));
    }
    sort_unique(listed);
    for (const auto& [read, all] : cells) {
      Facts old = j == 0 ? inputs_of(all[0].gates) : listed;
      if (j == 0) {
        plan_cut(j, read, old);
      }
      for (const Stage& stage : all) {
        plan_step(steps_[index(j, read, stage.s)], old, stage, read);
        old = facts_of(stage.gates);
      }
      if (j > 0 && is_cut(j, read)) {
        plan_cut(j, read, old);
      }
    }
    return listed;
  }

  // At a cut, step 0 tries each fact once: at offset b to test it, and at offset 0 to refute it.
  void plan_cut(Value j, Symbol read, const Facts& facts) {
    Step& step = steps_[index(j, read, 0)];
    for (const Fact fact : facts) {
      if (!is_fatal(fact, read)) {
        step.olds.push_back({fact, 1});
      }
    }
    step.constants = step.room_at_gates = j == 0 ? static_cast<Value>(facts.size()) : 0;
    add_up_room(step.olds, step.room_at_gates);
  }

  void plan_step(Step& step, const Facts& old, const Stage& stage, Symbol read) const {
    std::map<Fact, Value> weights;
    const bool is_pivot = stage.s != left_step && stage.s != n_;
    for (const Gate& gate : stage.gates) {
      std::ranges::for_each(gate.inputs, [&](Fact input) { ++weights[input]; });
      step.constants += gate.inputs.empty() ? 1 : 0;
      if (!is_fatal(gate.fact, read)) {
        step.room_at_end += gate.inputs.empty() ? 0 : 1;
      }
      Facts inputs = gate.inputs;
      // Where a pivot gate's own fact is fatal, p is false, and f and g are not both true.
      if (is_pivot && inputs.size() == 3 && is_fatal(gate.fact, read)) {
        inputs.pop_back();
      }
      if (inputs.size() > 1) {
        step.gates.push_back({gate.fact, static_cast<Value>(inputs.size()) - 1, inputs});
      }
    }
    for (const auto& [fact, weight] : weights) {
      step.factor = std::max(step.factor, weight);
    }
    for (const Fact fact : old) {
      if (weights[fact] < step.factor && !is_fatal(fact, read)) {
        step.olds.push_back({fact, step.factor - weights[fact]});
      }
    }
    step.room_at_gates = add_up_room(step.gates, step.room_at_end);
    add_up_room(step.olds, step.room_at_gates);
  }

  // The inputs of an OR differ in one state: the origin in a Left step, and the end in a Right one.
  Value next_input(const Item* gate, Value s, Value after) const {
    for (const Fact input : gate == nullptr ? std::span<const Fact>() : gate->inputs) {
      if (const Value state = s == left_step ? rules_.origin(input) : rules_.end(input);
          state > after) {
        return state;
      }
    }
    return none;
  }

  double estimate_step(Value j, Value s, const Step& step) const {
    const auto walk = [&](Fact fact) {
      return static_cast<double>(block_ + reach_.size({j, s, rules_.end(fact)}));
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

  const NormalForm& source_;
  FactRules rules_;
  Value n_;
  Value pivots_;
  Value block_;
  Allowance allowance_;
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
      {"room_at_old", {"j", "s", "t"}, "the largest A that the remaining tries can bring down"},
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
