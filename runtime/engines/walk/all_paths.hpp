// Follows all paths of a nondeterministic source over a chunk, depth first.
//
// A configuration that has one predecessor is met once if that is. So only the states in which
// paths can join have marks, a bit for each cell, and the search still takes linear time.
#pragma once

#include "runtime/engines/walk/tape.hpp"

namespace boustro::runtime {

template <class PlanRef, class V>
class AllPaths {
 public:
  AllPaths(PlanRef plan, const u64* table, Bytes symbols)
      : tape_(plan, table, symbols),
        most_pending_(plan->hops->most_pending),
        rows_(plan->hops->marked_states),
        row_words_(words_for(symbols.size + 2) + 1),
        marks_(rows_ * row_words_ + words_for(2 * plan->hops->states.size), std::nothrow),
        edge_marks_(rows_ * row_words_ * 64) {
    has_given_way_ = marks_.data() == nullptr;
  }
  AllPaths(const AllPaths&) = delete;
  AllPaths& operator=(const AllPaths&) = delete;
  ~AllPaths() {
    std::free(pending_.data);
    std::free(changes_.data);
  }

  const ChunkTape<PlanRef, V>& tape() const { return tape_; }
  // Whether it has stopped for want of memory.
  bool has_given_way() const { return has_given_way_; }

  // Drops the branches that are waiting.
  void stop() { pending_.size = 0; }

  // The marks so far stay, and `undo_marks` takes back the later ones.
  void keep_marks() { notes_changes_ = true; }

  void undo_marks() {
    while (changes_.size > 0) {
      const Change change = changes_.data[--changes_.size];
      marks_.data()[change.word] = change.before;
    }
  }

  // Calls leaves(state) when a head stands past the last letter, and goes on if that is true.
  template <class Leaves>
  [[gnu::always_inline]] void follow(Head first, Leaves leaves) {
    push(pending_, first);
    while (pending_.size > 0 && !has_given_way_) {
      const Head head = pending_.data[--pending_.size];
      if (++paths_ % poll_interval == 0) {
        tape_.poll();
      }
      size_t state = head.state;
      size_t cell = head.cell;
      while (arrive(state, cell) && (cell <= tape_.size() || leaves(state)) && go_on(state, cell)) {
      }
    }
  }

 private:
  struct Change {
    size_t word;
    u64 before;
  };

  template <class T>
  [[gnu::always_inline]] void push(Growing<T>& stack, T item) {
    if (stack.size <= most_pending_ && stack.make_room(1)) {
      stack.data[stack.size++] = item;
    } else {
      has_given_way_ = true;
    }
  }

  // Sets some bits of a word. False if one of them was set.
  [[gnu::always_inline]] bool mark(size_t word, u64 bits) {
    u64& marks = marks_.data()[word];
    const u64 before = marks;
    marks = before | bits;
    if (notes_changes_ && marks != before) {
      push(changes_, {word, before});
    }
    return (before & bits) == 0;
  }

  [[gnu::always_inline]] bool mark_bit(size_t bit) { return mark(bit / 64, u64{1} << (bit % 64)); }

  [[gnu::always_inline]] bool mark_cell(const WalkState& facts, size_t cell) {
    return mark(first_word(facts) + cell / 64 * rows_, u64{1} << (cell % 64));
  }

  // The rows take turns word by word, so that the marks near the head share cache lines.
  static size_t first_word(const WalkState& facts) { return facts.marks - 1; }

  [[gnu::always_inline]] bool mark_cells(size_t row, size_t first, size_t count) {
    const u64 bits = low_bits(count);
    const bool is_new = mark(row + first / 64 * rows_, bits << (first % 64));
    return mark(row + (first / 64 + 1) * rows_, bits >> 1 >> (63 - first % 64)) && is_new;
  }

  // Marks the configuration, and passes the cells on which its state loops. False if it is known.
  [[gnu::always_inline]] bool arrive(size_t state, size_t& cell) {
    const WalkState& facts = tape_.facts(state);
    if (!tape_.is_letter(cell)) {
      return cell == 0 || mark_bit(edge_marks_ + 2 * state + 1);
    }
    if (facts.marks != 0 && !mark_cell(facts, cell)) {
      return false;
    }
    // The table may bring any state back to the first letter, so paths can join there too.
    const bool was_first = cell == 1;
    if (was_first && !mark_bit(edge_marks_ + 2 * state)) {
      return false;
    }
    if (facts.loops == 0) {
      return true;
    }
    if (facts.loops == 2) {
      return skip<true>(facts, cell);
    }
    return skip<false>(facts, cell) &&
           (cell != 1 || was_first || mark_bit(edge_marks_ + 2 * state));
  }

  // A path that meets a mark on the way has joined another, which goes the rest of it.
  template <bool right>
  [[gnu::always_inline]] bool skip(const WalkState& facts, size_t& cell) {
    for (size_t length = tape_.stretch; length == tape_.stretch && tape_.is_letter(cell);) {
      length = tape_.template passes<right>(facts, cell);
      if (facts.marks != 0 &&
          !mark_cells(first_word(facts), right ? cell + 1 : cell - length, length)) {
        return false;
      }
      cell = right ? cell + length : cell - length;
    }
    return true;
  }

  // Moves to the next configuration that needs `arrive`, and leaves other branches for later.
  [[gnu::always_inline]] bool go_on(size_t& state, size_t& cell) {
    while (tape_.is_letter(cell)) {
      const Hop hop = tape_.hop_at(state, cell);
      if (hop.kind() == Hop::other || !tape_.fits(hop, cell)) {
        break;
      }
      state = hop.target();
      cell += hop.distance();
      if (hop.kind() == Hop::looping) {
        return true;
      }
      if (hop.kind() == Hop::marked && !mark_cell(tape_.facts(state), cell)) {
        return false;
      }
    }
    bool moves = false;
    tape_.for_each_move(state, cell, [&](Head next) __attribute__((always_inline)) {
      if (moves) {
        push(pending_, next);
      } else {
        state = next.state;
        cell = next.cell;
      }
      moves = true;
    });
    return moves && !has_given_way_;
  }

  ChunkTape<PlanRef, V> tape_;
  size_t most_pending_;
  size_t rows_;
  size_t row_words_;
  Zeros<u64> marks_;
  size_t
      edge_marks_;  // the first of two bits for each state: on the first letter, and past the last
  size_t paths_ = 0;
  Growing<Head> pending_;
  Growing<Change> changes_;
  bool notes_changes_ = false;
  bool has_given_way_ = false;
};

}  // namespace boustro::runtime
