#include "algorithms/over_bytes.hpp"

#include <algorithm>

#include "algorithms/determinize.hpp"
#include "algorithms/normalize.hpp"
#include "algorithms/one_way_form.hpp"
#include "support/interner.hpp"

namespace boustro {
namespace {

// The product of a one-way automaton and its decoder.
class Product {
 public:
  Product(const LanguageForm& one_way, Budget& budget)
      : source_(one_way.moves), decoder_(build_decoder(one_way, budget)) {
    result_.alphabet.add(LetterSet::bytes());
    columns_.resize(decoder_.width);
    for (std::uint32_t byte = 0; byte < 256; ++byte) {
      columns_[decoder_.column_of[byte]] |= LetterSet(byte_letter(byte));
    }
  }

  OrTooLarge<NormalForm> run(Budget& budget) {
    for (const State start : source_.starts) {
      result_.starts.push_back(number(start, decoder_.width));
    }
    for (State from = 0; from < pairs_.size(); ++from) {
      const State state = pairs_[from][0];
      const std::uint32_t row = pairs_[from][1];
      for (std::uint32_t column = 0; column < decoder_.width; ++column) {
        const std::uint32_t entry = decoder_.entries[row + column];
        for (const State target : targets(state, row + column)) {
          result_.add_move(from, columns_[column], number(target, runtime::next_row(entry)),
                           Move::right);
        }
      }
      if (accepts(state, row)) {
        result_.finals.push_back(from);
      }
      if (pairs_.size() > budget.most_states()) {
        return TooLarge{TooLarge::states, budget.most_states()};
      }
      // The passes that follow take a few times its size.
      if (pairs_.bytes() + 4 * result_.bytes() > budget.left()) {
        return TooLarge{TooLarge::memory, budget.limit()};
      }
    }
    return normalize(result_, budget);
  }

 private:
  State number(State state, std::uint32_t row) {
    const State id = pairs_.intern(std::array{state, row}).id;
    result_.states.resize(pairs_.size());
    return id;
  }

  std::vector<State> targets(State state, std::size_t place) const {
    const std::uint32_t entry = decoder_.entries[place];
    if (runtime::next_row(entry) == 0) {
      return {};
    }
    if (!runtime::ends_letter(entry)) {
      return {state};
    }
    std::vector<State> found;
    for (const Graph::Arc& arc : arcs_on(source_.right, state, decoder_.class_at(place))) {
      found.push_back(arc.target);
    }
    return found;
  }

  // The end of the text ends a name, as a blank does.
  bool accepts(State state, std::uint32_t row) const {
    if (!decoder_.names) {
      return row == decoder_.width && source_.is_final[state];
    }
    const std::vector<State> last = targets(state, row + decoder_.column_of[' ']);
    return std::ranges::any_of(last, [&](State each) { return source_.is_final[each]; });
  }

  const SymbolAutomaton& source_;
  DecoderTable decoder_;
  std::vector<LetterSet> columns_;
  Interner<std::uint32_t> pairs_;
  model::Automaton result_;
};

OrTooLarge<NormalForm> spelled_out(const NormalForm& one_way, Budget& budget) {
  return one_way.alphabet.encoding() == Encoding::bytes
             ? one_way
             : Product(to_language_form(one_way, budget), budget).run(budget);
}

}  // namespace

LanguageForm over_bytes(const LanguageForm& automaton, bool complemented, Budget& budget) {
  const bool is_bytes = automaton.alphabet.encoding() == Encoding::bytes;
  std::optional<SymbolAutomaton> moves;
  if (!complemented) {
    moves = is_bytes ? automaton.moves : one_way_form(reduce(automaton.moves, budget), budget);
  }
  LanguageForm form = automaton.with(
      moves ? std::move(*moves) : deterministic_form(automaton.moves, complemented, budget));
  if (is_bytes) {
    return form;
  }
  return to_language_form(Product(form, budget).run(budget).required("spelling out the letters"),
                          budget);
}

OrTooLarge<RuleAutomaton> as_rules_over_bytes(const std::vector<NormalForm>& one_way,
                                              Budget& budget) {
  Alphabet bytes;
  bytes.add(LetterSet::bytes());
  RuleAutomatonBuilder builder(bytes, budget);
  for (Rule rule = 1; rule <= one_way.size(); ++rule) {
    OrTooLarge<NormalForm> spelled = spelled_out(one_way[rule - 1], budget);
    if (!spelled) {
      return spelled.why();
    }
    // The bytes that were no letters become a class without moves.
    if (const LetterSet others = bytes.letters() - spelled->alphabet.letters(); !others.empty()) {
      spelled->classes.push_back(others);
    }
    builder.add_rule(rule, *spelled);
  }
  return builder.finish(one_way.size());
}

}  // namespace boustro
