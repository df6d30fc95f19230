// B as a program: variables with finite ranges, guards on the scanned cell, choices and moves.
// Procedures do not recurse and share their variables, so all of it is finite control.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "automaton/automaton.hpp"

namespace boustro {

using Value = std::int32_t;

struct Variable {
  std::uint8_t index = 0;
};

// Every move updates `hp`, the head's position in a window of two blocks.
constexpr Variable hp{0};
// The paper's i: the position to which a simulation returns. The head never passes it meanwhile.
constexpr Variable home{1};
// The paper's m: the size of the current set or relation.
constexpr Variable current_count{2};

enum class Op : std::uint8_t {
  constant,
  variable,
  bit,  // the annotation of the scanned cell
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
  Expression(Op op, std::initializer_list<Expression> operands);

  std::vector<Term> terms;
};

Expression operator+(const Expression& a, const Expression& b);
Expression operator-(const Expression& a, const Expression& b);
Expression operator*(const Expression& a, const Expression& b);
Expression operator/(const Expression& a, const Expression& b);
Expression operator%(const Expression& a, const Expression& b);
Expression operator==(const Expression& a, const Expression& b);
Expression operator!=(const Expression& a, const Expression& b);
Expression operator<(const Expression& a, const Expression& b);
Expression operator<=(const Expression& a, const Expression& b);
Expression operator&&(const Expression& a, const Expression& b);
Expression operator||(const Expression& a, const Expression& b);
Expression operator!(const Expression& a);

Expression scanned_bit();
Expression on_left_end();
Expression on_right_end();
Expression is_start(const Expression& state);
Expression is_final(const Expression& state);
Expression has_move(const Expression& from, const Expression& to, Move move);

// What an enumeration lists: X_u or t(u), or S^j or S* on the scanned cell.
enum class Relation : std::uint8_t { table, bounded_closure, closure };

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
    abort,
    accept,
    reject,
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
  Value high;
  std::string meaning;
};

struct Procedure {
  std::string name;
  std::string purpose;
  std::vector<Statement> body;
};

struct Program {
  std::vector<VariableInfo> variables;
  std::vector<Procedure> procedures;  // the last is the main one
};

}  // namespace boustro
