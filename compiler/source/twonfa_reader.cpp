// Reads the .2nfa format. Declarations may stand anywhere, so they are read in a pass of their own.
#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "automaton/normalize.hpp"
#include "runtime/tool/text.hpp"
#include "source/letter_syntax.hpp"
#include "source/reader.hpp"

namespace boustro {
namespace {

using runtime::quoted_text;
using Tokens = std::vector<std::string_view>;
using Kind = LetterItem::Kind;

bool is_transition(const Tokens& tokens) {
  return std::ranges::find(tokens, "->") != tokens.end();
}

std::string_view just_after(std::string_view token) {
  return token.substr(token.size());
}

class TwoNfaReader {
 public:
  explicit TwoNfaReader(const ReadContext& context)
      : source_(context.source),
        options_(context.options),
        allowance_(context.budget, "reading the source") {}

  model::Automaton read(bool needs_start) {
    for_each_statement([&](const Tokens& tokens) {
      if (is_transition(tokens)) {
        check_shape(tokens);
      } else {
        declare(tokens);
      }
    });
    complete_alphabet();
    for_each_statement([&](const Tokens& tokens) {
      if (is_transition(tokens)) {
        add_transition(tokens);
      } else {
        list_states(tokens);
      }
    });
    if (automaton_.starts.empty() && (needs_start || automaton_.states.empty())) {
      throw source_.error(source_.text().substr(0, 0), "there is no start state",
                          "add a line: start STATE");
    }
    return std::move(automaton_);
  }

 private:
  template <class Visit>
  void for_each_statement(Visit visit) {
    source_.for_each_line([&](std::string_view line) {
      if (const Tokens tokens = tokenize(source_, line); !tokens.empty()) {
        visit(tokens);
      }
    });
  }

  void declare(const Tokens& tokens) {
    const auto is = [&](std::string_view keyword) {
      return equals_ignoring_case(tokens[0], keyword);
    };
    const auto values = std::span(tokens).subspan(1);
    if (is("alphabet")) {
      has_alphabet_ = true;
      automaton_.alphabet.add(declared_letters(values));
    } else if (is("work")) {
      work_keyword_ = tokens[0];
      automaton_.work |= declared_letters(values);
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

  LetterSet declared_letters(std::span<const std::string_view> tokens) {
    std::vector<LetterSet::Range> ranges;
    for (const std::string_view token : tokens) {
      const LetterSet letters = declare_letters(source_, token, automaton_.alphabet);
      ranges.insert(ranges.end(), letters.ranges().begin(), letters.ranges().end());
    }
    return LetterSet(std::move(ranges));
  }

  void declare_states(std::span<const std::string_view> names) {
    has_states_ = true;
    for (const std::string_view name : names) {
      if (numbers_.contains(name)) {
        throw source_.error(name, fmt::format("the state {} is listed twice", quoted_text(name)));
      }
      add_state(name);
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
    if (!has_alphabet_) {
      for_each_statement([&](const Tokens& tokens) {
        if (is_transition(tokens)) {
          infer_letters(tokens[1]);
        }
      });
    }
    extend_alphabet(options_.alphabet, automaton_.alphabet);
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
      if (item.kind == Kind::all_but && options_.alphabet.empty()) {
        throw source_.error(
            item.text, fmt::format("{} needs an alphabet to range over", quoted_text(item.text)),
            "add a line such as `alphabet [a-z]` or `alphabet bytes`");
      }
      const std::optional<Letter> letter = automaton_.alphabet.find(item.spelling);
      if (item.kind == Kind::set || (letter && !automaton_.alphabet.letters().contains(*letter))) {
        automaton_.alphabet.add((letter ? LetterSet(*letter) : item.set) - automaton_.work);
      }
    }
  }

  State add_state(std::string_view name) {
    check_state_limit(automaton_.states.size() + 1, false);
    return numbers_[name] = automaton_.add_state(std::string(name));
  }

  State state(std::string_view name) {
    if (const auto known = numbers_.find(name); known != numbers_.end()) {
      return known->second;
    }
    if (has_states_) {
      throw source_.error(name, fmt::format("unknown state {}", quoted_text(name)),
                          "add it to `states`, or correct its spelling");
    }
    return add_state(name);
  }

  void list_states(const Tokens& tokens) {
    const auto list = [&](std::string_view keyword, std::vector<State>& states) {
      for (std::size_t at = 1; at < tokens.size() && equals_ignoring_case(tokens[0], keyword);
           ++at) {
        if (tokens[at].ends_with(',')) {
          throw source_.error(tokens[at], "states are separated by blanks, not commas");
        }
        states.push_back(state(tokens[at]));
      }
    };
    list("start", automaton_.starts);
    list("final", automaton_.finals);
    list("reject", automaton_.rejects);
  }

  Move parse_move(std::string_view token) const {
    const auto is = [&](std::string_view word) {
      return equals_ignoring_case(token, word) || equals_ignoring_case(token, word.substr(0, 1));
    };
    if (!is("left") && !is("right") && !is("stay")) {
      throw source_.error(token, fmt::format("unknown move {}", quoted_text(token)),
                          "a move is L, R or S");
    }
    if (is("stay")) {
      return Move::stay;
    }
    return is("left") ? Move::left : Move::right;
  }

  LetterSet letters_of(const LetterItem& item) const {
    const LetterSet& input = automaton_.alphabet.letters();
    if (!((item.set & LetterSet::characters(0x80)) - automaton_.work).empty() &&
        automaton_.alphabet.encoding() == Encoding::bytes) {
      throw source_.error(
          item.text,
          "this class has a character of several bytes, and the alphabet's letters are single "
          "bytes",
          R"(add the character to `alphabet`, or read its bytes one by one, as in '\xc3' and '\xa9')");
    }
    if (item.kind == Kind::endmarker || item.kind == Kind::all_but) {
      return item.kind == Kind::endmarker ? item.set : input - item.set;
    }
    const std::optional<Letter> letter = automaton_.alphabet.find(item.spelling);
    const LetterSet named = letter ? LetterSet(*letter) : item.set;
    LetterSet known = named - (named - input - automaton_.work);
    if (known.empty()) {
      const bool is_name = item.kind == Kind::letter && !letter;
      throw source_.error(
          item.text, fmt::format("{} is not in the alphabet", runtime::printable(item.text)),
          is_name ? "declare a name in `alphabet`; a choice of letters is written a,b or [ab]"
                  : "add it to `alphabet`");
    }
    return known;
  }

  std::optional<std::uint32_t> guess_of(const LetterItem& item) const {
    if (item.guess.empty()) {
      return std::nullopt;
    }
    const auto found = std::ranges::find(automaton_.guesses, item.guess);
    if (found == automaton_.guesses.end() || item.kind == Kind::endmarker) {
      throw source_.error(
          item.guess,
          item.kind == Kind::endmarker ? "an endmarker carries no guess" : "unknown guess",
          "`guess` declares the guesses; the letter / is written '/'");
    }
    return found - automaton_.guesses.begin();
  }

  void check_endmarker(const LetterItem& item, Move move) const {
    if (move == Move::right && item.set.contains(right_endmarker)) {
      throw source_.error(item.text, "this moves right, past the right endmarker",
                          "a final state accepts on the endmarker: enter it with the move S. The "
                          "letter is written '>'");
    }
    if (move == Move::left && item.set.contains(left_endmarker)) {
      throw source_.error(item.text, "this moves left, past the left endmarker",
                          "change state there with the move S or R. The letter is written '<'");
    }
  }

  // A 1-limited automaton rewrites each input letter on its first visit, and nothing else.
  std::optional<Letter> written_letter(const Tokens& tokens, const LetterSet& read) const {
    const LetterSet others = read - automaton_.alphabet.letters();
    if (tokens.size() == 5) {
      if (!automaton_.work.empty() && others != read) {
        throw source_.error(just_after(tokens[4]),
                            "a move on an input letter must end with `write W`");
      }
      return std::nullopt;
    }
    const std::vector<LetterItem> items = parse_letters(source_, tokens[6]);
    const std::optional<Letter> letter = automaton_.alphabet.find(items[0].spelling);
    if (items.size() > 1 || !letter || !automaton_.work.contains(*letter)) {
      throw source_.error(tokens[6], "this is not a work letter", "declare it with: work LETTER");
    }
    if (!others.empty()) {
      throw source_.error(tokens[5],
                          "only an input letter can be rewritten, on the first visit to its cell");
    }
    return letter;
  }

  void add_transition(const Tokens& tokens) {
    const State from = state(tokens[0]);
    const State to = state(tokens[3]);
    const Move move = parse_move(tokens[4]);
    for (const LetterItem& item : parse_letters(source_, tokens[1])) {
      check_endmarker(item, move);
      const LetterSet letters = letters_of(item);
      automaton_.transitions.push_back({from, automaton_.labels.add(letters), to, move,
                                        guess_of(item), written_letter(tokens, letters)});
    }
    allowance_.hold(source_.text().size() + footprint(automaton_.transitions) +
                    2 * footprint(automaton_.states));
  }

  const SourceText& source_;
  const ReadOptions& options_;
  Allowance allowance_;
  model::Automaton automaton_;
  std::unordered_map<std::string_view, State> numbers_;
  std::unordered_map<std::string_view, bool> choices_;
  std::string_view work_keyword_;
  bool has_alphabet_ = false;
  bool has_states_ = false;
};

}  // namespace

model::Automaton read_2nfa(const ReadContext& context) {
  return TwoNfaReader(context).read(true);
}

model::Automaton read_2nfa_exactly(const ReadContext& context) {
  return TwoNfaReader(context).read(false);
}

}  // namespace boustro
