// Runs a program of bit streams over lines, a block of text at a time. A step on one vector does a
// move of the automaton at hundreds of positions, however many of its states are live.
#pragma once

#include "runtime/base/unroll.hpp"
#include "runtime/engines/bit_streams/record.hpp"
#include "runtime/kernels/byte_set.hpp"

namespace boustro::runtime {

template <class V>
class StreamBlock {
 public:
  static constexpr size_t words = 64;
  static constexpr size_t bytes = 64 * words;

  [[gnu::always_inline]] explicit StreamBlock(const BitStreams& program) : program_(program) {
    clear_words(stream(0), words);
    for (size_t step = 0; step < program.steps.size; ++step) {
      carries_[step] = u64{program.steps[step].starts_live} << 63;
    }
  }

  // Reads the next block, which only at the end of the text may be short. Returns how many of its
  // pieces are not ASCII.
  [[gnu::always_inline]] size_t run(Bytes text, u64* marks) {
    size_t mixed = 0;
    size_t at = 0;
    for (; at + piece <= text.size; at += piece) {
      prefetch_ahead(text.data + at);
      prefetch_ahead(text.data + at + 64);
      mixed += mark_sets(text.data + at, at);
    }
    // Steps work on whole vectors.
    for (; at < text.size || at % (8 * V::width) != 0; at += piece) {
      u8 padded[piece] = {};
      if (at < text.size) {
        std::memcpy(padded, text.data + at, text.size - at);
      }
      mixed += mark_sets(padded, at);
    }
    for (size_t number = 0; number < program_.steps.size; ++number) {
      const StreamStep step = program_.steps[number];
      carries_[number] = step.shift == 0 ? loop(step, at / 64, carries_[number])
                                         : advance(step, at / 64, carries_[number]);
    }
    copy_words(marks, stream(program_.steps[program_.steps.size - 1].to), words_for(text.size));
    return mixed;
  }

 private:
  static constexpr size_t vectors = 4;
  static constexpr size_t piece = vectors * V::width;
  // Before each stream there is room for the last word of the block before.
  static constexpr size_t margin = 8;

  u64* stream(size_t slot) { return slots_[slot] + margin; }

  // Returns 1 if the piece is not ASCII.
  [[gnu::always_inline]] size_t mark_sets(const u8* text, size_t at) {
    typename V::Vector parts[vectors];
    typename V::Vector bits[vectors];
    auto all = V::splat(0);
#pragma GCC unroll 4
    for (size_t part = 0; part < vectors; ++part) {
      parts[part] = V::load(text + part * V::width);
      bits[part] = set_bits_of<V>(parts[part]);
      all = all | parts[part];
    }
    u8* to = reinterpret_cast<u8*>(stream(1)) + at / 8;
    const Span<u8> sets = program_.sets;
    for (const u8* set = sets.begin(); set != sets.end(); set += byte_set_size) {
      const auto low = V::load_sixteen(set);
      const auto high = V::load_sixteen(set + 16);
#pragma GCC unroll 4
      for (size_t part = 0; part < vectors; ++part) {
        const auto entries = set_entries_of<V>(low, high, parts[part]);
        const u64 members = V::top_bits(V::equal(entries & bits[part], bits[part]));
        std::memcpy(to + part * V::width / 8, &members, V::width / 8);
      }
      to += sizeof slots_[0];
    }
    return V::top_bits(all) != 0 ? 1 : 0;
  }

  // These two take the last word of the block before, and return that of this one.
  [[gnu::always_inline]] u64 advance(StreamStep step, size_t count, u64 carry) {
    u64* const from = stream(step.from);
    u64* const to = stream(step.to);
    const u64* const set = stream(step.set);
    const u64* const also = stream(step.also);
    from[-1] = carry;
#pragma GCC unroll 4
    for (size_t word = 0; word < count; word += V::width / 8) {
      const auto moved = V::shift_left(V::load(from + word), step.shift) |
                         V::shift_right(V::load(from + word - 1), 64 - step.shift);
      V::store(to + word, (moved & V::load(set + word)) | V::load(also + word));
    }
    return from[count - 1];
  }

  // An addition's carry runs through a row of ones, as a live state runs through the set.
  [[gnu::always_inline]] u64 loop(StreamStep step, size_t count, u64 carry) {
    const u64* const from = stream(step.from);
    const u64* const set = stream(step.set);
    u64* const to = stream(step.to);
#pragma GCC unroll 4
    for (size_t word = 0; word < count; ++word) {
      const u64 entered = from[word];
      const u64 sum = in_register((set[word] | entered) + entered) + (carry >> 63);
      carry = entered | (set[word] & ~sum);
      to[word] = carry;
    }
    return carry;
  }

  const BitStreams& program_;
  alignas(64) u64 slots_[most_stream_slots][margin + words];
  u64 carries_[most_stream_steps];
};

// Sets the marks of the lines that match. The level has shuffles.
[[gnu::noinline]] inline Streamed mark_by_bit_streams(const BitStreams& program, Isa isa,
                                                      Bytes text, u64* marks) {
  return with_vectors(isa, [&](auto vectors) {
    size_t mixed = 0;
    if constexpr (decltype(vectors)::has_shuffles) {
      using Block = StreamBlock<decltype(vectors)>;
      Block block(program);
      for (size_t at = 0; at < text.size; at += Block::bytes) {
        mixed += block.run(text.slice(at, Block::bytes), marks + at / 64) * program.only_ascii;
        // The engine reads the lines that are left one at a time, so they must be few.
        if (mixed > 16 + at / 2048) {
          return Streamed::gave_way;
        }
      }
    }
    return mixed == 0 ? Streamed::all_lines : Streamed::ascii_lines;
  });
}

}  // namespace boustro::runtime
