// The bound on B's states. It outgrows 64 bits for a two-way source of a dozen states.

#include "machine/code.hpp"
#include "machine/machine.hpp"
#include "support/natural.hpp"

namespace boustro {
namespace {

Natural valuations(const Program& program, std::uint32_t live) {
  Natural product = 1;
  for (std::size_t index = 0; index < program.variables.size(); ++index) {
    const VariableInfo& variable = program.variables[index];
    if ((live >> index & 1) != 0 && !variable.is_implied) {
      product *= std::int64_t{variable.high} - variable.low + 1;
    }
  }
  return product;
}

}  // namespace

std::string Scheme::bound() const {
  const Code code = flatten(program);
  Natural sum = 3;  // the start and the verdicts
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (code[at].kind == Instruction::Kind::move) {
      sum += valuations(program, code[at + 1].live);
    }
  }
  return sum.str();
}

}  // namespace boustro
