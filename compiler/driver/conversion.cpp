#include "driver/conversion.hpp"

#include <fmt/format.h>

#include "algorithms/backward_search.hpp"
#include "algorithms/determinize.hpp"
#include "algorithms/limited.hpp"
#include "algorithms/one_way_form.hpp"
#include "algorithms/over_bytes.hpp"
#include "analysis/comparison.hpp"
#include "formats/load.hpp"
#include "formats/writer.hpp"
#include "regex/writer.hpp"
#include "runtime/io/text.hpp"
#include "support/process.hpp"

namespace boustro {
namespace {

bool is_one_way_format(const std::string& format) {
  return format == "jff" || format == "mata" || format == "att" || format == "foma";
}

std::string write_one_way(const NormalForm& automaton, const Conversion& how, Budget& budget) {
  if (!automaton.is_one_way()) {
    throw Error(fmt::format(
        "--to {} is for one-way automata, and this one moves left; use --to 2nfa", how.format));
  }
  if (how.format == "jff") {
    return write_jflap(automaton);
  }
  if (how.format == "mata") {
    return write_mata(automaton, how.bytes, budget);
  }
  return (how.format == "foma" ? write_foma : write_att)(automaton, how.bytes, budget);
}

// For the formats that hold any automaton.
std::string write_any(const model::Automaton& automaton, const Conversion& how) {
  if (how.format != "svg") {
    return how.format == "dot" ? write_dot(automaton) : write_2nfa(automaton);
  }
  if (how.before_drawing) {
    how.before_drawing(automaton);
  }
  const std::string dot = write_dot(automaton);
  return run_tool({.command = {"dot", "-Tsvg"},
                   .role = "Graphviz",
                   .remedy = "install graphviz, or use --to dot",
                   .input_name = "automaton.dot",
                   .input = dot});
}

// A pattern has no way to name one byte past ASCII, unless all its letters are bytes.
bool reads_back(const std::string& pattern, const NormalForm& automaton, bool bytes,
                Budget& budget) {
  Warnings ignored;
  const ReadOptions options{.format = std::string(pattern_format), .bytes = bytes};
  const Source again =
      read_source({SourceText("(the expression)", pattern), options, ignored, budget});
  const bool has_high_bytes = !(automaton.alphabet.letters() & LetterSet::bytes(0x80)).empty();
  return bytes || !has_high_bytes ||
         !find_difference({normal_form(again.automaton(budget), budget)}, {automaton}, {}, budget);
}

// One-way automata for the source. None of them gives the shortest expression for every language.
std::vector<NormalForm> one_way_candidates(const NormalForm& source, bool bytes, Budget& budget) {
  std::optional<NormalForm> found = one_way_form(source, budget);
  std::vector<NormalForm> candidates;
  candidates.push_back(found ? std::move(*found) : deterministic_form(source, false, budget));
  if (std::optional<NormalForm> guessing = crossing_form(source, budget)) {
    candidates.push_back(std::move(*guessing));
  }
  if (bytes || source.alphabet.encoding() == Encoding::names) {
    for (NormalForm& candidate : candidates) {
      candidate = reduce(over_bytes(candidate, false, budget), budget);
    }
  }
  if (determinize(candidates[0], {4 * candidates[0].size(), 10'000'000}, budget)) {
    candidates.push_back(reduce(minimal_dfa(candidates[0], false, budget), budget));
  }
  return candidates;
}

std::string as_regex(const NormalForm& source, bool bytes, Budget& budget) {
  const std::vector<NormalForm> candidates = one_way_candidates(source, bytes, budget);
  std::string best;
  std::optional<LimitError> limit;
  for (const NormalForm& candidate : candidates) {
    try {
      const std::string text = write_regex(candidate, bytes);
      if ((best.empty() || text.size() < best.size()) &&
          reads_back(text, candidates[0], bytes, budget)) {
        best = text;
      }
    } catch (const LimitError& error) {
      limit = error;
    } catch (const Error& error) {
      limit = LimitError("the regular expression would not read back: " + error.cause());
    }
  }
  if (best.empty() && limit) {
    throw LimitError(limit->cause());
  }
  if (best.empty()) {
    throw Error(
        "some words of this language are not UTF-8; pass --bytes, here and where the expression is "
        "read");
  }
  return best + "\n";
}

NormalForm reviewed_normal_form(const model::Automaton& source, const Conversion& how,
                                Budget& budget) {
  NormalForm normal = normal_form(source, budget);
  if (how.review) {
    how.review(normal);
  }
  return normal;
}

std::string two_way_complement(const model::Automaton& source, const Conversion& how,
                               Budget& budget) {
  if (!how.options.complement || is_one_way_format(how.format) || how.format == "dfa" ||
      how.format == "regex") {
    throw Error("--two-way needs --complement, and a format that holds two-way automata");
  }
  const model::Automaton complement =
      complement_by_backward_search(reviewed_normal_form(source, how, budget));
  return write_any(
      how.format == "normal" ? to_automaton(normal_form(complement, budget)) : complement, how);
}

}  // namespace

std::vector<std::string> conversion_formats() {
  return {"2nfa", "normal", "dfa", "regex", "dot", "svg", "jff", "mata", "att", "foma"};
}

std::string converted(const model::Automaton& source, const Conversion& how, Budget& budget) {
  if (how.options.two_way) {
    return two_way_complement(source, how, budget);
  }
  if (std::ranges::count(conversion_formats(), how.format) == 0) {
    throw Error(fmt::format("unknown format {}; the formats are {}",
                            runtime::quoted_text(how.format),
                            fmt::join(conversion_formats(), ", ")));
  }
  const bool as_written = !how.options.complement &&
                          (how.format == "2nfa" || how.format == "dot" || how.format == "svg");
  // The normal form would only serve the warnings, and that of a limited source may be huge.
  if (as_written && source.is_limited()) {
    return write_any(source, how);
  }
  NormalForm normal = reviewed_normal_form(source, how, budget);
  if (how.format == "dfa") {
    normal = minimal_dfa(normal, how.options.complement, budget);
  } else if (how.options.complement) {
    normal = deterministic_form(normal, true, budget);
  }
  if (how.format == "regex") {
    return as_regex(normal, how.bytes, budget);
  }
  if (is_one_way_format(how.format)) {
    return write_one_way(normal, how, budget);
  }
  return as_written ? write_any(source, how) : write_any(to_automaton(normal), how);
}

}  // namespace boustro
