#include "regex/rule_union.hpp"

#include <algorithm>

#include "regex/circuit.hpp"
#include "regex/one_way.hpp"

namespace boustro::regex {
namespace {

using Kind = Expression::Kind;

Alphabet all_bytes() {
  Alphabet alphabet;
  alphabet.add(LetterSet::bytes());
  return alphabet;
}

// A rule's translation may take its own share of work, and some milliseconds more while the set has
// any to spare.
constexpr std::size_t work_per_node = 2048;
constexpr std::size_t most_spare_work = 1'000'000;
// A long count is written out as states, which every later pass pays for. A set takes a few such.
constexpr std::size_t most_long_counts = 16;

// Without writing out counts. The limit on nesting bounds the recursion.
std::size_t node_count(const Syntax& syntax, NodeId node) {
  std::size_t count = 1;
  for (const NodeId child : syntax[node].children) {
    count += node_count(syntax, child);
  }
  return count;
}

bool has_long_count(const Syntax& syntax, NodeId node) {
  const Expression& expression = syntax[node];
  return expression.size > Count::many &&
         (expression.written_count.is_long() ||
          std::ranges::any_of(expression.children,
                              [&](NodeId child) { return has_long_count(syntax, child); }));
}

// Whether a look reads characters beyond ASCII, whose bytes take many states.
bool looks_at_characters(const Syntax& syntax, NodeId node, bool is_in_look = false) {
  const Expression& expression = syntax[node];
  if (expression.kind == Kind::characters) {
    return is_in_look;
  }
  return std::ranges::any_of(expression.children, [&](NodeId child) {
    return looks_at_characters(syntax, child, is_in_look || expression.kind == Kind::look);
  });
}

}  // namespace

RuleUnion::RuleUnion(Syntax& syntax, const ReadOptions& options, Tables tables, Budget& budget)
    : syntax_(syntax),
      options_(options),
      budget_(budget),
      builder_(all_bytes(), budget),
      tables_(tables),
      allowance_(budget, "holding the circuits"),
      spare_work_(16 * most_spare_work) {}

// The expression as a sequence, with the sequences inside it opened.
std::vector<NodeId> RuleUnion::parts_of(NodeId node) const {
  std::vector<NodeId> parts;
  for (std::vector<NodeId> todo = {node}; !todo.empty();) {
    const NodeId next = todo.back();
    todo.pop_back();
    if (const Expression& part = syntax_[next]; part.kind == Kind::sequence) {
      todo.insert(todo.end(), part.children.rbegin(), part.children.rend());
    } else {
      parts.push_back(next);
    }
  }
  return parts;
}

// The expression for the whole of a word in which the pattern holds.
NodeId RuleUnion::whole_word(const Pattern& pattern, bool is_for_circuit) {
  const bool word_edges = options_.word_regexp;
  if (!searches()) {
    return pattern.root;
  }
  std::vector<NodeId> parts = {syntax_.anything()};
  // A search may start at any byte, but a lookaround must not see half a character.
  if ((pattern.has_lookaround || word_edges) && !options_.bytes) {
    parts.push_back(syntax_.character_boundary());
    parts = is_for_circuit ? std::vector{syntax_.up_to_character_boundary()} : parts;
  }
  if (word_edges) {
    const NodeId word = syntax_.characters(word_characters(options_.bytes));
    parts.insert(parts.end(), {syntax_.look({true, true}, word), pattern.root,
                               syntax_.look({false, true}, word)});
  } else {
    parts.push_back(pattern.root);
  }
  parts.push_back(syntax_.anything());
  return syntax_.sequence(parts);
}

NodeId RuleUnion::under_conditions(const Pattern& pattern, bool is_for_circuit) {
  std::vector<NodeId> parts;
  for (const auto& [condition, negated] : conditions_) {
    const NodeId body =
        syntax_.sequence({whole_word(condition, is_for_circuit), syntax_.text_edge(false)});
    parts.push_back(syntax_.look({false, negated}, body));
  }
  parts.push_back(whole_word(pattern, is_for_circuit));
  return syntax_.sequence(parts);
}

std::optional<NormalForm> RuleUnion::automaton_of(NodeId root, bool may_refuse) {
  if (!may_refuse || !syntax_[root].has_looks) {
    return one_way_automaton(syntax_, root, budget_);
  }
  if (spare_work_ == 0 && looks_at_characters(syntax_, root)) {
    return std::nullopt;
  }
  const std::size_t spare = std::min(spare_work_, most_spare_work);
  std::size_t work_left = spare + work_per_node * node_count(syntax_, root);
  std::optional<NormalForm> small = small_one_way_automaton(syntax_, root, work_left, budget_);
  spare_work_ -= spare - std::min(spare, work_left);
  return small;
}

State RuleUnion::entry(bool at_start) {
  if (at_start || !searches()) {
    if (!text_start_) {
      text_start_ = builder_.add_state(0);
      builder_.add_start(*text_start_);
    }
    return *text_start_;
  }
  if (!match_start_ && options_.word_regexp) {
    match_start_ = add_word_start(builder_, options_.bytes);
  }
  if (!match_start_) {
    match_start_ = builder_.add_state(0);
    builder_.add_start(*match_start_);
    builder_.add_arc(*match_start_, builder_.label(~ByteSet()), *match_start_);
  }
  return *match_start_;
}

Ending RuleUnion::ending(bool at_end) {
  if (at_end || !searches()) {
    return Ending::at_end;
  }
  if (!options_.word_regexp) {
    return Ending::certain;
  }
  if (!has_tail_) {
    builder_.set_tail(add_word_end(builder_, options_.bytes));
    has_tail_ = true;
  }
  return Ending::before_tail;
}

const RuleUnion::Spelling& RuleUnion::spelling(NodeId set) {
  const auto [known, is_new] = spellings_.try_emplace(set);
  if (is_new) {
    const LetterSet& letters = syntax_[set].values;
    const Utf8Automaton nodes = syntax_[set].kind == Kind::bytes
                                    ? Utf8Automaton{{}, ByteMoves{{0, letters}}}
                                    : syntax_.spelling(set);
    for (const ByteMoves& moves : nodes) {
      known->second.emplace_back();
      for (const auto& [target, values] : moves) {
        known->second.back().push_back({builder_.label(as_byte_set(values)), target});
      }
    }
  }
  return known->second;
}

// Plain text, which most rules of a large set are, needs no general translation.
void RuleUnion::add_chain(Rule rule, const std::vector<NodeId>& sets, State from, Ending last) {
  budget_.check_states(sets.size());
  for (std::size_t at = 0; at < sets.size(); ++at) {
    const Spelling& nodes = spelling(sets[at]);
    // Node 0 is the end of the letter, and its state is added last.
    for (std::size_t node = 2; node < nodes.size(); ++node) {
      builder_.add_state(rule);
    }
    const State end = builder_.add_state(rule, at + 1 == sets.size() ? last : Ending::none);
    for (State node = 1; node < nodes.size(); ++node) {
      for (const LabelledMove& move : nodes[node]) {
        builder_.add_arc(node + 1 == nodes.size() ? from : end - node, move.label,
                         end - move.target);
      }
    }
    from = end;
  }
}

void RuleUnion::add(Rule rule, Pattern pattern) {
  if (tables_ != Tables::never && add_states(rule, pattern, false)) {
    return;
  }
  circuits_.push_back(circuit_of(syntax_, under_conditions(pattern, true), rule, budget_));
  allowance_.add(circuits_.back().bytes() / 2);
  add_states(rule, {syntax_.relaxed(pattern.root), false}, true);
}

// False if they would be too many. A relaxed rule has no conditions.
bool RuleUnion::add_states(Rule rule, Pattern pattern, bool is_relaxed) {
  if (options_.search && !options_.word_regexp && !pattern.has_lookaround) {
    pattern.root = syntax_.trimmed(syntax_.trimmed(pattern.root, true), false);
  }
  const bool may_refuse = tables_ == Tables::where_small && !is_relaxed;
  if (may_refuse && has_long_count(syntax_, pattern.root) && ++long_counts_ > most_long_counts) {
    return false;
  }
  std::vector<NodeId> parts = parts_of(pattern.root);
  const auto is_look = [&](NodeId part) {
    return syntax_[part].has_looks;
  };
  // In a search, a last LF that the pattern looks over may as well be read.
  if (options_.search && !options_.word_regexp && !parts.empty() && is_look(parts.back()) &&
      parts.back() == syntax_.before_last_lf()) {
    const std::vector<NodeId> tail = parts_of(syntax_[parts.back()].children[0]);
    parts.pop_back();
    parts.insert(parts.end(), tail.begin(), tail.end());
  }
  const bool at_start =
      !parts.empty() && is_look(parts.front()) && parts.front() == syntax_.text_edge(true);
  parts.erase(parts.begin(), parts.begin() + (at_start ? 1 : 0));
  const bool at_end =
      !parts.empty() && is_look(parts.back()) && parts.back() == syntax_.text_edge(false);
  parts.resize(parts.size() - (at_end ? 1 : 0));
  const auto may_be_empty = [&](NodeId part) {
    return syntax_[part].may_be_empty;
  };
  if ((!conditions_.empty() && !is_relaxed) || std::ranges::any_of(parts, is_look) ||
      std::ranges::all_of(parts, may_be_empty)) {
    const std::optional<NormalForm> whole = automaton_of(
        is_relaxed ? whole_word(pattern, false) : under_conditions(pattern, false), may_refuse);
    if (whole) {
      builder_.add_rule(rule, *whole);
    }
    return whole.has_value();
  }
  const State from = entry(at_start);
  const Ending last = ending(at_end);
  if (std::ranges::all_of(parts, [&](NodeId part) {
        return syntax_[part].kind == Kind::bytes || syntax_[part].kind == Kind::characters;
      })) {
    add_chain(rule, parts, from, last);
  } else {
    builder_.add_body(rule, one_way_automaton(syntax_, syntax_.sequence(parts), budget_), from,
                      last);
  }
  return true;
}

}  // namespace boustro::regex
