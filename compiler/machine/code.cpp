#include "machine/code.hpp"

#include <algorithm>

namespace boustro {
namespace {

using Kind = Instruction::Kind;

class Flattener {
 public:
  explicit Flattener(const Program& program) : program_(program) {}

  Code run() {
    emit(program_.procedures.back().body, {});
    // A program that ends in a loop needs a place for that loop's exit.
    if (std::ranges::count(code_, here(), &Instruction::jump_target) > 0) {
      add({Kind::abort});
    }
    return std::move(code_);
  }

 private:
  using Jumps = std::vector<std::uint32_t>;

  // What `leave` and `yield` mean at some place.
  struct Scope {
    Jumps* leaves = nullptr;
    const std::vector<Statement>* consumer = nullptr;
    const Scope* consumer_scope = nullptr;
  };

  std::uint32_t here() const { return static_cast<std::uint32_t>(code_.size()); }

  std::uint32_t add(Instruction instruction) {
    code_.push_back(std::move(instruction));
    return here() - 1;
  }

  std::uint32_t add_like(Kind kind, const Statement& statement) {
    return add({kind, statement.target, statement.other, statement.value, statement.relation});
  }

  void land(const Jumps& jumps) {
    for (const std::uint32_t jump : jumps) {
      code_[jump].jump_target = here();
    }
  }

  void emit(const std::vector<Statement>& statements, const Scope& scope) {
    for (const Statement& statement : statements) {
      emit(statement, scope);
    }
  }

  void emit_branch(const Statement& statement, const Scope& scope) {
    std::uint32_t skip = add_like(Kind::jump_unless, statement);
    emit(statement.body, scope);
    if (!statement.otherwise.empty()) {
      const std::uint32_t over = add({Kind::jump});
      land({skip});
      emit(statement.otherwise, scope);
      skip = over;
    }
    land({skip});
  }

  void emit_loop(const Statement& statement, Scope scope) {
    const bool counts = statement.kind == Kind::count;
    if (counts) {
      add({Kind::assign, statement.target, {}, 0});
    }
    const std::uint32_t top = here();
    Jumps leaves = {add({Kind::jump_unless,
                         {},
                         {},
                         counts ? statement.target < statement.value : statement.value})};
    scope.leaves = &leaves;
    emit(statement.body, scope);
    if (counts) {
      add({Kind::assign, statement.target, {}, statement.target + 1});
    }
    add({.kind = Kind::jump, .jump_target = top});
    land(leaves);
  }

  void emit_for_each(const Statement& statement, Scope scope) {
    Jumps leaves;
    scope.leaves = &leaves;
    emit(program_.procedures[statement.procedure].body, {nullptr, &statement.body, &scope});
    land(leaves);
  }

  void emit_witness(const Statement& statement, const Scope& scope) {
    const std::uint32_t heading = add_like(Kind::witness, statement);
    emit(statement.body, scope);
    land({heading});
  }

  // It ends in an abort, so that the variables of the code after it are not live in the body.
  void emit_roaming(const Statement& statement, const Scope& scope) {
    const std::uint32_t first = here();
    emit(statement.body, scope);
    add({Kind::abort});
    for (std::uint32_t at = first; at < here(); ++at) {
      code_[at].roams = true;
    }
  }

  void emit(const Statement& statement, const Scope& scope) {
    using enum Statement::Kind;
    switch (statement.kind) {
      case branch:
        return emit_branch(statement, scope);
      case loop:
      case count:
        return emit_loop(statement, scope);
      case call:
        return emit(program_.procedures[statement.procedure].body, {});
      case for_each:
        return emit_for_each(statement, scope);
      case yield:
        return emit(*scope.consumer, *scope.consumer_scope);
      case leave:
        return scope.leaves->push_back(add({Kind::jump}));
      case witness:
        return emit_witness(statement, scope);
      case roam:
        return emit_roaming(statement, scope);
      default:
        add_like(statement.kind, statement);
    }
  }

  const Program& program_;
  Code code_;
};

std::uint32_t bit_of(Variable variable) {
  return std::uint32_t{1} << variable.index;
}

std::uint32_t variables_in(const Expression& expression) {
  std::uint32_t used = 0;
  for (const auto& [op, value] : expression.terms) {
    used |= op == Op::variable ? std::uint32_t{1} << value : 0;
  }
  return used;
}

std::uint32_t live_before(const Code& code, std::size_t at) {
  const Instruction& instruction = code[at];
  const std::uint32_t used = variables_in(instruction.value) | (instruction.roams ? 0 : bit_of(hp));
  const std::uint32_t after = at + 1 < code.size() ? code[at + 1].live : 0;
  switch (instruction.kind) {
    case Kind::assign:
    case Kind::choose:
      return used | (after & ~bit_of(instruction.target));
    case Kind::choose_move:
      return used | bit_of(instruction.target) | (after & ~bit_of(instruction.other));
    case Kind::move:
      return used | after;
    case Kind::jump_unless:
      return used | after | code[instruction.jump_target].live;
    case Kind::jump:
      return code[instruction.jump_target].live;
    case Kind::witness:
      return after;
    default:
      return 0;
  }
}

void find_live_variables(Code& code) {
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t at = code.size(); at-- > 0;) {
      const std::uint32_t live = live_before(code, at);
      changed = changed || live != code[at].live;
      code[at].live = live;
    }
  }
}

}  // namespace

Code flatten(const Program& program) {
  Code code = Flattener(program).run();
  find_live_variables(code);
  return code;
}

}  // namespace boustro
