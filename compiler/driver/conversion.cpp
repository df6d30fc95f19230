#include "driver/conversion.hpp"

#include <fmt/format.h>

#include "algorithms/backward_search.hpp"
#include "algorithms/determinize.hpp"
#include "algorithms/limited.hpp"
#include "algorithms/one_way_form.hpp"
#include "driver/expression.hpp"
#include "formats/writer.hpp"
#include "runtime/io/text.hpp"
#include "support/process.hpp"

namespace boustro {
namespace {

bool is_one_way_format(const std::string& format) {
  return format == "jff" || format == "mata" || format == "att" || format == "foma";
}

bool is_picture(const std::string& format) {
  return format == "dot" || format == "svg" || format == "tikz";
}

std::string write_one_way(const LanguageForm& automaton, const Conversion& how, Budget& budget) {
  if (!automaton.moves.is_one_way()) {
    throw Error(
        fmt::format("--to {} is for one-way automata, and this one moves left; use --to 2nfa, or "
                    "first --to nfa",
                    how.format));
  }
  if (how.format == "jff") {
    return write_jflap(automaton, budget);
  }
  if (how.format == "mata") {
    return write_mata(automaton, how.bytes, budget);
  }
  return (how.format == "foma" ? write_foma : write_att)(automaton, how.bytes, budget);
}

// For the formats that hold any automaton.
std::string write_any(const model::Automaton& automaton, const Conversion& how) {
  if (how.format == "tikz") {
    return write_tikz(automaton);
  }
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

// The annotation's own, where the source has one.
model::Automaton normalized(const model::Automaton& source, Budget& budget) {
  return has_many_classes(source, budget) && !source.is_limited()
             ? to_automaton(language_form(source, budget), budget)
             : to_automaton(normal_form(source, budget));
}

void check_options(const Conversion& how) {
  const bool holds_two_way = !is_one_way_format(how.format) && how.format != "dfa" &&
                             how.format != "nfa" && how.format != "regex";
  if (how.options.two_way && !(how.options.complement && holds_two_way)) {
    throw Error("--two-way needs --complement, and a format that holds two-way automata");
  }
  if (!how.options.to_dialect.empty() && how.format != "regex") {
    throw Error("--to-dialect needs --to regex");
  }
  if (std::ranges::count(conversion_formats(), how.format) == 0 &&
      !(how.options.two_way && how.format.empty())) {
    throw Error(fmt::format("unknown format {}; the formats are {}",
                            runtime::quoted_text(how.format),
                            fmt::join(conversion_formats(), ", ")));
  }
}

LanguageForm derived_form(const model::Automaton& source, const Conversion& how, Budget& budget) {
  LanguageForm form = language_form(source, budget);
  if (how.format == "dfa") {
    return form.with(as_symbol_automaton(minimal_dfa(form.moves, budget), how.options.complement));
  }
  if (how.options.complement) {
    return form.with(deterministic_form(form.moves, true, budget));
  }
  if (how.format == "nfa" && !form.moves.is_one_way()) {
    return form.with(small_nfa(form.moves, budget));
  }
  return form;
}

}  // namespace

std::vector<std::string> conversion_formats() {
  return {"2nfa", "normal", "nfa", "dfa",  "regex", "dot",
          "svg",  "tikz",   "jff", "mata", "att",   "foma"};
}

std::string converted(const model::Automaton& source, const Conversion& how, Budget& budget) {
  check_options(how);
  if (how.options.two_way) {
    const model::Automaton complement =
        deterministic_complement(language_form(source, budget), budget);
    return write_any(how.format == "normal" ? normalized(complement, budget) : complement, how);
  }
  if (!how.options.complement && how.format == "normal") {
    return write_any(normalized(source, budget), how);
  }
  if (!how.options.complement && (how.format == "2nfa" || is_picture(how.format))) {
    return write_any(source, how);
  }
  const LanguageForm form = derived_form(source, how, budget);
  if (how.format == "regex") {
    return as_regex(form, how.options.to_dialect, how.bytes, budget);
  }
  return is_one_way_format(how.format) ? write_one_way(form, how, budget)
                                       : write_any(to_automaton(form, budget), how);
}

}  // namespace boustro
