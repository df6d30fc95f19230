// The annotation of the compact construction. Every block ends in a *cut*, and holds a set of
// states. B rejects if the sets hold all visits that paths from the start and from the sets pay to
// the cuts, and none of these paths accepts. One search of the configurations decides that.
#pragma once

#include "runtime/base/track.hpp"
#include "runtime/plan/cursor.hpp"

namespace boustro::runtime {

// The configurations that can be reached from those that were added. Cell 0 is the left endmarker.
class Configurations {
 public:
  Configurations(const SourceTable& source, Bytes word)
      : source_(source), word_(word), seen_(words_for(source.is_final.size * (word.size + 2))) {
    for (const u32 start : source.starts) {
      add(start, 1);
    }
  }
  Configurations(const Configurations&) = delete;
  Configurations& operator=(const Configurations&) = delete;
  ~Configurations() { std::free(stack_.data); }

  bool has(size_t state, size_t cell) const { return has_bit(seen_.data(), number(state, cell)); }

  void add(size_t state, size_t cell) {
    if (!has(state, cell)) {
      set_bit(seen_.data(), number(state, cell));
      *stack_.extend(1) = {state, cell};
    }
  }

  // Follows all paths from the configurations on the stack. Returns whether one that was not seen
  // before accepts.
  [[gnu::noinline]] bool search() {
    bool accepts = false;
    while (stack_.size > 0) {
      const Configuration next = stack_.data[--stack_.size];
      accepts = accepts || (next.cell > word_.size && source_.is_final[next.state] != 0);
      const size_t row = next.state * source_.symbols + symbol_at(next.cell);
      for (size_t at = source_.first_move[row]; at < source_.first_move[row + 1]; ++at) {
        const size_t move = source_.moves[at];
        add(move / 2, next.cell + 2 * (move % 2) - 1);
      }
    }
    return accepts;
  }

 private:
  struct Configuration {
    size_t state;
    size_t cell;
  };

  size_t number(size_t state, size_t cell) const { return cell * source_.is_final.size + state; }

  size_t symbol_at(size_t cell) const {
    if (cell == 0 || cell > word_.size) {
      return source_.symbols - (cell == 0 ? 2 : 1);
    }
    return source_.class_of[word_[cell - 1]];
  }

  const SourceTable& source_;
  Bytes word_;
  Zeros<u64> seen_;
  Growing<Configuration> stack_;
};

// Calls visit(state, cut, bit) for each bit of each set. State q is bit q mod k of the letter that
// lies q div k before the cut.
template <class Plan, class Visit>
void for_each_set_bit(Plan plan, size_t letters, Visit visit) {
  const size_t k = bits_per_letter(*plan);
  for (size_t cut = plan->block; cut <= letters; cut += plan->block) {
    for (size_t state = 0; state < plan->source.is_final.size; ++state) {
      visit(state, cut, (cut - 1 - state / k) * k + state % k);
    }
  }
}

// Writes the sets of the states that visit each cut, and returns whether the source accepts.
template <class Plan>
bool write_closed_sets(Plan plan, Bytes word, Track& track) {
  Configurations visits(plan->source, word);
  const bool accepts = visits.search();
  track.position = word.size * bits_per_letter(*plan);
  if (!word.empty()) {
    std::memset(track.written, 0, (track.position + 7) / 8);
  }
  for_each_set_bit(plan, word.size, [&](size_t state, size_t cut, size_t bit) {
    track.written[bit / 8] |= static_cast<u8>((visits.has(state, cut) ? 1U : 0U) << (bit % 8));
  });
  return accepts;
}

// B's answer, without the complement.
template <class Plan>
Verdict check_closed_sets(Plan plan, Bytes word, const u8* bits) {
  Configurations visits(plan->source, word);
  if (visits.search()) {
    return Verdict::accept;
  }
  for_each_set_bit(plan, word.size, [&](size_t state, size_t cut, size_t bit) {
    if (track_bit(bits, bit)) {
      visits.add(state, cut);
    }
  });
  bool holds = !visits.search();
  for_each_set_bit(plan, word.size, [&](size_t state, size_t cut, size_t bit) {
    holds = holds && visits.has(state, cut) == track_bit(bits, bit);
  });
  return holds ? Verdict::reject : Verdict::invalid;
}

}  // namespace boustro::runtime
