// The meaning of B's program. The search, the explicit table and the guided run all step with it.
#pragma once

#include <span>

#include "machine/code.hpp"
#include "machine/machine.hpp"
#include "runtime/base/track.hpp"

namespace boustro {

// B's finite control.
struct Control {
  std::uint32_t place = 0;
  std::array<Value, most_variables> values = {};

  Value operator[](Variable variable) const { return values[variable.index]; }
  Value& operator[](Variable variable) { return values[variable.index]; }
};

// What a step has asked about a cell with a letter.
struct Reads {
  bool letter = false;
  bool bit = false;
};

struct Cell {
  Symbol symbol;
  std::uint64_t guess;
  Reads* reads = nullptr;

  Symbol read_symbol() const {
    if (reads != nullptr) {
      reads->letter = true;
    }
    return symbol;
  }

  bool read_bit(Value number) const {
    if (reads != nullptr) {
      reads->bit = true;
    }
    return (guess >> number & 1) != 0;
  }
};

// An annotated word between its endmarkers. Position 0 is the left one.
struct Tape {
  std::span<const std::uint8_t> classes;
  const std::uint8_t* bits;
  std::size_t guess_bits = 1;

  Cell operator[](std::size_t position) const {
    if (position == 0 || position > classes.size()) {
      return {position == 0 ? left_end : right_end, 0};
    }
    const std::size_t at = position - 1;
    return {classes[at], runtime::track_guess(bits, at, guess_bits)};
  }
};

// Why the interpreter stopped.
enum class Event : std::uint8_t { choice, moved_left, moved_right, witness, abort, accept, reject };

class Interpreter {
 public:
  Interpreter(const Machine& machine, Budget& budget);

  const Code& code() const { return code_; }
  // The tables behind the program's functions, or null if it has none.
  const Functions* functions() const { return functions_.get(); }
  bool roams(const Control& control) const { return code_[control.place].roams; }
  Control start() const;

  // Runs up to a choice, or through the next move. With `stop_at`, it also stops before a witness
  // and before that place.
  Event run(Control& control, Cell cell, std::optional<std::uint32_t> stop_at = {}) const;

  // At a choice: how many options there are, and taking one of them.
  std::size_t options(const Control& control, Cell cell) const;
  void take(Control& control, Cell cell, std::size_t option) const;

  Value evaluate(const Expression& expression, const Control& control, Cell cell) const;

  // The place and the live variables in a few words: equal states of B give equal words.
  void pack(const Control& control, std::vector<std::uint64_t>& words) const;
  Control unpack(std::span<const std::uint64_t> words) const;

 private:
  Value apply(Op op, Value a, Value b, Cell cell) const;
  Value call(Value function, const Value* end, Cell cell) const;
  Event move_head(Control& control, Cell cell, Value step) const;

  const Machine& machine_;
  Code code_;
  std::unique_ptr<const Functions> functions_;
  std::vector<unsigned> widths_;
};

}  // namespace boustro
