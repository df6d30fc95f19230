// Reads AT&T acceptors, and the two-way form whose fourth column is a direction.
#include <fmt/format.h>

#include <algorithm>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "formats/letter_syntax.hpp"
#include "formats/token_automaton.hpp"
#include "runtime/io/text.hpp"

namespace boustro {
namespace {

using Fields = std::vector<std::string_view>;

// Between two tabs, one space is a symbol, as foma writes it.
Fields split_fields(std::string_view line) {
  constexpr std::size_t too_many_fields = 6;
  Fields fields;
  for (std::size_t at = 0, end = 0; at < line.size() && fields.size() < too_many_fields;
       at = std::max(end, at + 1)) {
    const bool at_symbol = fields.size() == 2 || fields.size() == 3;
    const bool lone_space =
        at_symbol && line.substr(at - 1, 2) == "\t " &&
        (line.substr(at + 1, 1) == "\t" || (fields.size() == 2 && at + 1 == line.size()));
    end = lone_space ? at + 1 : std::min(line.find_first_of(" \t", at), line.size());
    if (end > at) {
      fields.push_back(line.substr(at, end - at));
    }
  }
  return fields;
}

std::optional<double> weight_of(std::string_view field) {
  // The host program's locale may have a decimal comma.
  static auto* const c_locale = newlocale(LC_ALL_MASK, "C", nullptr);
  const std::string text(field);
  char* end = nullptr;
  const double value = strtod_l(text.c_str(), &end, c_locale);
  return end == text.c_str() + text.size() && !std::isnan(value) ? std::optional(value)
                                                                 : std::nullopt;
}

bool is_usual_epsilon(std::string_view symbol) {
  return symbol == "@0@" || symbol == "@_EPSILON_SYMBOL_@" ||
         equals_ignoring_case(symbol, "<eps>") || equals_ignoring_case(symbol, "<epsilon>");
}

class AttReader {
 public:
  explicit AttReader(const ReadContext& context)
      : context_(context), source_(context.source), result_(context) {}

  model::Automaton read() {
    fourth_ = context_.options.fourth_column.empty() ? infer_fourth_column()
                                                     : context_.options.fourth_column;
    for_each_row([&](const Fields& fields) { add_row(fields); });
    const LetterSet named = result_.automaton().labels.letters();
    model::Automaton automaton = result_.finish();
    if (automaton.states.empty()) {
      throw source_.error(source_.text().substr(0, 0), "there is no transition and no final state");
    }
    automaton.starts = {0};
    const LetterSet unnamed = automaton.alphabet.letters() - named;
    for (const Transition& move : wildcards_) {
      automaton.add_move(move.from, unnamed, move.to, move.move);
    }
    warn_of_likely_epsilon();
    return automaton;
  }

 private:
  bool is_epsilon(std::string_view symbol) const {
    return is_usual_epsilon(symbol) || (symbol == context_.options.epsilon && symbol != "none");
  }

  template <class Visit>
  void for_each_row(Visit visit) const {
    source_.for_each_line([&](std::string_view line) {
      const Fields fields = split_fields(line);
      if (!fields.empty() && fields[0][0] != '#') {
        source_.require_utf8(line);
        visit(fields);
      }
    });
  }

  // The meanings that fit every row must agree about the language.
  std::string infer_fourth_column() const {
    std::string_view first;
    bool direction = true;
    bool repeats = true;
    bool weight = true;
    bool numbered = true;
    for_each_row([&](const Fields& fields) {
      if (fields.size() >= 4) {
        first = first.empty() ? fields[3] : first;
        direction = direction && move_named(fields[3]);
        repeats =
            repeats && (fields[2] == fields[3] || (is_epsilon(fields[2]) && is_epsilon(fields[3])));
        weight = weight && fields.size() == 4 && weight_of(fields[3]);
        numbered = numbered && runtime::parse_number(fields[2]) && runtime::parse_number(fields[3]);
      }
    });
    if (first.empty() || (repeats && !direction)) {
      return "output";
    }
    // Beside a numbered symbol, a whole number may as well be an output.
    const bool only_weight = weight && !numbered;
    if (!repeats && (direction || only_weight)) {
      return direction ? "direction" : "weight";
    }
    std::string cause = "the fourth column differs from the third, as in a transducer";
    if (direction || weight) {
      cause = fmt::format("the fourth column may be {} or an output letter",
                          direction ? "a direction" : "a weight");
    }
    throw source_.error(
        first, cause,
        "say what it is with --fourth-column direction, weight or output; outputs are ignored");
  }

  State state(std::string_view field) {
    const std::optional<std::uint64_t> number = runtime::parse_number(field);
    if (field == "--") {
      throw source_.error(field, "the file has several automata; split it at this line");
    }
    return result_.state(number ? std::to_string(*number) : std::string(field));
  }

  // An infinite weight means that there is no such arc.
  bool is_present(const Fields& fields, std::size_t column) const {
    const std::optional<double> weight = column < fields.size() ? weight_of(fields[column]) : 0.0;
    if (!weight) {
      throw source_.error(fields[column], "expected a weight here",
                          "a line is SOURCE TARGET SYMBOL, or one final state");
    }
    return *weight < HUGE_VAL;
  }

  Move move_of(const Fields& fields) const {
    if (fourth_ != "direction" || (fields.size() == 3 && is_epsilon(fields[2]))) {
      return is_epsilon(fields[2]) ? Move::stay : Move::right;
    }
    const std::optional<Move> move = fields.size() > 3 ? move_named(fields[3]) : std::nullopt;
    if (!move || (is_epsilon(fields[2]) && move != Move::stay)) {
      throw source_.error(fields.back(), move ? "an empty move cannot move the head"
                                              : "expected a direction here: L, R or S");
    }
    return *move;
  }

  void add_row(const Fields& fields) {
    const std::size_t weight_column = fields.size() <= 2 ? 1 : (fourth_ == "weight" ? 3 : 4);
    if (fields.size() > weight_column + 1) {
      throw source_.error(fields[weight_column + 1], "this line has too many columns");
    }
    const State from = state(fields[0]);
    if (!is_present(fields, weight_column)) {
      return;
    }
    if (fields.size() <= 2) {
      return result_.automaton().finals.push_back(from);
    }
    add_arc({from, 0, state(fields[1]), move_of(fields)}, fields[2]);
  }

  void add_arc(const Transition& arc, std::string_view symbol) {
    note_symbol(symbol);
    if (is_epsilon(symbol)) {
      return result_.add_empty_move(arc.from, arc.to);
    }
    if (symbol == "@_IDENTITY_SYMBOL_@" || symbol == "@_UNKNOWN_SYMBOL_@") {
      if (wildcards_.empty() && context_.options.alphabet.empty()) {
        context_.warnings.add(source_, symbol, "this wildcard covers no letter yet",
                              "it stands for the letters that --alphabet adds");
      }
      return wildcards_.push_back(arc);
    }
    if (symbol.size() > 4 && symbol[0] == '@' && symbol[2] == '.' && symbol.back() == '@') {
      throw source_.error(symbol,
                          "flag diacritics are not supported; eliminate them before exporting");
    }
    const std::string_view plain =
        symbol == "@_SPACE_@" ? " " : (symbol == "@_TAB_@" ? "\t" : symbol);
    result_.add_move(arc.from, result_.letter(plain, symbol), arc.to, arc.move);
  }

  void note_symbol(std::string_view symbol) {
    has_epsilon_ = has_epsilon_ || is_epsilon(symbol);
    are_numbers_ = are_numbers_ && runtime::parse_number(symbol);
    zero_ = symbol == "0" && zero_.empty() ? symbol : zero_;
    epsilon_sign_ = is_sign_of_empty_word(symbol) && epsilon_sign_.empty() ? symbol : epsilon_sign_;
  }

  // Without a symbol table, OpenFst prints numbers, of which 0 is the empty move. To foma it is a
  // letter. Another empty move, another kind of symbol or a direction settles it.
  void warn_of_likely_epsilon() const {
    const std::string_view symbol = are_numbers_ ? zero_ : epsilon_sign_;
    if (!symbol.empty() && !has_epsilon_ && fourth_ != "direction" &&
        context_.options.epsilon.empty()) {
      context_.warnings.add(
          source_, symbol, fmt::format("{} is read as a letter", symbol),
          fmt::format(
              "if it is the empty move, as it may be in OpenFst's files, pass --epsilon {}; "
              "if not, --epsilon none",
              symbol));
    }
  }

  const ReadContext& context_;
  const SourceText& source_;
  TokenAutomaton result_;
  std::string fourth_;
  std::vector<Transition> wildcards_;
  bool has_epsilon_ = false;
  bool are_numbers_ = true;
  std::string_view zero_;          // its first use
  std::string_view epsilon_sign_;  // the same
};

}  // namespace

model::Automaton read_att(const ReadContext& context) {
  return AttReader(context).read();
}

}  // namespace boustro
