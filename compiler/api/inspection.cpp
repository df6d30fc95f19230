// The library's questions about one automaton.
#include <unordered_set>

#include "algorithms/limited.hpp"
#include "analysis/counting.hpp"
#include "analysis/properties.hpp"
#include "api/access.hpp"
#include "support/sort_unique.hpp"

namespace boustro {
namespace {

using Names = std::vector<std::string>;

// JFLAP and a Builder may give two states one name.
Names distinct_names(const model::Automaton& automaton) {
  std::unordered_set<std::string> taken;
  Names names;
  for (std::string name : automaton.states) {
    while (!taken.insert(name).second) {
      name += "_" + std::to_string(names.size());
    }
    names.push_back(std::move(name));
  }
  return names;
}

Names names_of(const model::Automaton& automaton, std::vector<State> states) {
  const Names all = distinct_names(automaton);
  sort_unique(states);
  Names names;
  std::ranges::transform(states, std::back_inserter(names),
                         [&](State state) { return all[state]; });
  return names;
}

// For a question that needs no budget.
template <class Ask>
auto ask_model(const Automaton& automaton, const Cancel& cancel, Ask ask) {
  return with_model(automaton, cancel,
                    [&](const model::Automaton& own, Budget& /*budget*/) { return ask(own); });
}

template <class Ask>
auto ask_language(const Automaton& automaton, const Cancel& cancel, Ask ask) {
  return with_model(automaton, cancel, [&](const model::Automaton& own, Budget& budget) {
    return ask(language_form(own, budget), budget);
  });
}

std::vector<Automaton::Transition> list_transitions(const model::Automaton& own, Budget& budget) {
  Allowance allowance(budget, "listing the transitions");
  const Names names = distinct_names(own);
  std::vector<Automaton::Transition> all;
  for (const Transition& move : own.transitions) {
    const std::string guess = move.guess ? own.guesses[*move.guess] : "";
    const std::string write = move.write ? own.alphabet.spell(*move.write) : "";
    const std::size_t bytes =
        2 * sizeof(Automaton::Transition) + names[move.from].size() + names[move.to].size();
    allowance.add(own.labels[move.label].size() * bytes);
    for (const Letter letter : own.labels[move.label].letters()) {
      all.push_back(
          {names[move.from], own.alphabet.spell(letter), names[move.to], move.move, guess, write});
    }
  }
  return all;
}

}  // namespace

Names Automaton::states(const Cancel& cancel) const {
  return ask_model(*this, cancel, distinct_names);
}

Names Automaton::alphabet(const Cancel& cancel) const {
  return ask_model(*this, cancel, [](const model::Automaton& own) {
    Names spellings;
    for (const Letter letter : own.alphabet.letters().letters()) {
      spellings.push_back(own.alphabet.spell(letter));
    }
    return spellings;
  });
}

Names Automaton::starts(const Cancel& cancel) const {
  return ask_model(*this, cancel,
                   [](const model::Automaton& own) { return names_of(own, own.starts); });
}

Names Automaton::finals(const Cancel& cancel) const {
  return ask_model(*this, cancel,
                   [](const model::Automaton& own) { return names_of(own, own.finals); });
}

std::vector<Automaton::Transition> Automaton::transitions(const Cancel& cancel) const {
  return with_model(*this, cancel, list_transitions);
}

bool Automaton::is_deterministic(const Cancel& cancel) const {
  return ask_model(*this, cancel, boustro::is_deterministic);
}

bool Automaton::is_one_way(const Cancel& cancel) const {
  return ask_model(*this, cancel, std::mem_fn(&model::Automaton::is_one_way));
}

bool Automaton::is_empty(const Cancel& cancel) const {
  return ask_language(*this, cancel, boustro::is_empty);
}

bool Automaton::is_finite(const Cancel& cancel) const {
  return ask_language(*this, cancel, boustro::is_finite);
}

// The recognizer has no handle of its own, so it heeds that of each call.
bool Automaton::contains(std::string_view word, const Cancel& cancel) const {
  return guarded(cancel, [&] {
    Data::Membership& membership = *data_->membership;
    std::unique_lock lock(membership.mutex);
    if (!membership.recognizer) {
      membership.recognizer = jit(*this, {.backend = Backend::interpreter,
                                          .max_memory = data_->options.max_memory,
                                          .max_source_states = data_->options.max_source_states});
    }
    const Recognizer& recognizer = *membership.recognizer;
    lock.unlock();
    return recognizer.accepts(word);
  });
}

std::string Automaton::count(std::size_t length, const Cancel& cancel) const {
  return ask_language(*this, cancel, [&](const LanguageForm& form, Budget& budget) {
    return count_words(form, length, budget);
  });
}

std::string Automaton::sample(std::size_t length, std::uint64_t seed, const Cancel& cancel) const {
  return ask_language(*this, cancel, [&](const LanguageForm& form, Budget& budget) {
    std::optional<std::string> word = sample_word(form, length, seed, budget);
    if (!word) {
      throw Error("the language has no word of " + std::to_string(length) + " letters");
    }
    return std::move(*word);
  });
}

}  // namespace boustro
