// The bound on B's states. It outgrows 64 bits for a two-way source of a dozen states.
#include <algorithm>

#include "machine/code.hpp"
#include "machine/machine.hpp"

namespace boustro {
namespace {

// Decimal digits, the lowest first.
using Natural = std::vector<std::uint64_t>;

void carry(Natural& number) {
  for (std::size_t at = 0; at < number.size(); ++at) {
    if (number[at] >= 10) {
      number.resize(std::max(number.size(), at + 2));
      number[at + 1] += number[at] / 10;
      number[at] %= 10;
    }
  }
}

Natural valuations(const Program& program, std::uint32_t live) {
  Natural product = {1};
  for (std::size_t index = 0; index < program.variables.size(); ++index) {
    const VariableInfo& variable = program.variables[index];
    for (std::uint64_t& digit : product) {
      digit *= (live >> index & 1) != 0 && !variable.is_implied
                   ? static_cast<std::uint64_t>(variable.high - variable.low) + 1
                   : 1;
    }
    carry(product);
  }
  return product;
}

}  // namespace

std::string Scheme::bound() const {
  const Code code = flatten(program);
  Natural sum = {3};  // the start and the verdicts
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (code[at].kind == Instruction::Kind::move) {
      const Natural term = valuations(program, code[at + 1].live);
      sum.resize(std::max(sum.size(), term.size()));
      std::ranges::transform(term, sum, sum.begin(), std::plus());
      carry(sum);
    }
  }
  std::string text;
  for (const std::uint64_t digit : sum) {
    text.insert(text.begin(), static_cast<char>('0' + digit));
  }
  return text;
}

}  // namespace boustro
