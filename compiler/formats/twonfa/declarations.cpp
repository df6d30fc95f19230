// The first pass over a .2nfa file. Declarations may stand anywhere, so they are read before the
// transitions that use them.
#include <fmt/core.h>

#include "formats/twonfa/statements.hpp"
#include "runtime/io/text.hpp"

namespace boustro::twonfa {
namespace {

using runtime::quoted_text;

class DeclarationReader {
 public:
  explicit DeclarationReader(const ReadContext& context)
      : context_(context), source_(context.source) {}

  Declarations read() {
    for_each_statement(context_, [&](const Tokens& tokens) {
      if (is_transition(tokens)) {
        check_shape(tokens);
      } else {
        declare(tokens);
      }
    });
    complete_alphabet();
    return std::move(result_);
  }

 private:
  void declare(const Tokens& tokens) {
    const auto is = [&](std::string_view keyword) {
      return equals_ignoring_case(tokens[0], keyword);
    };
    const auto values = std::span(tokens).subspan(1);
    if (is("alphabet")) {
      result_.lists_alphabet = true;
      add_letters(values, input_);
    } else if (is("work")) {
      work_keyword_ = tokens[0];
      add_letters(values, work_);
    } else if (is("guess")) {
      automaton_.guesses.insert(automaton_.guesses.end(), values.begin(), values.end());
    } else if (is("states")) {
      declare_states(values);
    } else if (is("head")) {
      automaton_.starts_on_left_end = is_second_choice(tokens, "first-letter", "left-end");
    } else if (is("accept")) {
      automaton_.accepts_anywhere = is_second_choice(tokens, "right-end", "anywhere");
    } else if (!is("start") && !is("final") && !is("reject")) {
      throw source_.error(
          tokens[0], fmt::format("{} is not a declaration", quoted_text(tokens[0])),
          "the declarations are alphabet, states, start, final, head, accept, guess, "
          "work and reject; a transition is FROM LETTERS -> TO MOVE, with blanks around ->");
    }
  }

  void add_letters(std::span<const std::string_view> tokens, LetterUnion& letters) {
    for (const std::string_view token : tokens) {
      letters.add(declare_letters(source_, token, automaton_.alphabet));
    }
  }

  void declare_states(std::span<const std::string_view> names) {
    result_.lists_states = true;
    for (const std::string_view name : names) {
      if (result_.numbers.contains(name)) {
        throw source_.error(name, fmt::format("the state {} is listed twice", quoted_text(name)));
      }
      result_.add_state(name, context_.budget);
    }
  }

  bool is_second_choice(const Tokens& tokens, std::string_view first, std::string_view second) {
    const std::string_view value = tokens.size() > 1 ? tokens.back() : just_after(tokens[0]);
    const bool is_second = equals_ignoring_case(value, second);
    if (tokens.size() != 2 || (!is_second && !equals_ignoring_case(value, first))) {
      throw source_.error(
          value, fmt::format("{} takes {} or {}", quoted_text(tokens[0]), first, second),
          first == "right-end" ? "accepting states are listed with: final STATE" : "");
    }
    if (choices_.try_emplace(first, is_second).first->second != is_second) {
      throw source_.error(value, "this contradicts an earlier declaration");
    }
    return is_second;
  }

  void check_shape(const Tokens& tokens) const {
    constexpr std::string_view shape = "a transition is FROM LETTERS -> TO MOVE";
    const auto arrow = std::ranges::find(tokens, "->") - tokens.begin();
    if (arrow < 2) {
      throw source_.error(tokens[static_cast<std::size_t>(arrow)],
                          "a state and its letters must come before ->", shape);
    }
    for (const std::string_view state :
         {tokens[0], tokens[std::min<std::size_t>(3, tokens.size() - 1)]}) {
      if (tokens.size() > 5 && state.ends_with(',') && !equals_ignoring_case(tokens[5], "write")) {
        throw source_.error(state, "a comma makes no list of states", comma_remedy);
      }
    }
    if (arrow > 2) {
      throw source_.error(tokens[2], "expected -> here",
                          "several letters are written without blanks, as in a,b");
    }
    if (tokens.size() < 5) {
      const char* missing = tokens.size() == 3 ? "the target state" : "the move (L, R or S)";
      throw source_.error(just_after(tokens.back()), fmt::format("{} is missing", missing), shape);
    }
    if (tokens.size() > 5 && (tokens.size() != 7 || !equals_ignoring_case(tokens[5], "write"))) {
      throw source_.error(tokens[5], "only `write LETTER` may follow the move", shape);
    }
  }

  void complete_alphabet() {
    automaton_.work = work_.set();
    if (!result_.lists_alphabet) {
      for_each_statement(context_, [&](const Tokens& tokens) {
        if (is_transition(tokens)) {
          infer_letters(tokens[1]);
        }
      });
    }
    automaton_.alphabet.add(input_.set() |
                            added_letters(context_.options.alphabet, automaton_.alphabet));
    const LetterSet both = automaton_.alphabet.letters() & automaton_.work;
    if (!both.empty()) {
      const std::string letter = write_letter(automaton_.alphabet, both.front());
      throw source_.error(work_keyword_,
                          fmt::format("{} is both an input letter and a work letter", letter));
    }
    if (!automaton_.work.empty() && !automaton_.guesses.empty()) {
      throw source_.error(work_keyword_,
                          "a machine has either work letters or a common guess, not both");
    }
  }

  void infer_letters(std::string_view token) {
    for (const LetterItem& item : parse_letters(source_, token)) {
      if (item.kind == LetterItem::Kind::all_but && context_.options.alphabet.empty()) {
        throw source_.error(
            item.text, fmt::format("{} needs an alphabet to range over", quoted_text(item.text)),
            "add a line such as `alphabet [a-z]` or `alphabet bytes`");
      }
      const std::optional<Letter> letter = automaton_.alphabet.find(item.spelling);
      if (item.kind == LetterItem::Kind::set || letter) {
        input_.add((letter ? LetterSet(*letter) : item.set) - automaton_.work);
      }
    }
  }

  const ReadContext& context_;
  const SourceText& source_;
  Declarations result_;
  model::Automaton& automaton_ = result_.automaton;
  LetterUnion input_;
  LetterUnion work_;
  std::unordered_map<std::string_view, bool> choices_;
  std::string_view work_keyword_;
};

}  // namespace

Declarations read_declarations(const ReadContext& context) {
  return DeclarationReader(context).read();
}

}  // namespace boustro::twonfa
