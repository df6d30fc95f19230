#include "regex/thompson.hpp"

#include <algorithm>

#include "support/work.hpp"

namespace boustro::regex {

using Kind = Expression::Kind;
using ArcKind = Thompson::Arc::Kind;

Thompson ThompsonBuilder::build(const std::vector<NodeId>& rules) {
  for (const NodeId root : rules) {
    result_.rules.push_back(part(root, false));
  }
  while (!tasks_.empty()) {
    const Task task = tasks_.back();
    tasks_.pop_back();
    owner_ = result_.owners[task.from];
    connect(task);
    hold_memory();
  }
  return std::move(result_);
}

void ThompsonBuilder::hold_memory() {
  allowance_.hold(footprint(result_.arcs) + footprint(tasks_) +
                  3 * arc_count_ * sizeof(Thompson::Arc));
}

ThompsonBuilder::PlainCopy& ThompsonBuilder::plain_copy(NodeId group, bool has_one_exit) {
  PlainCopy& copy = plain_copies_[{group, has_one_exit}];
  return syntax_.rewrites() ? copy : copy = {};
}

State ThompsonBuilder::add_end() {
  const State end = add_state();
  result_.is_end[end] = true;
  return end;
}

State ThompsonBuilder::after_failure(State from, Thompson::Part lookahead) {
  const State to = add_state();
  add_arc(from, to, ArcKind::fails, static_cast<std::uint32_t>(result_.conditions.size()));
  result_.conditions.push_back(lookahead);
  return to;
}

State ThompsonBuilder::add_state() {
  result_.arcs.emplace_back();
  result_.is_end.push_back(false);
  result_.owners.push_back(owner_);
  return static_cast<State>(result_.arcs.size() - 1);
}

void ThompsonBuilder::add_arc(State from, State to, ArcKind kind, std::uint32_t label) {
  result_.arcs[from].push_back({kind, label, to});
  ++arc_count_;
  spend(8);
}

void ThompsonBuilder::add_bytes(State from, State to, const LetterSet& values) {
  const auto [known, is_new] = labels_.try_emplace(&values);
  if (is_new) {
    std::vector<LetterSet::Range> ranges;
    for (const auto& [first, last] : values.ranges()) {
      if (first < 0x80) {
        ranges.push_back({first, std::min<Letter>(last, 0x7F)});
      }
      if (last >= 0x80) {
        ranges.push_back({byte_letter(std::max<Letter>(first, 0x80)), byte_letter(last)});
      }
    }
    known->second = result_.labels.add(LetterSet(std::move(ranges)));
  }
  add_arc(from, to, ArcKind::letters, known->second);
}

// Returns the state after the expression.
State ThompsonBuilder::then(NodeId node, State from) {
  tasks_.push_back({node, from, add_state()});
  return tasks_.back().to;
}

Thompson::Part ThompsonBuilder::part(NodeId node, bool behind) {
  const State start = add_state();
  const State end = then(node, start);
  result_.is_end[end] = true;
  return {start, end, behind};
}

void ThompsonBuilder::connect_characters(const Task& task) {
  const Utf8Automaton& nodes = syntax_.spelling(task.node);
  std::vector<State> states = {task.to};
  for (std::size_t node = 1; node < nodes.size(); ++node) {
    states.push_back(node + 1 == nodes.size() ? task.from : add_state());
    for (const auto& [target, values] : nodes[node]) {
      add_bytes(states.back(), states[target], values);
    }
  }
}

void ThompsonBuilder::connect_sequence(const std::vector<NodeId>& parts, State from, State to) {
  if (parts.empty()) {
    return add_arc(from, to);
  }
  for (std::size_t at = 0; at + 1 < parts.size(); ++at) {
    from = then(parts[at], from);
  }
  tasks_.push_back({parts.back(), from, to});
}

void ThompsonBuilder::connect_repeat(const Expression& repeat, State from, State to) {
  const NodeId body = repeat.children[0];
  const bool loops = repeat.most == unbounded;
  const std::uint32_t copies = loops ? std::max(repeat.least, 1U) - 1 : repeat.most;
  for (std::uint32_t done = 0; done < copies; ++done) {
    if (done >= repeat.least) {
      add_arc(from, to);
    }
    from = then(body, from);
  }
  if (loops) {
    const State loop = add_state();
    add_arc(from, loop);
    from = repeat.least == 0 ? loop : add_state();
    tasks_.push_back({body, loop, from});
    add_arc(from, loop);
  }
  add_arc(from, to);
}

void ThompsonBuilder::connect_look(const Expression& look, State from, State to) {
  const auto [known, is_new] =
      conditions_.try_emplace({look.children[0], look.look.behind}, result_.conditions.size());
  if (is_new) {
    owner_ = known->second;
    result_.conditions.push_back(part(look.children[0], look.look.behind));
  }
  add_arc(from, to, look.look.negated ? ArcKind::fails : ArcKind::holds, known->second);
}

void ThompsonBuilder::connect(const Task& task) {
  const Expression& expression = syntax_[task.node];
  switch (expression.kind) {
    case Kind::bytes:
      return add_bytes(task.from, task.to, expression.values);
    case Kind::characters:
      return connect_characters(task);
    case Kind::repeat:
      return connect_repeat(expression, task.from, task.to);
    case Kind::look:
      return connect_look(expression, task.from, task.to);
    case Kind::atomic:
      return connect_atomic(*this, task.node, task.from, task.to);
    case Kind::choice:
      for (const NodeId option : expression.children) {
        tasks_.push_back({option, task.from, task.to});
      }
      return;
    case Kind::sequence:
      return connect_sequence(expression.children, task.from, task.to);
  }
}

}  // namespace boustro::regex
