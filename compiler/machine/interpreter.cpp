#include "machine/interpreter.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "runtime/base/bitset.hpp"

namespace boustro {
namespace {

using Kind = Instruction::Kind;
constexpr unsigned place_width = 16;

}  // namespace

Interpreter::Interpreter(const Machine& machine, Budget& budget)
    : machine_(machine), code_(flatten(machine.scheme.program)) {
  if (machine.scheme.program.make_functions) {
    functions_ = machine.scheme.program.make_functions(machine.source, budget);
  }
  for (const VariableInfo& variable : machine.scheme.program.variables) {
    // A loop's counter ends one past its range.
    widths_.push_back(static_cast<unsigned>(
        std::bit_width(static_cast<std::uint64_t>(variable.high - variable.low) + 1)));
  }
}

Control Interpreter::start() const {
  Control control;
  control[hp] = static_cast<Value>(machine_.scheme.block);
  return control;
}

inline Value Interpreter::apply(Op op, Value a, Value b, Cell cell) const {
  switch (op) {
    case Op::add:
      return a + b;
    case Op::subtract:
      return a - b;
    case Op::multiply:
      return a * b;
    case Op::divide:
      return a / b;
    case Op::remainder:
      return a % b;
    case Op::equal:
      return static_cast<Value>(a == b);
    case Op::unequal:
      return static_cast<Value>(a != b);
    case Op::less:
      return static_cast<Value>(a < b);
    case Op::at_most:
      return static_cast<Value>(a <= b);
    case Op::both:
      return static_cast<Value>(a != 0 && b != 0);
    case Op::either:
      return static_cast<Value>(a != 0 || b != 0);
    default:
      break;
  }
  const Move wanted = op == Op::moves_left ? Move::left : Move::right;
  bool found = false;
  machine_.for_each_move(static_cast<State>(a), cell.read_symbol(), [&](State target, Move move) {
    found = found || (target == static_cast<State>(b) && move == wanted);
  });
  return static_cast<Value>(found);
}

// Calls one of the program's functions. Its arguments are the values just before `end`.
inline Value Interpreter::call(Value function, const Value* end, Cell cell) const {
  const FunctionInfo& info = machine_.scheme.program.functions[static_cast<std::size_t>(function)];
  return functions_->call(static_cast<std::size_t>(function), end - info.parameters.size(),
                          info.reads_letter ? cell.read_symbol() : 0);
}

Value Interpreter::evaluate(const Expression& expression, const Control& control, Cell cell) const {
  constexpr std::size_t deepest = 16;
  std::array<Value, deepest> below;
  std::size_t depth = 0;
  Value top = 0;
  const auto push = [&](auto value) {
    below[depth++] = std::exchange(top, static_cast<Value>(value));
  };
  const NormalForm& source = machine_.source;
  for (const auto& [op, value] : expression.terms) {
    switch (op) {
      case Op::constant:
        push(value);
        break;
      case Op::variable:
        push(control.values[static_cast<std::size_t>(value)]);
        break;
      case Op::bit:
        push(cell.read_bit(0));
        break;
      case Op::guess_bit:
        top = static_cast<Value>(cell.read_bit(top));
        break;
      case Op::function:
        push(0);
        top = call(value, below.data() + depth, cell);
        depth -=
            machine_.scheme.program.functions[static_cast<std::size_t>(value)].parameters.size();
        break;
      case Op::on_left_end:
      case Op::on_right_end:
        push(cell.symbol == (op == Op::on_left_end ? left_end : right_end));
        break;
      case Op::is_start:
        top =
            static_cast<Value>(std::ranges::binary_search(source.starts, static_cast<State>(top)));
        break;
      case Op::is_final:
        top = static_cast<Value>(static_cast<State>(top) < source.size() &&
                                 source.is_final[static_cast<State>(top)]);
        break;
      case Op::negate:
        top = static_cast<Value>(top == 0);
        break;
      default:
        top = apply(op, below[--depth], top, cell);
    }
  }
  return top;
}

Event Interpreter::move_head(Control& control, Cell cell, Value step) const {
  const auto block = static_cast<Value>(machine_.scheme.block);
  if (cell.symbol == (step < 0 ? left_end : right_end) ||
      (!roams(control) && control[hp] + step < 0)) {
    return Event::abort;
  }
  if (!roams(control)) {
    control[hp] = control[hp] + step == 2 * block ? block : control[hp] + step;
  }
  return step < 0 ? Event::moved_left : Event::moved_right;
}

Event Interpreter::run(Control& control, Cell cell, std::optional<std::uint32_t> stop_at) const {
  while (control.place != stop_at) {
    const Instruction& instruction = code_[control.place];
    switch (instruction.kind) {
      case Kind::assign:
        control[instruction.target] = evaluate(instruction.value, control, cell);
        ++control.place;
        break;
      case Kind::choose:
      case Kind::choose_move:
        return Event::choice;
      case Kind::move:
        ++control.place;
        return move_head(control, cell, evaluate(instruction.value, control, cell));
      case Kind::jump_unless:
        control.place = evaluate(instruction.value, control, cell) != 0 ? control.place + 1
                                                                        : instruction.jump_target;
        break;
      case Kind::jump:
        control.place = instruction.jump_target;
        break;
      case Kind::witness:
        if (stop_at) {
          return Event::witness;
        }
        ++control.place;
        break;
      case Kind::accept:
        return Event::accept;
      case Kind::reject:
        return Event::reject;
      default:
        return Event::abort;
    }
  }
  return Event::witness;
}

std::size_t Interpreter::options(const Control& control, Cell cell) const {
  const Instruction& instruction = code_[control.place];
  if (instruction.kind == Kind::choose) {
    return static_cast<std::size_t>(evaluate(instruction.value, control, cell));
  }
  std::size_t count = 0;
  machine_.for_each_move(static_cast<State>(control[instruction.target]), cell.read_symbol(),
                         [&](State /*target*/, Move /*move*/) { ++count; });
  return count;
}

void Interpreter::take(Control& control, Cell cell, std::size_t option) const {
  const Instruction& instruction = code_[control.place++];
  if (instruction.kind == Kind::choose) {
    control[instruction.target] = static_cast<Value>(option);
    return;
  }
  std::size_t at = 0;
  const auto from = static_cast<State>(control[instruction.target]);
  machine_.for_each_move(from, cell.read_symbol(), [&](State target, Move move) {
    if (at++ == option) {
      control[instruction.target] = static_cast<Value>(target);
      control[instruction.other] = static_cast<Value>(move);
    }
  });
}

void Interpreter::pack(const Control& control, std::vector<std::uint64_t>& words) const {
  words.assign(1, control.place);
  unsigned used = place_width;
  for (std::uint32_t live = code_[control.place].live; live != 0; live &= live - 1) {
    const std::size_t index = runtime::lowest_bit(live);
    if (used + widths_[index] > 64) {
      words.push_back(0);
      used = 0;
    }
    const Value offset = control.values[index] - machine_.scheme.program.variables[index].low;
    words.back() |= static_cast<std::uint64_t>(offset) << used;
    used += widths_[index];
  }
}

Control Interpreter::unpack(std::span<const std::uint64_t> words) const {
  Control control;
  control.place = static_cast<std::uint32_t>(words[0] & runtime::low_bits(place_width));
  unsigned used = place_width;
  for (std::uint32_t live = code_[control.place].live; live != 0; live &= live - 1) {
    const std::size_t index = runtime::lowest_bit(live);
    if (used + widths_[index] > 64) {
      words = words.subspan(1);
      used = 0;
    }
    const auto offset = static_cast<Value>((words[0] >> used) & runtime::low_bits(widths_[index]));
    control.values[index] = offset + machine_.scheme.program.variables[index].low;
    used += widths_[index];
  }
  return control;
}

}  // namespace boustro
