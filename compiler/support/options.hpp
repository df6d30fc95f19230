// The one table of options. The command line, the C interface and the Python module are made from
// it, so a new field of ReadOptions or Options needs one row here.
#pragma once

#include <algorithm>
#include <charconv>
#include <string_view>
#include <type_traits>

#include "boustro/error.hpp"
#include "boustro/options.hpp"

namespace boustro {

// Where an option applies, as a set of these. That of reading applies to kinds of source.
namespace scope {
constexpr unsigned pattern = 1U << 0;
constexpr unsigned abnf = 1U << 1;
constexpr unsigned jflap = 1U << 2;
constexpr unsigned mata = 1U << 3;
constexpr unsigned att = 1U << 4;
constexpr unsigned dot = 1U << 5;
constexpr unsigned twonfa = 1U << 6;
constexpr unsigned written_bytes = 1U << 7;  // a format that `convert` can write with --bytes
constexpr unsigned grammar = pattern | abnf;
constexpr unsigned any_source = grammar | jflap | mata | att | dot | twonfa;

// Those of compiling apply to commands, by what these do.
constexpr unsigned verdict = 1U << 8;
constexpr unsigned construct = 1U << 9;
constexpr unsigned list_states = 1U << 10;
constexpr unsigned choose_engine = 1U << 11;
constexpr unsigned run = 1U << 12;
constexpr unsigned generate = 1U << 13;
constexpr unsigned write_machine = 1U << 14;
constexpr unsigned convert = 1U << 15;
constexpr unsigned compare = 1U << 16;
}  // namespace scope

constexpr std::string_view fourth_columns = "direction|weight|output";
constexpr std::string_view written_dialects = "re2|textbook";

struct OptionRow {
  std::string_view name;   // in C++, C and Python
  std::string_view flags;  // on the command line, the long one last; empty if it is not there
  std::string_view value;  // what the help calls it, or all that it may be, between bars
  unsigned scope;
  std::string_view help;

  std::string flag() const { return std::string(flags.substr(flags.find("--"))); }
};

// These two call visit(field, row) for each option.
template <class Visit>
void for_each_option(ReadOptions& o, Visit visit) {
  const auto add = [&](auto& field, const OptionRow& row) {
    visit(field, row);
  };
  add(o.format, {"format", "--from", "", scope::any_source,
                 "The source's format, if its content and extension do not tell"});
  add(o.search, {"search", "--search", "", scope::grammar,
                 R"(Patterns mean "contains a match", not "matches whole")"});
  add(o.ignore_case,
      {"ignore_case", "-i,--ignore-case", "", scope::pattern, "Patterns ignore case"});
  add(o.fixed_strings,
      {"fixed_strings", "-F,--fixed-strings", "", scope::pattern, "Patterns are plain text"});
  add(o.word_regexp, {"word_regexp", "-w,--word-regexp", "", scope::grammar,
                      "Search for matches that no letter, digit or _ touches"});
  add(o.dialect,
      {"dialect", "--dialect", "", scope::pattern, "Whose patterns these are (default re2)"});
  add(o.and_also,
      {"and_also", "--and", "REGEX", scope::grammar, "The word must also match this; may repeat"});
  add(o.and_not, {"and_not", "--and-not", "REGEX", scope::grammar,
                  "The word must not match this; may repeat"});
  add(o.trailing_context, {"trailing_context", "--trailing-context", "", scope::pattern,
                           R"(Under `longest`, lookaheads, \b and $ see past the token's end)"});
  add(o.bytes,
      {"bytes", "--bytes", "", scope::grammar | scope::mata | scope::att | scope::written_bytes,
       "Patterns are bytes, not UTF-8; Mata and AT&T symbols are byte values"});
  add(o.split_commas, {"split_commas", "--split-commas", "", scope::jflap | scope::dot,
                       "JFLAP and DOT: a label such as 0,1 is a choice"});
  add(o.index,
      {"index", "--index", "N", scope::mata, "Mata: which of the file's automata to read, from 1"});
  add(o.fourth_column, {"fourth_column", "--fourth-column", fourth_columns, scope::att,
                        "AT&T: what the fourth column holds"});
  add(o.epsilon, {"epsilon", "--epsilon", "SYMBOL", scope::att | scope::dot,
                  "AT&T and DOT: the symbol of the empty move, or none"});
  add(o.rule,
      {"rule", "--rule", "NAME", scope::abnf, "ABNF: the rule to read (default: the first)"});
  add(o.max_depth, {"max_depth", "--max-depth", "N", scope::abnf,
                    "ABNF: how deep a rule may nest in itself; tail recursion needs no limit"});
  add(o.alphabet, {"alphabet", "--alphabet", "LETTERS", scope::any_source,
                   "Add letters to the alphabet, such as [a-z] or bytes"});
  add(o.over, {"over", "--over", "LETTERS", scope::grammar,
               "A pattern's alphabet is just these letters, such as [ab]"});
  add(o.max_source_states, {"max_source_states", "--max-source-states", "N", scope::any_source,
                            "The most states of a one-way automaton (default 1000000)"});
  add(o.max_memory, {"max_memory", "--max-memory", "SIZE", scope::any_source,
                     "Memory for compiling, such as 512M (default 1G)"});
  add(o.cancel, {"cancel", "", "", scope::any_source, ""});
}

template <class Visit>
void for_each_option(Options& o, Visit visit) {
  const auto add = [&](auto& field, const OptionRow& row) {
    visit(field, row);
  };
  add(o.complement, {"complement", "--complement", "", scope::verdict, "Swap accept and reject"});
  add(o.construction,
      {"construction", "--construction", "auto|one-way|two-way|compact|branching", scope::construct,
       "One of the paper's constructions, or the compact one, whose B is far smaller; branching is "
       "for `machine --complement`"});
  add(o.guess_bits, {"guess_bits", "--guess-bits", "K", scope::construct,
                     "How many bits the compact construction guesses for each letter (default 1)"});
  add(o.halting, {"halting", "--halting", "", scope::construct,
                  "Use the clocked variant of B, in which every path ends"});
  add(o.max_states, {"max_states", "--max-states", "N", scope::list_states,
                     "The most states of B to list (default 5000000, and for info 100000)"});
  add(o.engine, {"engine", "--engine", "auto|dfa|lazy|bits|machine|sparse|walk|bimachine",
                 scope::choose_engine,
                 "A table, a cache of its rows, a bit-parallel update, a search of B, a cache of "
                 "subsets, a walk of the source, or passes that annotate the word for a pattern"});
  add(o.backend, {"backend", "--backend", "auto|jit|interpreter", scope::run,
                  "How the plan runs; auto compiles once the input is long enough to pay for it"});
  add(o.calls, {"calls", "--calls", "LIST", scope::generate,
                "Write only these of recognize,lines,stream,classify,longest,annotate"});
  add(o.optimize, {"optimize", "--optimize", "speed|size", scope::generate,
                   "With size, a header is short, constexpr and freestanding (default speed)"});
  add(o.shared_verdict, {"shared_verdict", "--shared-verdict", "", scope::generate,
                         "Make the header's Verdict the one type boustro::Verdict"});
  add(o.deterministic,
      {"deterministic", "--deterministic", "", scope::write_machine,
       "With --complement: a 2DFA that guesses a whole set of states for each letter"});
  add(o.two_way, {"two_way", "--two-way", "", scope::convert,
                  "With --complement: a 2DFA of linear size, for a deterministic source"});
  add(o.to_dialect, {"to_dialect", "--to-dialect", written_dialects, scope::convert,
                     "With --to regex: the notation (default re2)"});
  add(o.max_length, {"max_length", "--max-length", "N", scope::compare,
                     "Compare only the words of up to this many letters"});
  // On the command line, those of ReadOptions serve both.
  add(o.max_source_states, {"max_source_states", "--max-source-states", "N", 0, ""});
  add(o.max_memory, {"max_memory", "--max-memory", "SIZE", 0, ""});
  add(o.cancel, {"cancel", "", "", 0, ""});
}

inline std::vector<std::string> split_at(char separator, std::string_view list) {
  std::vector<std::string> items;
  for (std::size_t at = 0, end = 0; at <= list.size(); at = end + 1) {
    end = std::min(list.find(separator, at), list.size());
    items.emplace_back(list.substr(at, end - at));
  }
  return items;
}

// The place of a name in a list between bars.
inline std::size_t choice_named(std::string_view name, std::string_view choices) {
  const std::vector<std::string> names = split_at('|', choices);
  if (const auto found = std::ranges::find(names, name); found != names.end()) {
    return static_cast<std::size_t>(found - names.begin());
  }
  throw Error("unknown value '" + std::string(name) + "'; the values are " + std::string(choices));
}

// In the order of their values.
template <class Enum>
std::vector<std::string> value_names() {
  Options options;
  std::string_view choices;
  for_each_option(options, [&]<class Field>(Field& /*field*/, const OptionRow& row) {
    choices = std::is_same_v<Field, Enum> ? row.value : choices;
  });
  return split_at('|', choices);
}

// Calls set(field, row) for the option of this name.
template <class AnyOptions, class Set>
void set_option(AnyOptions& options, std::string_view name, Set set) {
  bool is_known = false;
  std::string names;
  for_each_option(options, [&](auto& field, const OptionRow& row) {
    names.append(names.empty() ? "" : ", ").append(row.name);
    if (row.name == name) {
      is_known = true;
      set(field, row);
    }
  });
  if (!is_known) {
    throw Error("unknown option '" + std::string(name) + "'; here the options are " + names);
  }
}

// Sets a field that is no flag from its text. A list gains an item.
template <class Field>
void parse_option(Field& field, const OptionRow& row, const std::string& text) {
  if constexpr (std::is_enum_v<Field>) {
    field = static_cast<Field>(choice_named(text, row.value));
  } else if constexpr (std::is_integral_v<Field>) {
    const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), field);
    if (problem != std::errc() || end != text.data() + text.size()) {
      throw Error(std::string(row.name) + " takes a number, and not '" + text + "'");
    }
  } else if constexpr (std::is_same_v<Field, std::string>) {
    field = text;
  } else if constexpr (std::is_same_v<Field, Cancel>) {
    throw Error("cancel takes a handle, and not text");
  } else {
    field.push_back(text);
  }
}

// Clears the options that are set and that `is_idle` holds of, and returns their rows.
template <class IsIdle>
std::vector<OptionRow> drop_options(ReadOptions& options, IsIdle is_idle) {
  std::vector<OptionRow> dropped;
  for_each_option(options, [&]<class Field>(Field& field, const OptionRow& row) {
    if constexpr (!std::is_same_v<Field, Cancel>) {
      if (field != Field{} && is_idle(row)) {
        field = Field{};
        dropped.push_back(row);
      }
    }
  });
  return dropped;
}

}  // namespace boustro
