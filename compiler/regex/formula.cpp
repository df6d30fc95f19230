#include "regex/formula.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "support/limits.hpp"
#include "support/work.hpp"

namespace boustro::regex {
namespace {

// Keeping terms free of each other takes time in the square of their number.
constexpr std::size_t most_terms = 4096;

bool contradicts_itself(const Term& term) {
  return std::ranges::adjacent_find(term, [](Literal a, Literal b) { return (a ^ b) == 1; }) !=
         term.end();
}

}  // namespace

Formula Formula::truth() {
  Formula formula;
  formula.is_true_ = true;
  return formula;
}

const std::vector<Term>& Formula::terms() const {
  static const std::vector<Term> empty_term(1);
  return is_true_ ? empty_term : terms_;
}

bool Formula::add(const Term& term) {
  spend(8 + 2 * terms_.size());
  if (std::ranges::any_of(
          terms_, [&](const Term& weaker) { return std::ranges::includes(term, weaker); })) {
    return false;
  }
  std::erase_if(terms_,
                [&](const Term& stronger) { return std::ranges::includes(stronger, term); });
  terms_.insert(std::lower_bound(terms_.begin(), terms_.end(), term), term);
  if (terms_.size() > most_terms) {
    throw LimitError(fmt::format(
        "the lookarounds leave more than the limit of {} cases open at one position", most_terms));
  }
  return true;
}

bool Formula::widen(const Formula& other) {
  if (is_true_ || other.is_true_) {
    terms_.clear();
    return !std::exchange(is_true_, true);
  }
  bool changed = false;
  for (const Term& term : other.terms_) {
    changed = add(term) || changed;
  }
  return changed;
}

Formula Formula::operator&&(const Formula& other) const {
  if (is_true() || other.is_true()) {
    return is_true() ? other : *this;
  }
  Formula product;
  for (const Term& first : terms_) {
    for (const Term& second : other.terms_) {
      Term both;
      std::ranges::set_union(first, second, std::back_inserter(both));
      if (!contradicts_itself(both)) {
        product.add(both);
      }
    }
  }
  return product;
}

Formula Formula::operator!() const {
  Formula all = is_true_ ? Formula() : truth();
  for (const Term& term : terms_) {
    Formula any;
    for (const Literal literal : term) {
      any.add({literal ^ 1});
    }
    all = all && any;
  }
  return all;
}

}  // namespace boustro::regex
