// Prints B's program as pseudocode.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "machine/machine.hpp"

namespace boustro {
namespace {

struct Notation {
  Op op;
  int operands;
  int precedence;
  const char* pattern;
};

constexpr int atom = 6;
constexpr std::array<Notation, 20> notations = {{
    {Op::bit, 0, atom, "bit"},
    {Op::guess_bit, 1, atom, "bit({})"},
    {Op::on_left_end, 0, 3, "read = ⊢"},
    {Op::on_right_end, 0, 3, "read = ⊣"},
    {Op::is_start, 1, 3, "{} ∈ Start"},
    {Op::is_final, 1, 3, "{} ∈ Final"},
    {Op::moves_left, 2, 3, "({1}, L) ∈ δ({0}, read)"},
    {Op::moves_right, 2, 3, "({1}, R) ∈ δ({0}, read)"},
    {Op::add, 2, 4, "{} + {}"},
    {Op::subtract, 2, 4, "{} - {}"},
    {Op::multiply, 2, 5, "{} * {}"},
    {Op::divide, 2, 5, "{} div {}"},
    {Op::remainder, 2, 5, "{} mod {}"},
    {Op::equal, 2, 3, "{} = {}"},
    {Op::unequal, 2, 3, "{} ≠ {}"},
    {Op::less, 2, 3, "{} < {}"},
    {Op::at_most, 2, 3, "{} ≤ {}"},
    {Op::both, 2, 1, "{} and {}"},
    {Op::either, 2, 0, "{} or {}"},
    {Op::negate, 1, 4, "not {}"},
}};

class Printer {
 public:
  Printer(const Program& program, bool complement) : program_(program), complement_(complement) {}

  std::string print() {
    out_ += "variables\n";
    for (const VariableInfo& variable : program_.variables) {
      const std::string range = fmt::format("{} .. {}", variable.low, variable.high);
      out_ += fmt::format("  {:<7} in {:<10} # {}\n", variable.name, range, variable.meaning);
    }
    out_ += program_.functions.empty() ? "" : "\ntables, for this source and the scanned letter\n";
    for (const FunctionInfo& function : program_.functions) {
      const std::string call =
          fmt::format("{}({})", function.name, fmt::join(function.parameters, ", "));
      out_ += fmt::format("  {:<29} # {}\n", call, function.meaning);
    }
    for (const Procedure& procedure : program_.procedures) {
      out_ += fmt::format("\nprocedure {}  # {}\n", procedure.name, procedure.purpose);
      print(procedure.body, 1);
    }
    return std::move(out_);
  }

 private:
  struct Text {
    std::string text;
    int precedence;
  };

  const std::string& name(Variable variable) const {
    return program_.variables[variable.index].name;
  }

  static void apply(const Notation& notation, std::vector<Text>& stack) {
    std::array<std::string, 2> operands;
    for (auto at = static_cast<std::size_t>(notation.operands); at-- > 0; stack.pop_back()) {
      const auto& [text, precedence] = stack.back();
      // Comparisons do not chain, and a call has brackets of its own.
      const bool is_loose =
          precedence < notation.precedence || (precedence == 3 && notation.precedence == 3);
      operands.at(at) = is_loose && notation.op != Op::guess_bit ? "(" + text + ")" : text;
    }
    stack.push_back({fmt::format(fmt::runtime(notation.pattern), operands[0], operands[1]),
                     notation.precedence});
  }

  static void apply(const FunctionInfo& function, std::vector<Text>& stack) {
    std::vector<std::string> arguments(function.parameters.size());
    for (std::size_t at = arguments.size(); at-- > 0; stack.pop_back()) {
      arguments[at] = stack.back().text;
    }
    stack.push_back({fmt::format("{}({})", function.name, fmt::join(arguments, ", ")), atom});
  }

  std::string show(const Expression& expression) const {
    std::vector<Text> stack;
    for (const auto& [op, value] : expression.terms) {
      if (op == Op::constant) {
        stack.push_back({std::to_string(value), atom});
      } else if (op == Op::variable) {
        stack.push_back({name({static_cast<std::uint8_t>(value)}), atom});
      } else if (op == Op::function) {
        apply(program_.functions[static_cast<std::size_t>(value)], stack);
      } else {
        apply(*std::ranges::find(notations, op, &Notation::op), stack);
      }
    }
    return stack.back().text;
  }

  std::string heading(const Statement& statement) const {
    using enum Statement::Kind;
    const std::string& target = name(statement.target);
    const std::string value = show(statement.value);
    switch (statement.kind) {
      case assign:
        return fmt::format("{} ← {}", target, value);
      case choose:
        return fmt::format("choose {} < {}", target, value);
      case choose_move:
        return fmt::format("choose ({0}, {1}) ∈ δ({0}, read)", target, name(statement.other));
      case move:
        return value == "1" || value == "-1" ? (value == "1" ? "move right" : "move left")
                                             : "move by " + value;
      case branch:
        return fmt::format("if {}:", value);
      case loop:
        return value == "1" ? "loop:" : fmt::format("while {}:", value);
      case count:
        return fmt::format("for each {} < {}:", target, value);
      case call:
        return program_.procedures[statement.procedure].name;
      case for_each:
        return fmt::format("for each last of {}:", program_.procedures[statement.procedure].name);
      case yield:
        return "yield last";
      case leave:
        return "break";
      case accept:
      case reject:
        return (statement.kind == accept) != complement_ ? "accept" : "reject";
      default:
        return "abort";
    }
  }

  void print(const std::vector<Statement>& statements, std::size_t depth) {
    const std::string indent(2 * depth, ' ');
    for (const Statement& statement : statements) {
      const auto& body = statement.body;
      if (statement.kind == Statement::Kind::witness || statement.kind == Statement::Kind::roam) {
        print(body, depth);
      } else if (body.size() == 1 && body[0].body.empty() && statement.otherwise.empty()) {
        out_ += fmt::format("{}{} {}\n", indent, heading(statement), heading(body[0]));
      } else {
        out_ += indent + heading(statement) + "\n";
        print(body, depth + 1);
        out_ += statement.otherwise.empty() ? "" : indent + "else:\n";
        print(statement.otherwise, depth + 1);
      }
    }
  }

  const Program& program_;
  bool complement_;
  std::string out_;
};

}  // namespace

std::string print_program(const Machine& machine, bool complement) {
  const std::string restart =
      machine.has_l_tables() ? fmt::format(", of which {} is the restart state", machine.restart())
                             : "";
  return fmt::format(
             "# B, by the {} construction. The source has n = {} states{}.\n"
             "# A block has {} cells. The head starts on the first letter with hp = {}, and a "
             "right move\n"
             "# from hp = {} slides the window, to hp = {}. `read` is the scanned letter, `bit` "
             "its guess.\n\n",
             machine.scheme.name, machine.scheme.n, restart, machine.scheme.block,
             machine.scheme.block, 2 * machine.scheme.block - 1, machine.scheme.block) +
         Printer(machine.scheme.program, complement).print();
}

}  // namespace boustro
