// B as a program: variables with finite ranges, guards on the scanned cell, choices and moves.
// Procedures do not recurse and share their variables, so all of it is finite control.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "automata/normal_form.hpp"

namespace boustro {

using Value = std::int32_t;

struct Variable {
  std::uint8_t index = 0;
};

// Every move updates `hp`, the head's position in a window of two blocks.
constexpr Variable hp{0};
// The position to which a simulation returns, counted from Program::home_base. The head never
// passes it meanwhile.
constexpr Variable home{1};
// The size of the current set or relation, or a bound on it.
constexpr Variable current_count{2};

enum class Op : std::uint8_t {
  constant,
  variable,
  bit,        // the annotation of the scanned cell
  guess_bit,  // one of its bits, where it has several
  function,   // of Program::functions
  on_left_end,
  on_right_end,
  is_start,
  is_final,
  moves_left,  // (second, L) is in δ(first, scanned letter)
  moves_right,
  add,
  subtract,
  multiply,
  divide,
  remainder,
  equal,
  unequal,
  less,
  at_most,
  both,
  either,
  negate,
};

// In postfix order.
struct Expression {
  struct Term {
    Op op;
    Value value = 0;
  };

  // Implicit, so that the constructions read as formulas.
  Expression(Value constant = 0) : terms{{Op::constant, constant}} {}
  Expression(Variable variable) : terms{{Op::variable, variable.index}} {}
  Expression(Op op, std::initializer_list<Expression> operands) {
    for (const Expression& operand : operands) {
      terms.insert(terms.end(), operand.terms.begin(), operand.terms.end());
    }
    terms.push_back({op});
  }

  std::vector<Term> terms;
};

inline Expression operator+(const Expression& a, const Expression& b) {
  return {Op::add, {a, b}};
}

inline Expression operator-(const Expression& a, const Expression& b) {
  return {Op::subtract, {a, b}};
}

inline Expression operator*(const Expression& a, const Expression& b) {
  return {Op::multiply, {a, b}};
}

inline Expression operator/(const Expression& a, const Expression& b) {
  return {Op::divide, {a, b}};
}

inline Expression operator%(const Expression& a, const Expression& b) {
  return {Op::remainder, {a, b}};
}

inline Expression operator==(const Expression& a, const Expression& b) {
  return {Op::equal, {a, b}};
}

inline Expression operator!=(const Expression& a, const Expression& b) {
  return {Op::unequal, {a, b}};
}

inline Expression operator<(const Expression& a, const Expression& b) {
  return {Op::less, {a, b}};
}

inline Expression operator<=(const Expression& a, const Expression& b) {
  return {Op::at_most, {a, b}};
}

inline Expression operator&&(const Expression& a, const Expression& b) {
  return {Op::both, {a, b}};
}

inline Expression operator||(const Expression& a, const Expression& b) {
  return {Op::either, {a, b}};
}

inline Expression operator!(const Expression& a) {
  return {Op::negate, {a}};
}

inline Expression scanned_bit() {
  return {Op::bit, {}};
}

inline Expression scanned_bit(const Expression& number) {
  return {Op::guess_bit, {number}};
}

inline Expression on_left_end() {
  return {Op::on_left_end, {}};
}

inline Expression on_right_end() {
  return {Op::on_right_end, {}};
}

inline Expression is_start(const Expression& state) {
  return {Op::is_start, {state}};
}

inline Expression is_final(const Expression& state) {
  return {Op::is_final, {state}};
}

inline Expression has_move(const Expression& from, const Expression& to, Move move) {
  return {move == Move::left ? Op::moves_left : Op::moves_right, {from, to}};
}

// What an enumeration lists: X_u or t(u), or S^j or S* on the scanned cell. A `proof` is no
// enumeration: its body makes `value` 1 or accepts if it can, and else leaves it 0.
enum class Relation : std::uint8_t { table, bounded_closure, closure, proof };

struct Statement {
  enum class Kind : std::uint8_t {
    assign,       // target := value
    choose,       // target gets any value below `value`
    choose_move,  // (target, other) gets any move in δ(target, scanned letter)
    move,         // by `value`, which is -1 or 1
    branch,       // if value then body else otherwise
    loop,         // while value do body
    count,        // for target from 0 while below value do body
    call,
    for_each,  // runs body at each yield of the procedure
    yield,
    leave,    // the innermost loop
    witness,  // body finds element number `value` of `relation`, the next after `target`
    roam,     // body may move over the whole word, so its moves do not update `hp`
    abort,
    accept,
    reject,
    jump,  // these two replace the compound statements in flattened code
    jump_unless,
  };

  Kind kind = Kind::abort;
  Variable target = {};
  Variable other = {};  // for a witness of S^j, it holds j
  Expression value = {};
  std::size_t procedure = 0;
  Relation relation = Relation::table;
  std::vector<Statement> body = {};
  std::vector<Statement> otherwise = {};
};

struct VariableInfo {
  std::string name;
  Value low;
  std::int64_t high;
  std::string meaning;
  bool is_implied = false;  // by the other live variables, so it adds no states
};

// A finite table that the program consults, as it does δ.
struct FunctionInfo {
  std::string name;
  std::vector<std::string> parameters;
  std::string meaning;
  bool reads_letter = true;
};

// The values of a program's functions.
class Functions {
 public:
  virtual ~Functions() = default;
  virtual Value call(std::size_t function, const Value* arguments, Symbol read) const = 0;
  // Roughly how many states of B are reachable.
  // It may stop counting once it has passed `enough`.
  virtual double estimate_states(double enough) const = 0;
};

struct Procedure {
  std::string name;
  std::string purpose;
  std::vector<Statement> body;
};

struct Program {
  std::vector<VariableInfo> variables;
  std::vector<Procedure> procedures;  // the last is the main one
  std::vector<FunctionInfo> functions;
  // The tables may be large, so they are made only to run the program.
  std::function<std::unique_ptr<const Functions>(const NormalForm&, Budget&)> make_functions;
  Value home_base = 0;
};

}  // namespace boustro
