// The second pass over a .2nfa file: its transitions and its lists of states.
#include <fmt/core.h>

#include <utility>

#include "formats/twonfa/statements.hpp"
#include "runtime/io/text.hpp"

namespace boustro::twonfa {
namespace {

using runtime::quoted_text;
using Kind = LetterItem::Kind;

std::string_view remedy_for_unknown_letter(std::string_view text, bool is_name) {
  if (is_sign_of_empty_word(text)) {
    return "an empty move is a stay move on all letters: any,> -> TO S";
  }
  if (std::ranges::count(other_endmarker_signs, text) > 0) {
    return "if it is an endmarker, write < for the left one and > for the right one";
  }
  return is_name ? "declare a name in `alphabet`; a choice of letters is written a,b or [ab]"
                 : "add it to `alphabet`";
}

class Reader {
 public:
  explicit Reader(const ReadContext& context)
      : context_(context),
        source_(context.source),
        allowance_(context.budget, "reading the source"),
        declared_(read_declarations(context)) {
    for (std::uint32_t number = 0; number < automaton_.guesses.size(); ++number) {
      guesses_.try_emplace(automaton_.guesses[number], number);
    }
  }

  model::Automaton read(bool needs_start) {
    for_each_statement(context_, [&](const Tokens& tokens) {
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
    warn_of_comma_lists();
    return std::move(automaton_);
  }

 private:
  State state(std::string_view name) {
    if (const auto known = declared_.numbers.find(name); known != declared_.numbers.end()) {
      return known->second;
    }
    if (declared_.lists_states) {
      const bool is_in_list =
          std::ranges::any_of(automaton_.states, [&](const std::string& listed) {
            return ("," + listed + ",").find(fmt::format(",{},", name)) != std::string::npos;
          });
      throw source_.error(name, fmt::format("unknown state {}", quoted_text(name)),
                          is_in_list || is_list_of_states(name)
                              ? comma_remedy
                              : "add it to `states`, or correct its spelling");
    }
    return declared_.add_state(name, context_.budget);
  }

  // As in p,q or {p,q}, where those are states.
  bool is_list_of_states(std::string_view name) const {
    if (name.starts_with('{') && name.ends_with('}')) {
      name = name.substr(1, name.size() - 2);
    } else if (name.find(',') == std::string_view::npos) {
      return false;
    }
    for (std::size_t comma = 0; comma != std::string_view::npos; name.remove_prefix(comma + 1)) {
      comma = name.find(',');
      if (!declared_.numbers.contains(name.substr(0, comma))) {
        return false;
      }
    }
    return true;
  }

  // A name may hold commas, as those of the subset construction do. But then moves use it, and
  // unless `states` lists it, there is a way into it and a way on.
  void warn_of_comma_lists() {
    std::vector<bool> is_entered(automaton_.states.size());
    std::vector<bool> is_left(automaton_.states.size());
    for (const Transition& move : automaton_.transitions) {
      is_left[move.from] = is_entered[move.to] = true;
    }
    std::vector<bool> is_start(automaton_.states.size());
    std::vector<bool> is_end(automaton_.states.size());
    std::ranges::for_each(automaton_.starts, [&](State start) { is_start[start] = true; });
    std::ranges::for_each(automaton_.finals, [&](State end) { is_end[end] = true; });
    std::ranges::for_each(automaton_.rejects, [&](State end) { is_end[end] = true; });
    for (State at = 0; at < automaton_.states.size(); ++at) {
      const bool is_used = is_entered[at] || is_left[at];
      const bool is_on_a_way = (is_entered[at] || is_start[at]) && (is_left[at] || is_end[at]);
      if (!(is_used && (is_on_a_way || declared_.lists_states)) &&
          is_list_of_states(automaton_.states[at])) {
        context_.warnings.add(source_, declared_.numbers.find(automaton_.states[at])->first,
                              "this is read as the name of one state", comma_remedy);
      }
    }
  }

  // In quotes, or in a declared alphabet, it is meant as a letter.
  void warn_of_empty_word(const LetterItem& item, Move move) {
    if (is_sign_of_empty_word(item.text) && (move == Move::stay || !declared_.lists_alphabet) &&
        !std::exchange(has_warned_of_empty_word_, true)) {
      context_.warnings.add(source_, item.text, fmt::format("{} is read as a letter", item.text),
                            fmt::format("an empty move is a stay move on all letters: any,> -> TO "
                                        "S. The letter is written '{}'",
                                        item.text));
    }
  }

  void list_states(const Tokens& tokens) {
    const auto list = [&](std::string_view keyword, std::vector<State>& states) {
      if (!equals_ignoring_case(tokens[0], keyword)) {
        return;
      }
      for (std::size_t at = 1; at < tokens.size(); ++at) {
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
    const bool is_word = equals_ignoring_case(token, "left") ||
                         equals_ignoring_case(token, "right") ||
                         equals_ignoring_case(token, "stay");
    if (const std::optional<Move> move = move_named(is_word ? token.substr(0, 1) : token)) {
      return *move;
    }
    throw source_.error(token, fmt::format("unknown move {}", quoted_text(token)),
                        "a move is L, R or S");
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
      throw source_.error(item.text,
                          fmt::format("{} is not in the alphabet", runtime::printable(item.text)),
                          remedy_for_unknown_letter(item.text, is_name));
    }
    return known;
  }

  std::optional<std::uint32_t> guess_of(const LetterItem& item) const {
    if (item.guess.empty()) {
      return std::nullopt;
    }
    const auto found = guesses_.find(item.guess);
    if (found == guesses_.end() || item.kind == Kind::endmarker) {
      throw source_.error(
          item.guess,
          item.kind == Kind::endmarker ? "an endmarker carries no guess" : "unknown guess",
          "`guess` declares the guesses; the letter / is written '/'");
    }
    return found->second;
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
      warn_of_empty_word(item, move);
      const LetterSet letters = letters_of(item);
      automaton_.transitions.push_back({from, automaton_.labels.add(letters), to, move,
                                        guess_of(item), written_letter(tokens, letters)});
    }
    allowance_.hold(source_.text().size() + automaton_.bytes());
  }

  const ReadContext& context_;
  const SourceText& source_;
  Allowance allowance_;
  Declarations declared_;
  model::Automaton& automaton_ = declared_.automaton;
  std::unordered_map<std::string_view, std::uint32_t> guesses_;
  bool has_warned_of_empty_word_ = false;
};

}  // namespace
}  // namespace boustro::twonfa

namespace boustro {

model::Automaton read_2nfa(const ReadContext& context) {
  return twonfa::Reader(context).read(true);
}

model::Automaton read_2nfa_exactly(const ReadContext& context) {
  return twonfa::Reader(context).read(false);
}

}  // namespace boustro
