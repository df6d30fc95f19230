// Regular expressions as trees, in an arena: children come before their parents.
#pragma once

#include <cstdint>
#include <map>
#include <unordered_map>
#include <vector>

#include "regex/classes.hpp"
#include "regex/utf8.hpp"

namespace boustro::regex {

using NodeId = std::uint32_t;
constexpr std::uint32_t unbounded = UINT32_MAX;

struct Look {
  bool behind = false;
  bool negated = false;
  auto operator<=>(const Look&) const = default;
};

struct Count {
  std::uint32_t least = 0;
  std::uint32_t most = 0;
  bool is_lazy = false;

  // Whether writing it out takes more than this many copies.
  static constexpr std::uint32_t many = 256;
  bool is_long() const { return (most == unbounded ? least : most) > many; }
};

struct Expression {
  enum class Kind : std::uint8_t { bytes, characters, sequence, choice, repeat, look, atomic };

  Kind kind = Kind::sequence;
  std::vector<NodeId> children = {};
  LetterSet values = {};  // byte values, or code points that UTF-8 spells
  std::uint32_t least = 0;
  std::uint32_t most = 0;
  // Inside an atomic group the order of trying counts, which rewriting a repetition does not keep.
  NodeId written_body = 0;
  Count written_count = {};
  Look look = {};
  std::uint32_t depth = 0;
  std::size_t size = 1;  // with counts written out
  bool has_looks = false;
  bool may_be_empty = false;  // if its looks hold
};

class Syntax {
 public:
  // For verdicts, an expression may be rewritten to one with a smaller automaton. Annotations
  // belong to the automaton of the expression as it stands.
  explicit Syntax(bool rewrites = false) : rewrites_(rewrites) {}

  // Readers keep trees within this, so that a walk may recurse. Each level of a pattern's nesting
  // may be a choice, a sequence, a repetition and an atomic group.
  static constexpr std::size_t most_depth = 4100;

  const Expression& operator[](NodeId node) const { return nodes_[node]; }
  std::size_t memory() const { return 2 * nodes_.size() * sizeof(Expression) + range_bytes_; }

  bool rewrites() const { return rewrites_; }
  // A set of characters as bytes. All rules and all uses of the set share the result.
  const Utf8Automaton& spelling(NodeId characters) const;

  // Equal sets share a node, and so do equal looks.
  NodeId bytes(const LetterSet& values);
  NodeId characters(const LetterSet& code_points);
  // One letter of a pattern, which is a byte or a character, perhaps in any case.
  NodeId letter(Letter code, bool is_byte, Folding folding);
  NodeId look(Look look, NodeId body);
  NodeId sequence(const std::vector<NodeId>& parts);
  NodeId choice(std::vector<NodeId> options);
  NodeId repeat(NodeId body, Count count);
  NodeId atomic(NodeId body) { return add({Expression::Kind::atomic, {body}}); }

  // Drops the optional parts at the start, or at the end, which do not change whether a search
  // succeeds: a*bc+ becomes bc+ or a*bc. Only a syntax that rewrites drops any.
  NodeId trimmed(NodeId node, bool at_start);

  // The expression without its looks and atomic groups, but for the text's edges, and with loops
  // for its long counts. It matches wherever the original does.
  NodeId relaxed(NodeId node);

  // Anchors and word boundaries are looks at one byte.
  NodeId any_byte() { return bytes(LetterSet(0, 0xFF)); }
  NodeId anything() { return repeat(any_byte(), {0, unbounded}); }
  NodeId text_edge(bool begin) { return look({begin, true}, any_byte()); }
  NodeId line_edge(bool begin) {
    return look({begin, true}, bytes(LetterSet(0, 0xFF) - LetterSet('\n')));
  }
  // At the end, or before an LF that ends the text.
  NodeId before_last_lf();
  // Anywhere but between the bytes of one UTF-8 character.
  NodeId character_boundary();
  // Any text that ends at such a place. It needs no lookbehind.
  NodeId up_to_character_boundary();

 private:
  NodeId add(Expression expression);
  NodeId set(Expression::Kind kind, const LetterSet& values);
  NodeId without_empty_word(NodeId node);

  bool rewrites_;
  std::unordered_map<std::uint32_t, NodeId> letters_;
  std::vector<Expression> nodes_;
  std::map<std::pair<Expression::Kind, LetterSet>, NodeId> sets_;
  std::map<std::pair<Look, NodeId>, NodeId> looks_;
  mutable std::map<NodeId, Utf8Automaton> spellings_;
  std::optional<NodeId> before_last_lf_;
  std::size_t range_bytes_ = 0;
};

struct Pattern {
  NodeId root;
  bool has_lookaround;  // as opposed to anchors and word boundaries
};

}  // namespace boustro::regex
