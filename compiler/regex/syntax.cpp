#include "regex/syntax.hpp"

#include <algorithm>
#include <span>

namespace boustro::regex {

using Kind = Expression::Kind;

namespace {

bool may_be_empty(const Expression& expression, std::size_t empty_children) {
  switch (expression.kind) {
    case Kind::sequence:
      return empty_children == expression.children.size();
    case Kind::repeat:
      return empty_children > 0 || expression.least == 0;
    default:
      return empty_children > 0 || expression.kind == Kind::look;
  }
}

}  // namespace

NodeId Syntax::add(Expression expression) {
  std::size_t size = 0;
  std::size_t empty_children = 0;
  expression.has_looks = expression.kind == Kind::look || expression.kind == Kind::atomic;
  for (const NodeId child : expression.children) {
    size += nodes_[child].size;
    expression.depth = std::max(expression.depth, nodes_[child].depth + 1);
    empty_children += nodes_[child].may_be_empty ? 1U : 0U;
    expression.has_looks = expression.has_looks || nodes_[child].has_looks;
  }
  expression.may_be_empty = may_be_empty(expression, empty_children);
  if (expression.kind == Kind::repeat) {
    expression.depth = std::max(expression.depth, nodes_[expression.written_body].depth + 1);
    size *= std::max(expression.most == unbounded ? expression.least : expression.most, 1U);
  }
  expression.size = std::clamp<std::size_t>(size, 1, UINT32_MAX);
  nodes_.push_back(std::move(expression));
  return static_cast<NodeId>(nodes_.size() - 1);
}

NodeId Syntax::set(Kind kind, const LetterSet& values) {
  const auto [known, is_new] = sets_.try_emplace({kind, values});
  if (is_new) {
    known->second = add({kind, {}, values});
    range_bytes_ += 2 * values.ranges().size() * sizeof(LetterSet::Range);
  }
  return known->second;
}

NodeId Syntax::bytes(const LetterSet& values) {
  return set(Kind::bytes, values & LetterSet(0, 0xFF));
}

NodeId Syntax::characters(const LetterSet& code_points) {
  const bool is_ascii = code_points.empty() || code_points.ranges().back().last < 0x80;
  return is_ascii ? bytes(code_points)
                  : set(Kind::characters, code_points & LetterSet::characters());
}

const Utf8Automaton& Syntax::spelling(NodeId characters) const {
  auto known = spellings_.find(characters);
  if (known == spellings_.end()) {
    known = spellings_.emplace(characters, utf8_automaton(nodes_[characters].values)).first;
  }
  return known->second;
}

NodeId Syntax::letter(Letter code, bool is_byte, Folding folding) {
  const auto [known, is_new] =
      letters_.try_emplace(code << 4 | (is_byte ? 8U : 0U) | static_cast<std::uint32_t>(folding));
  if (is_new) {
    const LetterSet cases = ignoring_case(LetterSet(code), folding);
    known->second = is_byte ? bytes(cases) : characters(cases);
  }
  return known->second;
}

NodeId Syntax::look(Look look, NodeId body) {
  const auto [known, is_new] = looks_.try_emplace({look, body});
  if (is_new) {
    known->second = add({.kind = Kind::look, .children = {body}, .look = look});
  }
  return known->second;
}

NodeId Syntax::sequence(const std::vector<NodeId>& parts) {
  return parts.size() == 1 ? parts[0] : add({Kind::sequence, parts});
}

NodeId Syntax::choice(std::vector<NodeId> options) {
  return options.size() == 1 ? options[0] : add({Kind::choice, std::move(options)});
}

NodeId Syntax::repeat(NodeId body, Count count) {
  const NodeId written_body = body;
  std::uint32_t least = count.least;
  std::uint32_t most = count.most;
  // Copies of a body that may be empty would each have a move to every later one.
  if (const Expression& inner = nodes_[body];
      inner.kind == Kind::repeat && inner.least == 0 && inner.most != 0 && most != 0) {
    const std::uint64_t product =
        std::min<std::uint64_t>(std::uint64_t{most} * inner.most, unbounded - 1);
    most = most == unbounded || inner.most == unbounded ? unbounded
                                                        : static_cast<std::uint32_t>(product);
    least = 0;
    body = inner.children[0];
  }
  constexpr std::uint32_t many_copies = 32;
  constexpr std::size_t small_body = 16;
  if (const Expression& inner = nodes_[body]; rewrites_ && inner.may_be_empty && !inner.has_looks &&
                                              inner.size <= small_body &&
                                              (most == unbounded ? least : most) >= many_copies) {
    body = without_empty_word(body);
    least = 0;
  }
  return add({.kind = Kind::repeat,
              .children = {body},
              .least = least,
              .most = most,
              .written_body = written_body,
              .written_count = count});
}

// The expression has no looks. The limit on nesting bounds the recursion.
NodeId Syntax::without_empty_word(NodeId node) {
  const Expression whole = nodes_[node];
  if (!whole.may_be_empty) {
    return node;
  }
  if (whole.kind == Kind::repeat) {
    return whole.most == 0 ? choice({})
                           : repeat(without_empty_word(whole.children[0]), {1, whole.most});
  }
  std::vector<NodeId> options;
  for (auto first = whole.children.begin(); first != whole.children.end(); ++first) {
    // In a sequence, this child is the first that reads something.
    std::vector<NodeId> parts(first,
                              whole.kind == Kind::sequence ? whole.children.end() : first + 1);
    parts[0] = without_empty_word(*first);
    options.push_back(sequence(parts));
  }
  return choice(std::move(options));
}

// The limit on nesting bounds the recursion.
NodeId Syntax::trimmed(NodeId node, bool at_start) {
  const Kind kind = nodes_[node].kind;
  if (!rewrites_ || kind == Kind::bytes || kind == Kind::characters || kind == Kind::look ||
      kind == Kind::atomic) {
    return node;
  }
  const auto is_optional = [&](NodeId part) {
    return nodes_[part].may_be_empty && !nodes_[part].has_looks;
  };
  if (is_optional(node)) {
    return sequence({});
  }
  std::vector<NodeId> parts = nodes_[node].children;
  if (kind == Kind::repeat) {
    const std::uint32_t least = nodes_[node].least;
    return least == 1 ? trimmed(parts[0], at_start) : repeat(parts[0], {least, least});
  }
  if (kind == Kind::choice) {
    std::ranges::for_each(parts, [&](NodeId& option) { option = trimmed(option, at_start); });
    return choice(std::move(parts));
  }
  if (at_start) {
    parts.erase(parts.begin(), std::ranges::find_if_not(parts, is_optional));
  } else {
    parts.erase(std::find_if_not(parts.rbegin(), parts.rend(), is_optional).base(), parts.end());
  }
  NodeId& outer = at_start ? parts.front() : parts.back();
  outer = trimmed(outer, at_start);
  return parts == nodes_[node].children ? node : sequence(parts);
}

// The limit on nesting bounds the recursion.
NodeId Syntax::relaxed(NodeId node) {
  if ((!nodes_[node].has_looks && nodes_[node].size <= Count::many) || node == text_edge(true) ||
      node == text_edge(false)) {
    return node;
  }
  const Expression whole = nodes_[node];
  if (whole.kind == Kind::repeat) {
    const Count count = whole.written_count;
    const Count loop = {std::min(count.least, Count::many / 8), unbounded};
    return repeat(relaxed(whole.written_body), count.is_long() ? loop : count);
  }
  std::vector<NodeId> parts;
  for (const NodeId child : whole.kind == Kind::look ? std::span<const NodeId>() : whole.children) {
    parts.push_back(relaxed(child));
  }
  return whole.kind == Kind::choice ? choice(std::move(parts)) : sequence(parts);
}

NodeId Syntax::before_last_lf() {
  if (!before_last_lf_) {
    before_last_lf_ =
        look({}, sequence({repeat(bytes(LetterSet('\n')), {0, 1}), text_edge(false)}));
  }
  return *before_last_lf_;
}

NodeId Syntax::character_boundary() {
  const NodeId tail = bytes({0x80, 0xBF});
  const NodeId unfinished = choice({bytes({0xC2, 0xF4}), sequence({bytes({0xE0, 0xF4}), tail}),
                                    sequence({bytes({0xF0, 0xF4}), tail, tail})});
  return choice({look({true, true}, unfinished), look({false, true}, tail)});
}

NodeId Syntax::up_to_character_boundary() {
  const LetterSet tails(0x80, 0xBF);
  const NodeId tail = bytes(tails);
  const auto other_than = [&](const LetterSet& leads) {
    return bytes(LetterSet(0, 0xFF) - leads);
  };
  const NodeId finished =
      choice({look({false, true}, tail), other_than(tails | LetterSet(0xC2, 0xF4)),
              sequence({other_than(tails | LetterSet(0xE0, 0xF4)), tail}),
              sequence({other_than(LetterSet(0xF0, 0xF4)), tail, tail})});
  return choice({repeat(tail, {0, 2}), sequence({anything(), finished})});
}

}  // namespace boustro::regex
