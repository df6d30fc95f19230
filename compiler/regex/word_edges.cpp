// What -w asks of the text around a match: no letter, digit or underscore stands next to it. As in
// grep, letters are those of Unicode, or of ASCII with --bytes. Bytes that are not UTF-8 are none.
#include "regex/classes.hpp"
#include "regex/rule_union.hpp"
#include "regex/utf8.hpp"

namespace boustro::regex {
namespace {

// The bytes on which the node has a move.
ByteSet moving_bytes(const ByteMoves& moves) {
  ByteSet bytes;
  for (const auto& [target, values] : moves) {
    bytes |= as_byte_set(values);
  }
  return bytes;
}

// A state for each node of the spellings: `ends` and `starts` for those two, and new ones between.
std::vector<State> add_spellings(RuleAutomatonBuilder& builder, const Utf8Automaton& nodes,
                                 State starts, State ends, Ending between) {
  std::vector<State> states = {ends};
  for (std::size_t node = 1; node < nodes.size(); ++node) {
    states.push_back(node + 1 == nodes.size() ? starts : builder.add_state(0, between));
    for (const auto& [target, values] : nodes[node]) {
      builder.add_arc(states.back(), builder.label(as_byte_set(values)), states[target]);
    }
  }
  return states;
}

}  // namespace

LetterSet word_characters(bool bytes) {
  return unicode_set(bytes ? "[0-9A-Z_a-z]" : R"([\p{Alphabetic}\p{Nd}_])");
}

// An arc leads to `ready` for each byte that does not complete a word character.
State add_word_start(RuleAutomatonBuilder& builder, bool bytes) {
  const Utf8Automaton nodes = utf8_automaton(word_characters(bytes));
  const State ready = builder.add_state(0);
  const State anywhere = builder.add_state(0);
  builder.add_start(ready);
  builder.add_start(anywhere);
  builder.add_arc(anywhere, builder.label(~ByteSet()), anywhere);
  // A word character ends in one of its own ASCII bytes, or in a continuation byte.
  const ByteSet continuations = bytes ? ByteSet() : as_byte_set(LetterSet(0x80, 0xBF));
  builder.add_arc(anywhere, builder.label(~(as_byte_set(word_characters(true)) | continuations)),
                  ready);
  if (bytes) {
    return ready;
  }
  // `outside` is where no word character is under way, so that a continuation byte ends none.
  const State outside = builder.add_state(0);
  const State in_word = builder.add_state(0);
  builder.add_start(outside);
  const ByteSet leads = moving_bytes(nodes.back()) & as_byte_set(LetterSet(0x80, 0xFF));
  builder.add_arc(anywhere, builder.label(~(leads | continuations)), outside);
  std::vector<State> states = add_spellings(builder, nodes, anywhere, in_word, Ending::none);
  states.back() = outside;
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    const std::uint32_t strays = builder.label(continuations & ~moving_bytes(nodes[node]));
    builder.add_arc(states[node], strays, outside);
    builder.add_arc(states[node], strays, ready);
    for (const auto& [target, values] : nodes[node]) {
      if (target != 0 && node + 1 < nodes.size()) {
        builder.add_arc(states[node], builder.label(as_byte_set(values)), ready);
      }
    }
  }
  return ready;
}

State add_word_end(RuleAutomatonBuilder& builder, bool bytes) {
  const Utf8Automaton nodes = utf8_automaton(word_characters(bytes));
  const State first = builder.add_state(0, Ending::at_end);
  const State accepted = builder.add_state(0, Ending::certain);
  const State refused = builder.add_state(0);
  const std::vector<State> states = add_spellings(builder, nodes, first, refused, Ending::at_end);
  for (std::size_t node = 1; node < nodes.size(); ++node) {
    builder.add_arc(states[node], builder.label(~moving_bytes(nodes[node])), accepted);
  }
  return first;
}

}  // namespace boustro::regex
