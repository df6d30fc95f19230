// Writes a Program statement by statement, so that a construction reads like the paper.
#pragma once

#include <functional>
#include <utility>

#include "machine/program.hpp"

namespace boustro {

class ProgramBuilder {
 public:
  Program take() { return std::move(program_); }

 protected:
  using Body = std::function<void()>;
  using Kind = Statement::Kind;

  struct ProcedureId {
    std::size_t index;
  };

  // The values fit a Value wherever B can be run, though `high` may not.
  Variable variable(std::string name, Value low, std::int64_t high, std::string meaning) {
    program_.variables.push_back({std::move(name), low, high, std::move(meaning)});
    return {static_cast<std::uint8_t>(program_.variables.size() - 1)};
  }

  Variable implied_variable(std::string name, Value low, Value high, std::string meaning) {
    const Variable result = variable(std::move(name), low, high, std::move(meaning));
    program_.variables.back().is_implied = true;
    return result;
  }

  ProcedureId procedure(std::string name, std::string purpose, const Body& body) {
    program_.procedures.push_back({std::move(name), std::move(purpose), record(body)});
    return {program_.procedures.size() - 1};
  }

  void assign(Variable target, const Expression& value) { add({Kind::assign, target, {}, value}); }
  void choose(Variable target, Value count) { add({Kind::choose, target, {}, count}); }
  void choose_move(Variable state, Variable step) { add({Kind::choose_move, state, step}); }
  void move(const Expression& step) { add({Kind::move, {}, {}, step}); }
  void move_left() { move(-1); }
  void move_right() { move(1); }
  void call(ProcedureId callee) { add({.kind = Kind::call, .procedure = callee.index}); }
  void yield() { add({Kind::yield}); }
  void leave() { add({Kind::leave}); }
  void accept() { add({Kind::accept}); }
  void reject() { add({Kind::reject}); }

  void when(const Expression& condition, const Body& then, const Body& otherwise = {}) {
    add({.kind = Kind::branch,
         .value = condition,
         .body = record(then),
         .otherwise = record(otherwise)});
  }

  void abort_if(const Expression& condition) {
    when(condition, [&] { add({Kind::abort}); });
  }

  void leave_if(const Expression& condition) {
    when(condition, [&] { leave(); });
  }

  void loop_while(const Expression& condition, const Body& body) {
    add({.kind = Kind::loop, .value = condition, .body = record(body)});
  }

  void loop(const Body& body) { loop_while(1, body); }

  void move_left_to(const Expression& position) {
    loop_while(position < hp, [&] { move_left(); });
  }

  void move_right_to(const Expression& position) {
    loop_while(hp < position, [&] { move_right(); });
  }

  void for_below(Variable counter, const Expression& count, const Body& body) {
    add({.kind = Kind::count, .target = counter, .value = count, .body = record(body)});
  }

  void for_each(ProcedureId enumeration, const Body& body) {
    add({.kind = Kind::for_each, .procedure = enumeration.index, .body = record(body)});
  }

  void roam(const Body& body) { add({.kind = Kind::roam, .body = record(body)}); }

  void witness(Statement heading, const Body& body) {
    heading.kind = Kind::witness;
    heading.body = record(body);
    add(std::move(heading));
  }

 private:
  void add(Statement statement) { open_.push_back(std::move(statement)); }

  std::vector<Statement> record(const Body& body) {
    std::vector<Statement> outer = std::exchange(open_, {});
    if (body) {
      body();
    }
    return std::exchange(open_, std::move(outer));
  }

  Program program_;
  std::vector<Statement> open_;
};

}  // namespace boustro
