// Finds a literal that every accepted word contains, so that the text between is never stepped
// through. Vector compares test three of its bytes at once, and the rest only where those match.
#pragma once

#include "runtime/kernels/line_ends.hpp"
#include "runtime/kernels/stride.hpp"
#include "runtime/tables/cursor.hpp"

namespace boustro::runtime {

inline bool literal_at(const Literal& literal, const u8* text) {
  size_t at = 0;
  while (at < literal.bytes.size && (text[at] | literal.ignored[at]) == literal.bytes[at]) {
    ++at;
  }
  return at == literal.bytes.size;
}

constexpr size_t probe_offset(const Literal& literal, size_t probe) {
  return probe * (literal.bytes.size - 1) / 2;
}

// These return a position before which the literal does not start, and near which it may.
inline size_t skip_portable(const Literal& literal, Bytes text, size_t at) {
  using Vector = u8 __attribute__((vector_size(16)));
  for (; at + literal.bytes.size + sizeof(Vector) <= text.size; at += sizeof(Vector)) {
    Vector differences = {};
#pragma GCC unroll 3
    for (size_t probe = 0; probe < 3; ++probe) {
      const size_t offset = probe_offset(literal, probe);
      Vector bytes;
      std::memcpy(&bytes, text.data + at + offset, sizeof bytes);
      differences |= (bytes | literal.ignored[offset]) ^ literal.bytes[offset];
    }
    const auto matches = differences == 0;
    u64 halves[2];
    std::memcpy(halves, &matches, sizeof halves);
    if ((halves[0] | halves[1]) != 0) {
      return at + (halves[0] != 0 ? lowest_bit(halves[0]) : 64 + lowest_bit(halves[1])) / 8;
    }
  }
  return at;
}

// The first start of the literal at or after `at`, or text.size.
inline size_t find_literal([[maybe_unused]] Isa isa, const Literal& literal, Bytes text,
                           size_t at) {
  for (;; ++at) {
    at = skip_portable(literal, text, at);
    if (at + literal.bytes.size > text.size) {
      return text.size;
    }
    if (literal_at(literal, text.data + at)) {
      return at;
    }
  }
}

// Skipping stops paying once the text around the matches is a fair part of what has been passed.
constexpr bool skipping_pays(size_t stepped, size_t passed) {
  return stepped < passed / 8 + 2048;
}

// In the start state, nothing matters before the next start of a leading literal. Returns the rest
// of the text once skipping is over or does not pay.
template <class Plan>
Bytes skip_to_literals(Plan plan, Isa isa, size_t& state, Bytes text) {
  constexpr size_t stretch = 64;
  size_t at = 0;
  for (size_t stepped = 0;
       at + 2 * stretch <= text.size && state >= plan->dfa.sinks && skipping_pays(stepped, at);
       stepped += stretch) {
    if (state == plan->dfa.start) {
      // The last bytes may begin a literal that the next chunk completes.
      at = smaller(find_literal(isa, plan->literal, text, at), text.size - stretch);
    }
    state = run_dfa_short(plan, state, text.slice(at, stretch));
    at += stretch;
  }
  return text.from(at);
}

// Judges only the lines that hold the literal. False, with no marks, if there are too many of them.
template <class Plan>
bool mark_by_literal(Plan plan, Cursor& cursor, Bytes text, u64* marks) {
  const Isa isa = resolve(plan->isa);
  size_t stepped = 0;
  for (size_t at = 0; (at = find_literal(isa, plan->literal, text, at)) < text.size;) {
    const size_t start = find_line_start(text, at);
    at = find_line_end(text, at);
    if (at < text.size &&
        recognize_with(plan, cursor, text.slice(start, at - start)) == Verdict::accept) {
      set_bit(marks, at);
    }
    stepped += at - start;
    // Without a line kernel, there is no faster way to fall back on.
    if (!skipping_pays(stepped, at) && (has_line_dfa(*plan) || has_narrow_lines(*plan))) {
      clear_words(marks, words_for(text.size));
      return false;
    }
  }
  return true;
}

}  // namespace boustro::runtime
