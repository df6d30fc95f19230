#include "regex/circuit.hpp"

#include <algorithm>

#include "regex/bodies.hpp"
#include "support/sort_unique.hpp"

namespace boustro::regex {
namespace {

using Arc = Thompson::Arc;
using runtime::Wire;

class Layout {
 public:
  // The rules' own pass is the last. It runs from the left if it can, as a stream needs that.
  Layout(const Thompson& automaton, bool must_run_forward)
      : automaton_(automaton),
        bodies_(automaton),
        places_(bodies_.size()),
        gate_of_(automaton.arcs.size()) {
    result_.horizon = bodies_.horizon();
    rules_run_forward_ = must_run_forward || result_.horizon;
  }

  Circuit run() {
    visit(bodies_.of_rules());
    count_turns();
    std::ranges::sort(order_, std::greater(), [&](std::uint32_t body) {
      return std::pair(places_[body].turns, ~places_[body].rank);
    });
    result_.passes.resize(places_[order_[0]].turns + 1);
    std::ranges::for_each(order_, [&](std::uint32_t body) { add_gates(body); });
    std::ranges::for_each(order_, [&](std::uint32_t body) { add_wires(body); });
    result_.gates.push_back({wire_count(), wire_count()});
    add_rules();
    std::ranges::transform(automaton_.labels.all(), std::back_inserter(result_.sets), as_byte_set);
    return std::move(result_);
  }

 private:
  struct Place {
    bool is_visited = false;
    std::size_t rank = 0;     // among the bodies, after those that it tests
    std::uint32_t turns = 0;  // how many passes follow its own
  };

  bool is_forward(std::uint32_t body) const {
    return body == bodies_.of_rules() ? rules_run_forward_ : bodies_[body].is_behind;
  }

  std::uint32_t pass_of(std::uint32_t body) const {
    return static_cast<std::uint32_t>(result_.passes.size()) - 1 - places_[body].turns;
  }

  std::uint32_t wire_count() const { return static_cast<std::uint32_t>(result_.wires.size()); }

  // A pass from the right sees the byte before a position itself, as \b and ^ need it.
  const Arc* byte_before(std::uint32_t tester, std::uint32_t condition) const {
    const Thompson::Part& part = automaton_.conditions[condition];
    const std::vector<Arc>& arcs = automaton_.arcs[part.start];
    const bool is_one_byte =
        arcs.size() == 1 && arcs[0].kind == Arc::Kind::letters && arcs[0].to == part.end;
    return part.behind && is_one_byte && !is_forward(tester) ? arcs.data() : nullptr;
  }

  template <class Visit>
  void for_each_tested(std::uint32_t body, Visit visit) const {
    for (const std::uint32_t condition : bodies_[body].conditions) {
      if (byte_before(body, condition) == nullptr) {
        visit(bodies_.of_condition(condition));
      }
    }
  }

  // Lists each body after those that it tests. The limit on nesting bounds the recursion.
  void visit(std::uint32_t body) {
    if (!std::exchange(places_[body].is_visited, true)) {
      for_each_tested(body, [&](std::uint32_t tested) { visit(tested); });
      places_[body].rank = order_.size();
      order_.push_back(body);
    }
  }

  // Each body goes as late as it can, so only a change of direction adds a pass.
  void count_turns() {
    for (auto body = order_.rbegin(); body != order_.rend(); ++body) {
      for_each_tested(*body, [&](std::uint32_t tested) {
        const std::uint32_t turn = is_forward(tested) != is_forward(*body) ? 1 : 0;
        places_[tested].turns = std::max(places_[tested].turns, places_[*body].turns + turn);
      });
    }
  }

  void add_gates(std::uint32_t body) {
    for (const State state : bodies_[body].states) {
      gate_of_[state] = static_cast<State>(result_.gates.size());
      result_.gates.emplace_back();
    }
    Circuit::Pass& pass = result_.passes[pass_of(body)];
    pass.is_forward = is_forward(body);
    pass.end_gate = static_cast<State>(result_.gates.size());
    if (body != bodies_.of_rules()) {
      pass.seeds.push_back(gate_of_[bodies_[body].seed]);
    }
  }

  Wire wire_of(const Arc& arc, std::uint32_t body, State target) {
    if (arc.kind == Arc::Kind::letters || arc.kind == Arc::Kind::empty) {
      return {arc.kind == Arc::Kind::letters ? Wire::letter : Wire::empty, arc.label, target};
    }
    const bool holds = arc.kind == Arc::Kind::holds;
    if (const Arc* const before = byte_before(body, arc.label)) {
      return {holds ? Wire::follows : Wire::not_after, before->label, target};
    }
    const Thompson::Part& part = automaton_.conditions[arc.label];
    const State tested = gate_of_[part.behind ? part.end : part.start];
    if (pass_of(body) > pass_of(bodies_.of_condition(arc.label))) {
      std::uint32_t& last = result_.gates[tested].noted_until;
      last = std::max(last, pass_of(body));
    }
    return {holds ? Wire::holds : Wire::fails, tested, target};
  }

  void add_wires(std::uint32_t body) {
    const std::vector<State>& states = bodies_[body].states;
    std::vector<std::pair<State, Wire>> wires;
    for (const State state : states) {
      for (const Arc& arc : automaton_.arcs[state]) {
        const auto [from, to] =
            is_forward(body) ? std::pair(state, arc.to) : std::pair(arc.to, state);
        wires.emplace_back(gate_of_[from], wire_of(arc, body, gate_of_[to]));
      }
    }
    std::ranges::sort(wires, {},
                      [](const auto& one) { return std::pair(one.first, one.second.kind); });
    auto next = wires.begin();
    for (const State state : states) {
      runtime::Gate& gate = result_.gates[gate_of_[state]];
      gate.first_wire = gate.first_letter = wire_count();
      for (; next != wires.end() && next->first == gate_of_[state]; ++next) {
        result_.wires.push_back(next->second);
        gate.first_letter += next->second.kind != Wire::letter ? 1 : 0;
      }
    }
  }

  void add_rules() {
    std::vector<State>& starts = result_.passes.back().starts;
    for (Rule rule = 1; const Thompson::Part& part : automaton_.rules) {
      starts.push_back(gate_of_[rules_run_forward_ ? part.start : part.end]);
      result_.gates[gate_of_[rules_run_forward_ ? part.end : part.start]].rule = rule++;
    }
    sort_unique(starts);
  }

  const Thompson& automaton_;
  Bodies bodies_;
  bool rules_run_forward_ = false;
  std::vector<Place> places_;         // by body
  std::vector<std::uint32_t> order_;  // of the bodies that matter
  std::vector<State> gate_of_;        // by state
  Circuit result_;
};

// Has every path of the rules and of their lookaheads, and no conditions. A lookahead inside a
// lookbehind has begun somewhere before, so it may be in any of its states.
Thompson every_path(const Thompson& automaton) {
  const Bodies bodies(automaton);
  Thompson paths = automaton;
  paths.conditions.clear();
  // By body: a state for all that may be under way in it.
  const auto under_way = [&](std::uint32_t body) {
    return static_cast<State>(automaton.arcs.size() + body);
  };
  for (std::uint32_t body = 0; body < bodies.size(); ++body) {
    std::vector<Arc>& arcs = paths.arcs.emplace_back();
    for (const State state :
         bodies[body].is_behind ? std::span<const State>() : bodies[body].states) {
      arcs.push_back({Arc::Kind::empty, 0, state});
    }
    for (const std::uint32_t condition : bodies[body].conditions) {
      arcs.push_back({Arc::Kind::empty, 0, under_way(bodies.of_condition(condition))});
    }
  }
  for (State state = 0; state < automaton.arcs.size(); ++state) {
    for (std::size_t at = 0; const Arc& arc : automaton.arcs[state]) {
      if (arc.kind == Arc::Kind::holds || arc.kind == Arc::Kind::fails) {
        const Thompson::Part& part = automaton.conditions[arc.label];
        paths.arcs[state][at] = {Arc::Kind::empty, 0, arc.to};
        paths.arcs[state].push_back(
            {Arc::Kind::empty, 0,
             part.behind ? under_way(bodies.of_condition(arc.label)) : part.start});
      }
      ++at;
    }
  }
  return paths;
}

Thompson automaton_of(const Syntax& syntax, const std::vector<NodeId>& rules,
                      Allowance& allowance) {
  Thompson automaton = ThompsonBuilder(syntax, allowance).build(rules);
  // Laying it out takes about as much again.
  allowance.add(automaton.arcs.size() * 8 * sizeof(Wire));
  return automaton;
}

}  // namespace

Circuit circuit_of(const Syntax& syntax, NodeId root, Rule rule, Budget& budget) {
  const WorkMeter meter(budget, "translating the pattern");
  Allowance allowance(budget, "translating the pattern");
  Circuit circuit = Layout(automaton_of(syntax, {root}, allowance), false).run();
  circuit.rule = rule;
  return circuit;
}

std::vector<Circuit> token_circuits(const Syntax& syntax, const std::vector<NodeId>& rules,
                                    Budget& budget) {
  const WorkMeter meter(budget, "translating the rules");
  Allowance allowance(budget, "translating the rules");
  const Thompson automaton = automaton_of(syntax, rules, allowance);
  std::vector<Circuit> both = {Layout(every_path(automaton), true).run(),
                               Layout(automaton, true).run()};
  std::ranges::for_each(both[0].gates, [](runtime::Gate& gate) { gate.rule = 1; });
  // A token may be as long as the text.
  both[1].horizon.reset();
  return both;
}

}  // namespace boustro::regex
