#include "plan/over_bytes.hpp"

#include <algorithm>

#include "algorithms/normalize.hpp"
#include "algorithms/one_way_form.hpp"
#include "plan/alphabet.hpp"
#include "plan/table_automaton.hpp"
#include "runtime/kernels/decoder.hpp"

namespace boustro {
namespace {

// The product of a one-way automaton and its decoder.
class Product {
 public:
  Product(const NormalForm& one_way, Budget& budget)
      : source_(one_way), allowance_(budget, "spelling out the letters") {
    decoder_ = pack_decoder(plan_, one_way, budget);
    result_.alphabet.add(LetterSet::bytes());
    columns_.resize(decoder_.width);
    for (std::uint32_t byte = 0; byte < 256; ++byte) {
      columns_[decoder_.column_of[byte]] |= LetterSet(byte_letter(byte));
    }
  }

  model::Automaton run() {
    for (const State start : source_.starts) {
      result_.starts.push_back(number(start, decoder_.width));
    }
    for (State from = 0; from < pairs_.size(); ++from) {
      const State state = pairs_[from][0];
      const std::uint32_t row = pairs_[from][1];
      for (std::uint32_t column = 0; column < decoder_.width; ++column) {
        const std::uint32_t entry = decoder_.entries[row + column];
        for (const State target : targets(state, entry)) {
          result_.add_move(from, columns_[column], number(target, runtime::next_row(entry)),
                           Move::right);
        }
      }
      if (accepts(state, row)) {
        result_.finals.push_back(from);
      }
      allowance_.hold(pairs_.bytes() + footprint(result_.transitions));
    }
    return std::move(result_);
  }

 private:
  State number(State state, std::uint32_t row) {
    const State id = pairs_.intern(std::array{state, row}).id;
    result_.states.resize(pairs_.size());
    return id;
  }

  std::vector<State> targets(State state, std::uint32_t entry) const {
    if (runtime::next_row(entry) == 0) {
      return {};
    }
    if (!runtime::ends_letter(entry)) {
      return {state};
    }
    std::vector<State> found;
    for (const Edge& edge : source_.edges[state]) {
      if (edge.symbols[runtime::letter_class(entry)]) {
        found.push_back(edge.to);
      }
    }
    return found;
  }

  // The end of the text ends a name, as a blank does.
  bool accepts(State state, std::uint32_t row) const {
    if (decoder_.names == 0) {
      return row == decoder_.width && source_.is_final[state];
    }
    const std::vector<State> last = targets(state, runtime::decoder_entry(decoder_, row, ' '));
    return std::ranges::any_of(last, [&](State each) { return source_.is_final[each]; });
  }

  const NormalForm& source_;
  Allowance allowance_;
  Plan plan_;
  runtime::Decoder decoder_;
  std::vector<LetterSet> columns_;
  Interner<std::uint32_t> pairs_;
  model::Automaton result_;
};

}  // namespace

NormalForm over_bytes(const NormalForm& automaton, bool complemented, Budget& budget) {
  const bool is_bytes = automaton.alphabet.encoding() == Encoding::bytes;
  const bool as_is = is_bytes || automaton.is_one_way();
  std::optional<NormalForm> one_way;
  if (!complemented) {
    one_way = as_is ? automaton : one_way_form(automaton, budget);
  }
  if (!one_way) {
    one_way = deterministic_form(automaton, complemented, budget);
  }
  return is_bytes ? *one_way : normalize(Product(*one_way, budget).run(), budget);
}

}  // namespace boustro
