// Searches the automaton depth first from one state at one position, forward or backward, for a
// path that accepts. Plain text is compared a word at a time, and a loop is skipped with vectors. A
// search may take exponential time, so it counts its work, and gives up when its credit is spent.
#pragma once

#include "runtime/kernels/byte_set.hpp"
#include "runtime/kernels/scan.hpp"

namespace boustro::runtime {

// In nanoseconds, roughly. Below zero, the work is abandoned.
using Credit = std::int64_t;

constexpr u32 no_rule = ~u32{0};

template <bool forward>
class Walker {
 public:
  // With `in_lines`, a path ends at a line end as it does at the edge of the text.
  Walker(const Filter& filter, Isa isa, Bytes text, bool in_lines)
      : filter_(filter),
        walk_(forward ? filter.forward : filter.backward),
        isa_(isa),
        text_(text),
        edge_byte_(in_lines ? '\n' : 256) {}

  // The first rule before `bound` that has such a path, or else `bound`. Backward, any path is 1.
  [[gnu::noinline]] u32 search(u32 state, size_t at, u32 bound, Credit& credit) {
    Path stack[deepest];
    size_t depth = 0;
    loops_seen_ = 0;
    Credit left = credit;
    for (Path path = {state, 1, at};; path = stack[--depth]) {
      while (left >= 0 && take_shortcut(path, left) && update_rule(path) < bound) {
        const Ending ending = walk_.nfa.ending(path.state);
        const bool is_edge =
            path.at == (forward ? text_.size : 0) || byte_at(path.at) == edge_byte_;
        if (ending == Ending::certain || (is_edge && ending != Ending::none)) {
          bound = path.rule;
          break;
        }
        const size_t before = depth;
        depth = is_edge ? depth : branch(path, stack, depth, left);
        if (depth == before) {
          break;
        }
        path = stack[--depth];
      }
      if (depth == 0 || bound == 1 || left < 0) {
        credit = left;
        return bound;
      }
    }
  }

 private:
  static constexpr size_t deepest = 256;
  static constexpr size_t remembered_loops = 16;

  struct Path {
    u32 state;
    u32 rule;
    size_t at;
  };

  // The search has been in this looping state at all positions from `first` to `last`.
  struct Loop {
    u32 state;
    size_t first;
    size_t last;
  };

  static size_t moved(size_t at, size_t count) { return forward ? at + count : at - count; }
  size_t room(size_t at) const { return forward ? text_.size - at : at; }
  u32 byte_at(size_t at) const { return text_[forward ? at : at - 1]; }

  u32 update_rule(Path& path) const {
    if (forward && !walk_.nfa.rules.empty() && walk_.nfa.rules[path.state] != 0) {
      path.rule = walk_.nfa.rules[path.state];
    }
    return path.rule;
  }

  // Pushes the paths that go on, with the most promising last. Returns the new depth.
  [[gnu::always_inline]] size_t branch(Path path, Path* stack, size_t depth, Credit& credit) const {
    const Nfa& nfa = walk_.nfa;
    const Span<Arc> arcs = nfa.arcs_from(path.state);
    const size_t entry = byte_set_entry(byte_at(path.at));
    const u8 bit = byte_set_bit(byte_at(path.at));
    credit -= 3 + static_cast<Credit>(arcs.size / 2);
    for (const Arc& arc : arcs) {
      stack[depth] = {arc.target, path.rule, moved(path.at, 1)};
      depth += (nfa.sets[arc.set + entry] & bit) != 0 ? 1U : 0U;
      if (depth + 1 >= deepest) {
        credit = -1;
        return depth;
      }
    }
    if (forward && nfa.ending(path.state) == Ending::before_tail) {
      stack[depth++] = {nfa.tail, path.rule, path.at};
    }
    return depth;
  }

  // False if the path ends on the way.
  [[gnu::always_inline]] bool take_shortcut(Path& path, Credit& credit) {
    u32 shortcut = walk_.shortcuts[path.state];
    for (; shortcut % 256 != 0; shortcut = walk_.shortcuts[path.state]) {
      const u32 length = shortcut % 256;
      credit -= 2 + length / 8;
      if (length > room(path.at) || !spells(forward ? path.state : path.state - length,
                                            forward ? path.at : path.at - length, length)) {
        return false;
      }
      path = {static_cast<u32>(moved(path.state, length)), path.rule, moved(path.at, length)};
    }
    return shortcut == 0 || skip_loop(path, walk_.nfa.sets.data + (shortcut / 256 - 1), credit);
  }

  [[gnu::always_inline]] bool spells(size_t state, size_t at, size_t length) const {
    const u8* spelling = filter_.spelling.data + state;
    const u8* case_bits = filter_.case_bits.data + state;
    const u8* text = text_.data + at;
    size_t done = 0;
    for (; done < length && at + done + 8 <= text_.size; done += 8) {
      const u64 difference =
          (load_word(text + done) | load_word(case_bits + done)) ^ load_word(spelling + done);
      if (difference != 0) {
        return done + lowest_bit(difference) / 8 >= length;
      }
    }
    while (done < length && (text[done] | case_bits[done]) == spelling[done]) {
      ++done;
    }
    return done >= length;
  }

  // Remembering where a loop has been keeps a pattern such as a.*b.*c from taking cubic time.
  [[gnu::always_inline]] bool skip_loop(Path& path, const u8* stops, Credit& credit) {
    const size_t slot = path.state % remembered_loops;
    Loop& loop = loops_[slot];
    const bool is_known = (loops_seen_ >> slot & 1) != 0 && loop.state == path.state;
    if (is_known && path.at >= smaller(loop.first, loop.last) &&
        (path.at <= loop.first || path.at <= loop.last)) {
      return false;
    }
    const size_t first = is_known && path.at == moved(loop.last, 1) ? loop.first : path.at;
    const size_t length = looping_bytes(stops, path.at);
    credit -= 3 + static_cast<Credit>(length / 16);
    path.at = moved(path.at, length);
    loop = {path.state, first, path.at};
    loops_seen_ |= 1U << slot;
    return true;
  }

  [[gnu::always_inline]] size_t looping_bytes(const u8* stops, size_t at) const {
    if (room(at) == 0 || in_byte_set(stops, byte_at(at))) {
      return 0;
    }
    return with_vectors(isa_, [stops, at, text = text_](auto vectors) {
      using V = decltype(vectors);
      return forward ? find_member<V>(stops, text.from(at))
                     : at - find_last_member<V>(stops, text.first(at));
    });
  }

  const Filter& filter_;
  const Walk& walk_;
  Isa isa_;
  Bytes text_;
  u32 edge_byte_;
  u32 loops_seen_ = 0;  // a bit for each of `loops_` that is in use
  Loop loops_[remembered_loops];
};

}  // namespace boustro::runtime
