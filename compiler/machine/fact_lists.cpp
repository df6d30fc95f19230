#include "machine/fact_lists.hpp"

#include <algorithm>

#include "support/sort_unique.hpp"

namespace boustro {
namespace {

Facts inputs_of(const Gates& gates) {
  Facts inputs;
  for (const Gate& gate : gates) {
    inputs.insert(inputs.end(), gate.inputs.begin(), gate.inputs.end());
  }
  sort_unique(inputs);
  return inputs;
}

}  // namespace

FactLists::FactLists(const NormalForm& source, Value block, Allowance& allowance)
    : source_(source),
      rules_(source),
      pivots_(source.is_one_way() ? 0 : static_cast<Value>(source.size())),
      block_(block),
      allowance_(allowance),
      cells_(static_cast<std::size_t>(block) + 1) {
  const std::vector<Facts> possible = possible_arrivals();
  Facts needed;
  for (Value j = block; j >= 0; --j) {
    needed = list_offset(j, possible[static_cast<std::size_t>(j)], needed);
  }
}

bool FactLists::is_fatal(Fact fact, Symbol read) const {
  const Value y = rules_.end(fact);
  return rules_.origin(fact) == sigma &&
         (y == rules_.tau() || (read == right_end && source_.is_final[static_cast<State>(y)]));
}

std::vector<Symbol> FactLists::symbols_at(Value j) const {
  return symbols_in(source_.letters().set(j == 0 ? left_end : right_end));
}

// The gates on one cell, over the facts that can be true on arrival there.
std::vector<Stage> FactLists::stages(Value j, Symbol read, const Facts& arrivals) {
  std::vector<Stage> all;
  Facts facts = is_cut(j, read) ? rules_.at_cut() : Facts();
  const auto add = [&](Value s, Gates gates) {
    constexpr std::size_t bytes_per_gate = 128;
    allowance_.add((gates.size() + 1) * bytes_per_gate);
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
    add(rules_.tau(), rules_.right(facts, read, is_cut(j, read)));
  }
  return all;
}

// By offset j, the facts of H[j - 1] that some letter allows.
std::vector<Facts> FactLists::possible_arrivals() {
  std::vector<Facts> possible(1);
  for (Value j = 0; j < block_; ++j) {
    Facts facts;
    for (const Symbol read : symbols_at(j)) {
      if (read != right_end) {
        std::ranges::copy(facts_of(stages(j, read, possible.back()).back().gates),
                          std::back_inserter(facts));
      }
    }
    sort_unique(facts);
    possible.push_back(std::move(facts));
  }
  return possible;
}

// Drops the gates that nothing needs. `needed` is the list of H[j].
void FactLists::prune(std::vector<Stage>& all, Symbol read, Facts needed) const {
  if (read == right_end || all.back().s != rules_.tau()) {
    needed = facts_of(all.back().gates);
    std::erase_if(needed, [&](Fact fact) { return read == right_end && !is_fatal(fact, read); });
  }
  for (auto stage = all.rbegin(); stage != all.rend(); ++stage) {
    std::erase_if(stage->gates,
                  [&](const Gate& gate) { return !std::ranges::binary_search(needed, gate.fact); });
    needed = inputs_of(stage->gates);
  }
}

// Returns the list of H[j - 1], which unites what the letters at this offset read.
Facts FactLists::list_offset(Value j, const Facts& arrivals, const Facts& needed) {
  std::map<Symbol, CellLists>& cells = cells_[static_cast<std::size_t>(j)];
  Facts united;
  for (const Symbol read : symbols_at(j)) {
    CellLists& cell = cells[read];
    cell.stages = stages(j, read, arrivals);
    prune(cell.stages, read, needed);
    cell.first_facts = inputs_of(cell.stages[0].gates);
    united.insert(united.end(), cell.first_facts.begin(), cell.first_facts.end());
  }
  sort_unique(united);
  for (auto& [read, cell] : cells) {
    cell.first_facts = j == 0 ? cell.first_facts : united;
  }
  return united;
}

}  // namespace boustro
