// The library's questions about languages, and its ways to write them.
#include "analysis/comparison.hpp"
#include "analysis/enumeration.hpp"
#include "analysis/short_words.hpp"
#include "api/access.hpp"
#include "driver/conversion.hpp"
#include "driver/machine_text.hpp"

namespace boustro {
namespace {

const model::Automaton& model_of(const Automaton& automaton, Budget& budget) {
  return Access::unwrap(automaton).source.automaton(budget);
}

Comparison compare(const Automaton& a, const Automaton& b, Claim claim, const Options& options) {
  return with_budget(options, [&](Budget& budget) {
    const LanguageForm first = language_up_to(model_of(a, budget), options.max_length, budget);
    const LanguageForm second = language_up_to(model_of(b, budget), options.max_length, budget);
    const std::optional<Difference> difference =
        find_difference(first, second, {claim, options.complement, options.max_length}, budget);
    return Comparison{!difference, difference ? difference->word : ""};
  });
}

}  // namespace

Comparison subset(const Automaton& a, const Automaton& b, const Options& options) {
  return compare(a, b, Claim::subset, options);
}

Comparison equiv(const Automaton& a, const Automaton& b, const Options& options) {
  return compare(a, b, Claim::equal, options);
}

std::vector<std::string> words(const Automaton& automaton, std::size_t count,
                               std::size_t max_length, const Options& options) {
  return with_budget(options, [&](Budget& budget) {
    Allowance allowance(budget, "holding the words");
    std::vector<std::string> found;
    const auto keep = [&](const std::string& word) {
      allowance.add(2 * sizeof(std::string) + word.size());
      found.push_back(word);
    };
    for_each_word(model_of(automaton, budget), options.complement, {count, max_length}, keep,
                  budget);
    return found;
  });
}

std::string convert(const Automaton& automaton, const std::string& format, const Options& options) {
  return with_budget(options, [&](Budget& budget) {
    const Conversion how{
        .format = format, .options = options, .bytes = Access::unwrap(automaton).options.bytes};
    return converted(model_of(automaton, budget), how, budget);
  });
}

std::string machine(const Automaton& automaton, const std::string& emit, const Options& options) {
  return with_budget(options, [&](Budget& budget) {
    return machine_text(Access::unwrap(automaton).source, emit, options, budget);
  });
}

}  // namespace boustro
