#include "plan/walk/source.hpp"

#include "plan/alphabet.hpp"

namespace boustro {

runtime::SourceTable pack_source(Plan& plan, const NormalForm& source, Budget& budget) {
  using runtime::u32;
  Allowance allowance(budget, "packing the moves of the source");
  const std::vector<Symbol> symbols = symbols_in(source.letters().set(left_end).set(right_end));
  std::vector<u32> first_move = {0};
  std::vector<u32> moves;
  for (const std::vector<Edge>& edges : source.edges) {
    for (const Symbol symbol : symbols) {
      for (const Edge& edge : edges) {
        if (edge.symbols[symbol]) {
          moves.push_back(2 * edge.to + (edge.move == Move::right ? 1 : 0));
        }
      }
      first_move.push_back(static_cast<u32>(moves.size()));
    }
    allowance.hold(footprint(first_move) + footprint(moves));
  }
  return {static_cast<u32>(symbols.size()),
          pack_class_of(plan, source),
          plan.keep(first_move),
          plan.keep(moves),
          plan.keep(source.starts),
          plan.keep(std::vector<runtime::u8>(source.is_final.begin(), source.is_final.end()))};
}

}  // namespace boustro
