// The sparse engine already does the subset construction with rules, as far as a text asks for it.
// Here it is asked for every move.
#include "plan/rule_dfa.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "plan/over_bytes.hpp"
#include "plan/sparse/pack.hpp"
#include "runtime/engines/sparse/subsets.hpp"
#include "support/interner.hpp"

namespace boustro {
namespace {

constexpr std::size_t most_states = 65535;

class SubsetExplorer {
 public:
  explicit SubsetExplorer(const RuleAutomaton& automaton)
      : sparse_(pack_sparse(plan_, automaton, Purpose::rules, 0)),
        subsets_(sparse_, cache_, false),
        examples_(sparse_.classes) {
    for (std::size_t byte = 0; byte < dfa_.class_of.size(); ++byte) {
      dfa_.class_of.at(byte) = static_cast<std::uint8_t>(sparse_.column_of[byte]);
      examples_[sparse_.column_of[byte]] = static_cast<std::uint8_t>(byte);
    }
    dfa_.classes = sparse_.classes;
  }
  SubsetExplorer(const SubsetExplorer&) = delete;
  SubsetExplorer& operator=(const SubsetExplorer&) = delete;
  ~SubsetExplorer() { cache_.release(); }

  std::optional<RuleDfa> run(std::size_t most_entries, Allowance& allowance) {
    constexpr std::size_t work_per_entry = 32;
    std::size_t work = 0;
    number(0);
    for (State state = 0; state < rows_.size(); ++state) {
      dfa_.rules.push_back(subsets_.rule(rows_[state]));
      for (const std::uint8_t byte : examples_) {
        dfa_.next.push_back(number(subsets_.follow(rows_[state], byte)));
      }
      work += dfa_.classes * subsets_.items(rows_[state]).size;
      if (rows_.size() * dfa_.classes > most_entries || work > work_per_entry * most_entries) {
        return std::nullopt;
      }
      allowance.hold(4 * footprint(dfa_.next) + cache_.items.capacity * sizeof(runtime::u64));
    }
    return std::move(dfa_);
  }

 private:
  State number(runtime::u32 row) {
    const auto [known, is_new] = numbers_.try_emplace(row, rows_.size());
    if (is_new) {
      rows_.push_back(row);
    }
    return known->second;
  }

  Plan plan_;
  runtime::Sparse sparse_;
  runtime::SubsetCache cache_;
  runtime::Subsets subsets_;
  std::vector<std::uint8_t> examples_;  // a byte of each class
  std::vector<runtime::u32> rows_;      // by state
  std::unordered_map<runtime::u32, State> numbers_;
  RuleDfa dfa_;
};

RuleDfa renumber(const RuleDfa& dfa, const std::vector<Node>& images) {
  const std::size_t size = std::ranges::max(images) + std::size_t{1};
  RuleDfa result{dfa.class_of, dfa.classes, images[dfa.start],
                 std::vector<State>(size * dfa.classes), std::vector<Rule>(size)};
  for (State state = 0; state < dfa.size(); ++state) {
    result.rules[images[state]] = dfa.rules[state];
    for (std::size_t letter = 0; letter < dfa.classes; ++letter) {
      result.next[images[state] * dfa.classes + letter] =
          images[dfa.next[state * dfa.classes + letter]];
    }
  }
  return result;
}

// Joins the classes that no state tells apart.
RuleDfa merge_classes(const RuleDfa& dfa) {
  RuleDfa result{{}, 0, dfa.start, {}, dfa.rules};
  Interner<State> columns;
  std::vector<State> column(dfa.size());
  for (std::size_t byte = 0; byte < dfa.class_of.size(); ++byte) {
    for (State state = 0; state < dfa.size(); ++state) {
      column[state] = dfa.target(state, byte);
    }
    result.class_of.at(byte) = static_cast<std::uint8_t>(columns.intern(column).id);
  }
  result.classes = columns.size();
  for (State state = 0; state < dfa.size(); ++state) {
    for (std::size_t letter = 0; letter < result.classes; ++letter) {
      result.next.push_back(columns[letter][state]);
    }
  }
  return result;
}

// The same language, in which the bytes that were no letters are a class without moves.
NormalForm with_all_bytes(NormalForm automaton) {
  const LetterSet others = LetterSet::bytes() - automaton.alphabet.letters();
  if (!others.empty()) {
    automaton.classes.push_back(others);
    automaton.alphabet.add(others);
  }
  return automaton;
}

}  // namespace

std::optional<RuleDfa> rule_dfa(const RuleAutomaton& automaton, std::size_t most_entries,
                                Budget& budget) try {
  // Minimising may shrink the table, so exploring goes somewhat further than keeping.
  constexpr std::size_t slack = 4;
  Allowance allowance(budget, "building the table of prefixes");
  allowance.hold(2 * automaton.bytes());
  const std::optional<RuleDfa> all = SubsetExplorer(automaton).run(slack * most_entries, allowance);
  if (!all) {
    return std::nullopt;
  }
  const Graph graph = complete_graph(all->next, all->classes);
  RuleDfa dfa = merge_classes(renumber(*all, bisimulation_classes(graph, all->rules, budget)));
  if (dfa.next.size() > most_entries || dfa.size() > most_states) {
    return std::nullopt;
  }
  return dfa;
} catch (const LimitError&) {
  return std::nullopt;
}

RuleDfa sort_states(const RuleDfa& dfa, const std::vector<int>& keys) {
  std::vector<State> order(dfa.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](State state) { return std::pair(keys[state], state); });
  std::vector<Node> images(dfa.size());
  for (Node image = 0; image < order.size(); ++image) {
    images[order[image]] = image;
  }
  return renumber(dfa, images);
}

std::vector<bool> viable_states(const RuleDfa& dfa, Rule last) {
  std::vector<State> goals;
  for (State state = 0; state < dfa.size(); ++state) {
    if (dfa.rules[state] != 0 && dfa.rules[state] <= last) {
      goals.push_back(state);
    }
  }
  return complete_graph(dfa.next, dfa.classes).reversed().reachable_from(goals);
}

RuleAutomaton as_rules_over_bytes(const std::vector<NormalForm>& one_way, Budget& budget) {
  Alphabet bytes;
  bytes.add(LetterSet::bytes());
  RuleAutomatonBuilder builder(bytes, budget);
  for (Rule rule = 1; rule <= one_way.size(); ++rule) {
    builder.add_rule(rule, with_all_bytes(over_bytes(one_way[rule - 1], false, budget)));
  }
  return builder.finish(one_way.size());
}

}  // namespace boustro
