#include "plan/forms.hpp"

#include "algorithms/limited.hpp"
#include "algorithms/one_way_form.hpp"
#include "algorithms/over_bytes.hpp"
#include "algorithms/share_prefixes.hpp"
#include "plan/cost_model.hpp"

namespace boustro {
namespace {

MachineOptions machine_options(const Options& options) {
  return {options.construction, options.halting, options.guess_bits};
}

NormalForm all_words(const NormalForm& letters) {
  NormalForm automaton = letters.blank();
  automaton.starts = {automaton.add_state("any", true)};
  automaton.edges[0].push_back({0, Move::right, letters.letters()});
  return automaton;
}

}  // namespace

Forms::Forms(Source source, Options options, Budget& budget)
    : source_(std::move(source)),
      options_(std::move(options)),
      budget_(budget),
      allowance_(budget, "holding the automaton") {
  machine_options(options_).check();
  if (rules() != nullptr) {
    allowance_.hold(rules()->bytes());
    return;
  }
  const model::Automaton& automaton = source_.automaton(budget);
  if (automaton.is_limited()) {
    return;
  }
  if (has_many_classes(automaton, budget)) {
    keep_language(language_form(automaton, budget));
  } else {
    machine();
  }
}

// The translation for annotations keeps the conditions on one pattern apart, as sweeps.
Source Forms::with_tables(Budget& budget) const {
  return rule_count() == 1 ? Source(source_.automaton(budget))
                           : source_.read_again(Tables::always, budget);
}

Forms& Forms::tables() {
  if (!tables_ && !source_.circuits().empty()) {
    tables_ = std::make_unique<Forms>(with_tables(budget_), options_, budget_);
  }
  return tables_ ? *tables_ : *this;
}

Forms* Forms::tables_within(std::size_t share) {
  const std::size_t memory = budget_.limit() / share;
  if (!tables_ && !source_.circuits().empty() && memory > too_small_) {
    Budget smaller(memory, budget_.most_states());
    try {
      tables_ = std::make_unique<Forms>(with_tables(smaller), options_, budget_);
    } catch (const LimitError&) {
      too_small_ = memory;
    }
  }
  return source_.circuits().empty() ? this : tables_.get();
}

Forms& Forms::circuits() {
  if (!circuits_) {
    circuits_ =
        std::make_unique<Forms>(source_.read_again(Tables::never, budget_), options_, budget_);
  }
  return *circuits_;
}

void Forms::keep_language(const LanguageForm& form) {
  if (form.classes.size() > limits::letter_classes) {
    language_ = over_digits(form, budget_);
    many_classes_ = static_cast<const ClassedAlphabet&>(form);
  } else {
    language_ = to_normal_form(form.moves, NormalForm::over(form));
  }
  allowance_.add(language_->bytes());
}

const std::shared_ptr<const LimitedSearch>& Forms::search() {
  if (search_ || language_ || rules() != nullptr || !source_.automaton(budget_).is_limited()) {
    return search_;
  }
  const model::Automaton& automaton = source_.automaton(budget_);
  if (OrTooLarge<LanguageForm> form = language_form(automaton, patient_work, budget_)) {
    keep_language(*form);
  } else if (has_few_classes(automaton.alphabet.letters(), automaton.labels.all())) {
    search_ = LimitedSearch::of(automaton, budget_);
  }
  return search_;
}

const NormalForm& Forms::language() {
  if (!language_ && source_.automaton(budget_).is_limited()) {
    keep_language(language_form(source_.automaton(budget_), budget_));
  }
  return language_ ? *language_ : machine()->source;
}

const Machine* Forms::quick_machine() {
  if (rules() != nullptr) {
    const Forms* const exact = tables_within(cost::quick_share);
    const bool is_small = exact != nullptr && (exact->rules() == nullptr ||
                                               exact->rules()->size() < budget_.most_states());
    return is_small ? machine().get() : nullptr;
  }
  if (!machine_ && !search() && !many_classes_) {
    if (OrTooLarge<NormalForm> normal =
            normal_form(source_.automaton(budget_), patient_work / 4, budget_)) {
      construct_machine(std::move(*normal));
    }
  }
  return machine_.get();
}

void Forms::construct_machine(NormalForm normal) {
  allowance_.add(normal.bytes());
  machine_ =
      std::make_shared<const Machine>(construct(std::move(normal), machine_options(options_)));
}

const std::shared_ptr<const Machine>& Forms::machine() {
  if (!machine_) {
    construct_machine(normal_form(source_.automaton(budget_), budget_));
  }
  return machine_;
}

OrTooLarge<RuleAutomaton> Forms::over_all_bytes(bool marks_valid) {
  if (rules() != nullptr) {
    return share_prefixes(*rules(), budget_).automaton;
  }
  const Dfa* const known = language().is_one_way() ? nullptr : minimal_dfa_.known();
  if (many_classes_) {
    return TooLarge{};
  }
  const std::optional<NormalForm> one_way = one_way_form(
      known != nullptr ? as_normal_form(*known, false, language(), budget_) : language(), budget_);
  if (!one_way) {
    return TooLarge{};
  }
  std::vector<NormalForm> parts = {*one_way};
  if (marks_valid) {
    parts.push_back(all_words(language()));
  }
  OrTooLarge<RuleAutomaton> spelled = as_rules_over_bytes(parts, budget_);
  return spelled ? share_prefixes(*spelled, budget_).automaton : spelled;
}

}  // namespace boustro
