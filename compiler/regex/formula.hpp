// What open lookaheads ask of the rest of the word, as a formula in disjunctive normal form: an OR
// of *terms*, each an AND of literals. Keeping one form for each formula lets equal states be
// merged.
#pragma once

#include <cstdint>
#include <vector>

namespace boustro::regex {

// 2q says that a lookahead's body matches from its state q, and 2q + 1 that it does not.
using Literal = std::uint32_t;
// A sorted conjunction.
using Term = std::vector<Literal>;

// Its terms are sorted and none contains another, so there are finitely many formulas.
class Formula {
 public:
  Formula() = default;  // false
  explicit Formula(Literal literal) : terms_{{literal}} {}
  static Formula truth();

  const std::vector<Term>& terms() const;
  bool is_false() const { return !is_true_ && terms_.empty(); }
  bool is_true() const { return is_true_; }

  // Adds the other's terms, and says whether that changed anything.
  bool widen(const Formula& other);
  Formula operator&&(const Formula& other) const;
  Formula operator!() const;

 private:
  bool add(const Term& term);

  // Nearly all formulas are true or false, so those two take no memory. Truth is the empty term.
  bool is_true_ = false;
  std::vector<Term> terms_;
};

}  // namespace boustro::regex
