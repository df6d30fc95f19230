#include "machine/facts.hpp"

#include <algorithm>
#include <map>

namespace boustro {
namespace {

// Joins the gates of each fact into one OR. A constant sorts first, and makes the rest needless.
Gates joined(Gates gates) {
  std::ranges::sort(gates);
  Gates result;
  for (Gate& gate : gates) {
    if (result.empty() || result.back().fact != gate.fact) {
      result.push_back(std::move(gate));
    } else if (!result.back().inputs.empty()) {
      result.back().inputs.push_back(gate.inputs[0]);
    }
  }
  return result;
}

}  // namespace

Facts facts_of(const Gates& gates) {
  Facts facts(gates.size());
  std::ranges::transform(gates, facts.begin(), &Gate::fact);
  return facts;
}

FactRules::FactRules(const NormalForm& source)
    : source_(source), n_(static_cast<Value>(source.size())), entered_left_(source.size()) {
  for (State state = 0; state < source.size(); ++state) {
    for (const Edge& edge : source.edges[state]) {
      if (edge.move == Move::left) {
        entered_left_[edge.to].push_back({state, edge.move, edge.symbols});
      }
    }
  }
}

// Only a state that a left move enters can start a path that matters from the cell before.
Facts FactRules::at_cut() const {
  Facts facts;
  for (Value q = 0; q < n_; ++q) {
    facts.push_back(fact(sigma, q));
    if (!entered_left_[static_cast<State>(q)].empty()) {
      facts.push_back(fact(q, tau()));
    }
  }
  std::ranges::sort(facts);
  return facts;
}

void FactRules::add_right_moves(Value x, Value from, Symbol read, const Facts& inputs,
                                Gates& gates) const {
  for (const Edge& edge : source_.edges[static_cast<State>(from)]) {
    if (edge.move == Move::right && edge.symbols[read]) {
      gates.push_back({fact(x, static_cast<Value>(edge.to)), inputs});
    }
  }
}

Gates FactRules::right(const Facts& old, Symbol read, bool on_cut) const {
  Gates gates;
  for (const Fact input : old) {
    if (end(input) == tau()) {
      gates.push_back({input, {input}});
    } else {
      add_right_moves(origin(input), end(input), read, {input}, gates);
    }
  }
  for (Value x = 0; x < n_ && !on_cut; ++x) {
    if (!entered_left_[static_cast<State>(x)].empty()) {
      add_right_moves(x, x, read, {}, gates);
    }
  }
  for (const State start : read == left_end ? source_.starts : std::vector<State>()) {
    gates.push_back({fact(sigma, static_cast<Value>(start)), {}});
  }
  return joined(std::move(gates));
}

Gates FactRules::left(const Facts& old, Symbol read) const {
  Gates gates;
  for (const Fact input : old) {
    if (origin(input) == sigma) {
      gates.push_back({input, {input}});
      continue;
    }
    for (const Edge& edge : entered_left_[static_cast<State>(origin(input))]) {
      if (const auto x = static_cast<Value>(edge.to); edge.symbols[read] && x != end(input)) {
        gates.push_back({fact(x, end(input)), {input}});
      }
    }
  }
  return joined(std::move(gates));
}

Gates FactRules::pivot(const Facts& old, Value v) const {
  std::map<Fact, Facts> inputs;
  const std::ranges::subrange row(std::ranges::lower_bound(old, fact(v, 0)),
                                  std::ranges::upper_bound(old, fact(v, tau())));
  for (const Fact f : old) {
    for (const Fact g : end(f) == v ? row : decltype(row)()) {
      if (origin(f) != end(g)) {
        inputs[fact(origin(f), end(g))] = {f, g};
      }
    }
  }
  std::ranges::for_each(old, [&](Fact p) { inputs[p].push_back(p); });
  Gates gates;
  for (auto& [number, its_inputs] : inputs) {
    gates.push_back({number, std::move(its_inputs)});
  }
  return gates;
}

}  // namespace boustro
