// Searches the automaton depth first from one state at one position, forward or backward, for a
// path that accepts. Plain text is compared a word at a time, and a loop is skipped with vectors. A
// search may take exponential time, so it counts its work, and gives up when its credit is spent.
#pragma once

#include "runtime/engines/filter/scan.hpp"
#include "runtime/kernels/byte_set.hpp"

namespace boustro::runtime {

constexpr u32 no_rule = ~u32{0};

template <bool forward>
class PathSearch {
 public:
  // With `in_lines`, a path ends at a line end as it does at the edge of the text.
  PathSearch(const Filter& filter, Isa isa, Bytes text, bool in_lines)
      : filter_(filter),
        direction_(forward ? filter.forward : filter.backward),
        isa_(isa),
        text_(text),
        edge_byte_(in_lines ? '\n' : 256) {}

  // The first rule before `bound` that has such a path, or else `bound`. Backward, any path is 1.
  [[gnu::noinline]] u32 search(u32 state, size_t at, u32 bound, Credit& credit) {
    depth_ = 0;
    loops_seen_ = 0;
    credit_ = credit;
    bound = follow({at, state}, bound);
    while (depth_ > 0 && bound > 1 && credit_ >= 0) {
      bound = follow(stack_[--depth_], bound);
    }
    credit = credit_;
    return bound;
  }

 private:
  static constexpr size_t deepest = 256;
  static constexpr size_t remembered_loops = 16;

  // Backward, the end of a counted gap leads to every count at once. So one path can also stand for
  // `more` states after its own or, once it has left their chain, for `more` positions.
  struct Path {
    size_t at;
    u32 state;
    u32 rule;
    u32 more;
    u32 left_chain;  // 1 plus the number of that chain's Skip

    // Leaves the stack unwritten.
    Path() = default;
    Path(size_t position, u32 in, u32 of_rule = 1, u32 others = 0, u32 chain = 0)
        : at(position), state(in), rule(of_rule), more(others), left_chain(chain) {}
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

  [[gnu::always_inline]] void push(const Path& path) {
    if (depth_ < deepest) {
      stack_[depth_++] = path;
    } else {
      credit_ = -1;
    }
  }

  // Follows one path until it ends, and pushes the others that branch off.
  [[gnu::always_inline]] u32 follow(Path path, u32 bound) {
    const Nfa& nfa = direction_.nfa;
    while (credit_ >= 0 && take_shortcuts(path)) {
      if (forward && !nfa.rules.empty() && nfa.rules[path.state] != 0) {
        path.rule = nfa.rules[path.state];
      }
      const Ending ending = nfa.ending(path.state);
      const bool is_edge = room(path.at) == 0 || byte_at(path.at) == edge_byte_;
      if (path.rule < bound && (ending == Ending::certain || (is_edge && ending != Ending::none))) {
        return path.rule;
      }
      if (path.rule >= bound || is_edge) {
        break;
      }
      if (forward && ending == Ending::before_tail) {
        push({path.at, nfa.tail, path.rule});
      }
      if (!step(path)) {
        break;
      }
    }
    return bound;
  }

  // Reads one byte. The path takes the last arc that fits, which is the most promising.
  [[gnu::always_inline]] bool step(Path& path) {
    const Span<Arc> arcs = direction_.nfa.arcs_from(path.state);
    const u8* entries = direction_.nfa.sets.data + byte_set_entry(byte_at(path.at));
    const u8 bit = byte_set_bit(byte_at(path.at));
    const Arc* taken = nullptr;
    credit_ -= 4 + static_cast<Credit>(arcs.size / 2);
    for (const Arc& arc : arcs) {
      if ((entries[arc.set] & bit) != 0) {
        if (taken != nullptr) {
          push({moved(path.at, 1), taken->target, path.rule, taken->more});
        }
        taken = &arc;
      }
    }
    if (taken == nullptr) {
      return false;
    }
    if (!forward && path.more > 0) {
      push({path.at, path.state + 1, path.rule, path.more - 1});
    }
    path = {moved(path.at, 1), taken->target, path.rule, taken->more};
    return true;
  }

  // Passes plain text, loops and counted gaps without single steps. False if the path ends there.
  [[gnu::always_inline]] bool take_shortcuts(Path& path) {
    for (;;) {
      if (!forward && path.left_chain != 0) {
        choose_position(path);
      }
      const u32 shortcut = direction_.shortcuts[path.state];
      if (shortcut == 0) {
        return true;
      }
      if (shortcut < 256) {
        if (!spell(path, shortcut)) {
          return false;
        }
      } else if (const Skip& skip = direction_.skips[shortcut / 256 - 1]; skip.last == no_state) {
        return skip_loop(path, skip);
      } else if (!skip_chain(path, skip, shortcut / 256)) {
        return true;
      }
    }
  }

  [[gnu::always_inline]] bool spell(Path& path, u32 length) {
    credit_ -= 3 + length / 8;
    const Path before = path;
    path.state = static_cast<u32>(moved(path.state, length));
    path.at = moved(path.at, length);
    const Path& first = forward ? before : path;
    return length <= room(before.at) && spells(first.state, first.at, length);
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
  [[gnu::always_inline]] bool skip_loop(Path& path, const Skip& skip) {
    const size_t slot = path.state % remembered_loops;
    Loop& loop = loops_[slot];
    const bool is_known = (loops_seen_ >> slot & 1) != 0 && loop.state == path.state;
    if (is_known && path.at >= smaller(loop.first, loop.last) &&
        (path.at <= loop.first || path.at <= loop.last)) {
      return false;
    }
    const size_t first = is_known && path.at == moved(loop.last, 1) ? loop.first : path.at;
    path.at = moved(path.at, bytes_before(skip.stops, path.at, room(path.at)));
    loop = {path.state, first, path.at};
    loops_seen_ |= 1U << slot;
    return true;
  }

  // Passes a counted gap such as .{0,100}. Returns whether the path has come to the gap's end.
  [[gnu::always_inline]] bool skip_chain(Path& path, const Skip& skip, u32 number) {
    const u32 shortest = forward ? skip.last - path.state : path.state - skip.last;
    const u32 longest = shortest + path.more;
    const auto length = static_cast<u32>(bytes_before(skip.stops, path.at, longest));
    if (length < shortest) {
      path.state = static_cast<u32>(moved(path.state, length));
      path.at = moved(path.at, length);
      return false;
    }
    if (length < longest) {
      push({moved(path.at, length), skip.last + 1, path.rule, longest - length - 1});
    }
    path = {moved(path.at, shortest), skip.last, path.rule, length - shortest, number};
    return true;
  }

  // Takes the first of the path's positions from which it can go on, and pushes the later ones.
  [[gnu::always_inline]] void choose_position(Path& path) {
    const auto length = static_cast<u32>(
        bytes_before(direction_.skips[path.left_chain - 1].last_reads, path.at, path.more));
    if (length < path.more) {
      push({moved(path.at, length + 1), path.state, path.rule, path.more - length - 1,
            path.left_chain});
    }
    path = {moved(path.at, length), path.state, path.rule};
  }

  // How many bytes come before the first member of the set, or `most` if that is fewer.
  [[gnu::always_inline]] size_t bytes_before(u32 set_start, size_t at, size_t most) {
    const u8* set = direction_.nfa.sets.data + set_start;
    if (most == 0 || room(at) == 0) {
      return 0;
    }
    // Looking further than `most` lets the last bytes be tested in a whole vector too.
    const size_t size = smaller(room(at), most + 64);
    const Bytes part = text_.slice(forward ? at : at - size, size);
    const size_t length = with_vectors(isa_, [set, part](auto vectors) {
      using V = decltype(vectors);
      return forward ? find_member<V>(set, part) : part.size - find_last_member<V>(set, part);
    });
    credit_ -= 6 + static_cast<Credit>(length / 16);
    return smaller(length, most);
  }

  const Filter& filter_;
  const Direction& direction_;
  Isa isa_;
  Bytes text_;
  u32 edge_byte_;
  Credit credit_ = 0;
  size_t depth_ = 0;
  Path stack_[deepest];
  u32 loops_seen_ = 0;  // a bit for each of `loops_` that is in use
  Loop loops_[remembered_loops];
};

}  // namespace boustro::runtime
