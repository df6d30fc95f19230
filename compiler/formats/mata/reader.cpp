// Reads the @NFA-explicit, @NFA-bits and @NFA sections of the Mata format.
#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "formats/mata/formula.hpp"
#include "runtime/io/text.hpp"

namespace boustro::mata {
namespace {

// After a hyphen, the last three say how names are told apart, which their places settle here.
bool is_known_key(const Token& key) {
  const std::string_view stem = key.where.substr(0, key.where.find('-'));
  return key.is("%Initial") || key.is("%Final") || key.is("%Epsilon") || key.is("%Name") ||
         key.is("%Transitions") || equals_ignoring_case(stem, "%States") ||
         equals_ignoring_case(stem, "%Alphabet") || equals_ignoring_case(stem, "%Nodes");
}

class Reader {
 public:
  explicit Reader(const ReadContext& context)
      : context_(context), source_(context.source), result_(context) {}

  model::Automaton read() {
    // %Epsilon may follow the transitions.
    for_each_own_line([&](const Line& line) { declare(line); });
    if (sections_ < wanted_) {
      throw source_.error(header_, fmt::format("the file has {} automata, so --index {} names none",
                                               sections_, context_.options.index));
    }
    if (has_bits_) {
      result_.automaton().alphabet.add_bit_vectors({variables_.begin(), variables_.end()});
    }
    for_each_own_line([&](const Line& line) { add_transition(line); });
    if (!has_initial_) {
      throw source_.error(header_, "the automaton has no initial state",
                          "add a line: %Initial STATE");
    }
    model::Automaton automaton = result_.finish();
    for (State state = 0; state < automaton.states.size(); ++state) {
      if (initial_.contains(state)) {
        automaton.starts.push_back(state);
      }
      if (final_.contains(state)) {
        automaton.finals.push_back(state);
      }
    }
    if (automaton.states.empty()) {
      automaton.add_state("none");
    }
    return automaton;
  }

 private:
  template <class Visit>
  void for_each_own_line(Visit visit) {
    sections_ = 0;
    for_each_statement(context_, [&](const Line& line) {
      if (line[0].where[0] == '@') {
        open_section(line[0]);
      } else if (sections_ == 0) {
        throw source_.error(line[0].where, "a Mata file starts with @NFA-explicit or @NFA");
      } else if (sections_ == wanted_) {
        visit(line);
      }
    });
  }

  void open_section(const Token& header) {
    if (++sections_ > 1 && context_.options.index == 0) {
      throw source_.error(header.where, "the file has several automata",
                          "choose one with --index N, from 1");
    }
    if (sections_ != wanted_) {
      return;
    }
    header_ = header.where;
    has_bits_ = opens_bits(header);
    if (has_bits_ && context_.options.bytes) {
      throw source_.error(header.where, "--bytes reads decimal symbols, and these are formulas");
    }
    if (!has_bits_ && !header.is("@NFA") && !header.is("@NFA-explicit") && !header.is("@DFA") &&
        !header.is("@DFA-explicit")) {
      throw source_.error(header.where,
                          fmt::format("{} is not supported", runtime::printable(header.text)),
                          "Boustro reads @NFA-explicit, @NFA-bits and @NFA");
    }
  }

  void declare(const Line& line) {
    if (line[0].where[0] != '%') {
      if (has_bits_ && line.size() > 1 && labels_.try_emplace(line[1].text).second) {
        collect_variables(source_, line[1], variables_);
      }
      return;
    }
    if (!is_known_key(line[0])) {
      context_.warnings.add(source_, line[0].where, "this key is ignored",
                            "the keys are %Initial, %Final, %Epsilon, %States and %Alphabet");
    }
    const auto values = std::span(line).subspan(1);
    if (holds_formula(line)) {
      has_initial_ = has_initial_ || line[0].is("%Initial");
      (line[0].is("%Initial") ? initial_ : final_).unite(read_formula(source_, values, result_));
    }
    for (const Token& value : values) {
      if (line[0].is("%Epsilon")) {
        add_epsilon(value);
      } else if (line[0].is("%Alphabet") || line[0].is("%Alphabet-enum")) {
        has_bits_ ? collect_variables(source_, value, variables_) : declared_.push_back(value);
      } else if (line[0].is("%States") || line[0].is("%States-enum")) {
        result_.state(value.text);
      }
    }
  }

  void add_epsilon(const Token& symbol) {
    std::set<std::uint32_t> variables;
    if (has_bits_) {
      collect_variables(source_, symbol, variables);
    }
    if (!variables.empty()) {
      throw source_.error(symbol.where, "a formula after %Epsilon is not supported",
                          "give the empty move a name that is no variable, such as e");
    }
    epsilons_.insert(symbol.text);
  }

  void add_transition(const Line& line) {
    for (const Token& symbol : std::exchange(declared_, {})) {
      if (!epsilons_.contains(symbol.text)) {
        result_.declare(result_.letter(symbol.text, symbol.where));
      }
    }
    if (line[0].where[0] == '%') {
      return;
    }
    if (line.size() != 3) {
      throw source_.error(line[std::min<std::size_t>(line.size() - 1, 3)].where,
                          "a transition is: SOURCE SYMBOL TARGET");
    }
    const State from = result_.state(line[0].text);
    const State to = result_.state(line[2].text);
    if (epsilons_.contains(line[1].text) || line[1].is("()")) {
      return result_.add_empty_move(from, to);
    }
    if (has_bits_) {
      return result_.add_move(from, label_of(line[1]), to);
    }
    if (is_sign_of_empty_word(line[1].where)) {
      context_.warnings.add(source_, line[1].where, "this symbol is read as a letter",
                            "%Epsilon declares the symbols of empty moves");
    }
    result_.add_move(from, result_.letter(line[1].text, line[1].where), to, Move::right);
  }

  // Files repeat a few formulas many times, so each is read once.
  std::uint32_t label_of(const Token& formula) {
    std::optional<std::uint32_t>& label = labels_[formula.text];
    if (!label) {
      model::Automaton& automaton = result_.automaton();
      label = automaton.labels.add(
          satisfying_letters(source_, formula, automaton.alphabet.variables()));
    }
    return *label;
  }

  const ReadContext& context_;
  const SourceText& source_;
  TokenAutomaton result_;
  std::string_view header_ = source_.text().substr(0, 0);
  std::size_t wanted_ = std::max<std::size_t>(context_.options.index, 1);  // the section to read
  std::size_t sections_ = 0;
  std::set<std::string> epsilons_;
  Line declared_;
  StateSet initial_;
  StateSet final_;
  bool has_initial_ = false;
  bool has_bits_ = false;
  std::set<std::uint32_t> variables_;
  std::unordered_map<std::string, std::optional<std::uint32_t>> labels_;  // by formula
};

}  // namespace
}  // namespace boustro::mata

namespace boustro {

model::Automaton read_mata(const ReadContext& context) {
  return mata::Reader(context).read();
}

}  // namespace boustro
