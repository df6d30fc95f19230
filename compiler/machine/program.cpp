#include "machine/program.hpp"

namespace boustro {

Expression::Expression(Op op, std::initializer_list<Expression> operands) {
  for (const Expression& operand : operands) {
    terms.insert(terms.end(), operand.terms.begin(), operand.terms.end());
  }
  terms.push_back({op});
}

Expression operator+(const Expression& a, const Expression& b) {
  return {Op::add, {a, b}};
}

Expression operator-(const Expression& a, const Expression& b) {
  return {Op::subtract, {a, b}};
}

Expression operator*(const Expression& a, const Expression& b) {
  return {Op::multiply, {a, b}};
}

Expression operator/(const Expression& a, const Expression& b) {
  return {Op::divide, {a, b}};
}

Expression operator%(const Expression& a, const Expression& b) {
  return {Op::remainder, {a, b}};
}

Expression operator==(const Expression& a, const Expression& b) {
  return {Op::equal, {a, b}};
}

Expression operator!=(const Expression& a, const Expression& b) {
  return {Op::unequal, {a, b}};
}

Expression operator<(const Expression& a, const Expression& b) {
  return {Op::less, {a, b}};
}

Expression operator<=(const Expression& a, const Expression& b) {
  return {Op::at_most, {a, b}};
}

Expression operator&&(const Expression& a, const Expression& b) {
  return {Op::both, {a, b}};
}

Expression operator||(const Expression& a, const Expression& b) {
  return {Op::either, {a, b}};
}

Expression operator!(const Expression& a) {
  return {Op::negate, {a}};
}

Expression scanned_bit() {
  return {Op::bit, {}};
}

Expression scanned_bit(const Expression& number) {
  return {Op::guess_bit, {number}};
}

Expression on_left_end() {
  return {Op::on_left_end, {}};
}

Expression on_right_end() {
  return {Op::on_right_end, {}};
}

Expression is_start(const Expression& state) {
  return {Op::is_start, {state}};
}

Expression is_final(const Expression& state) {
  return {Op::is_final, {state}};
}

Expression has_move(const Expression& from, const Expression& to, Move move) {
  return {move == Move::left ? Op::moves_left : Op::moves_right, {from, to}};
}

}  // namespace boustro
