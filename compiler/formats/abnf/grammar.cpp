#include "formats/abnf/grammar.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/io/text.hpp"

namespace boustro::abnf {
namespace {

// RFC 5234, appendix B.
const SourceText& core_rules() {
  static const SourceText rules("(core rules)", R"(
    ALPHA = %x41-5A / %x61-7A     BIT = %x30-31           CHAR = %x01-7F
    CR = %x0D                     CRLF = %x0D.0A          CTL = %x00-1F / %x7F
    DIGIT = %x30-39               DQUOTE = %x22           HEXDIG = %x30-39 / %x41-46 / %x61-66
    HTAB = %x09                   LF = %x0A               LWSP = *([CRLF] WSP)
    OCTET = %x00-FF               SP = %x20               VCHAR = %x21-7E
    WSP = %x20 / %x09)");
  return rules;
}

std::size_t span_of(std::string_view text, std::size_t from, std::string_view signs) {
  while (from < text.size() &&
         (is_ascii_alnum(text[from]) || contains(signs, text.substr(from, 1)))) {
    ++from;
  }
  return from;
}

// What a page break puts between an RFC's lines: a footer, and then a header.
bool is_header_or_footer(std::string_view line) {
  line = trim_end(line, " \t\f");
  line.remove_prefix(line.starts_with('\f') ? 1 : 0);
  if (line.find_first_of("=;\"") != std::string_view::npos) {
    return false;
  }
  const bool is_header = line.starts_with("Internet-Draft  ") ||
                         (line.starts_with("RFC ") && line.size() > 4 && !is_ascii_letter(line[4]));
  return is_header || (line.ends_with(']') && contains(line, "  [Page "));
}

std::size_t token_length(const SourceText& source, std::string_view line) {
  const std::size_t quote = line.size() > 2 && line[0] == '%' && line[2] == '"' ? 2 : 0;
  if (line[quote] == '"' || line[0] == '<') {
    const std::size_t end = line.find(line[0] == '<' ? '>' : '"', quote + 1);
    if (end == std::string_view::npos) {
      throw source.error(line.substr(quote, 1), "this is not closed on its line");
    }
    return end + 1;
  }
  if (line[0] == '%' || is_ascii_letter(line[0])) {
    return span_of(line, 1, line[0] == '%' ? ".-" : "-");
  }
  if (const std::size_t end = line.find_first_not_of("0123456789*"); end > 0) {
    return std::min(end, line.size());
  }
  return line.starts_with("=/") ? 2
                                : runtime::utf8_length(runtime::first_character(line).value_or(0));
}

Tokens tokenize(const SourceText& source, std::string_view text, Allowance& allowance) {
  Tokens tokens;
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    line = is_header_or_footer(line) ? "" : line;
    while (!line.empty() && line[0] != ';') {
      std::size_t length = blank_length(line);
      if (length == 0) {
        length = token_length(source, line);
        source.require_utf8(tokens.emplace_back(line.substr(0, length)));
        allowance.hold(8 * footprint(tokens));
      }
      line.remove_prefix(length);
    }
  }
  return tokens;
}

bool opens_rule(const Tokens& tokens, std::size_t at) {
  return at + 1 < tokens.size() && is_ascii_letter(tokens[at][0]) &&
         tokens[at + 1].starts_with('=');
}

// Grammars are put together from several documents. So a definition may come after those that add
// to it, may be repeated, and takes the place of a placeholder.
void define(Rule& rule, std::string_view name, Definition definition) {
  std::vector<Definition>& all = rule.definitions;
  if (definition.adds()) {
    all.push_back(std::move(definition));
  } else if (all.empty() || all[0].adds()) {
    all.insert(all.begin(), std::move(definition));
  } else if (all[0].is_placeholder()) {
    all[0] = std::move(definition);
  } else if (!definition.is_placeholder() && definition.tokens != all[0].tokens) {
    throw definition.source->error(
        name, fmt::format("the rule {} is defined twice", name),
        "names are the same in any case; =/ adds alternatives to a rule");
  }
}

Grammar cut_into_rules(const SourceText& source, std::string_view text, Budget& budget) {
  Allowance allowance(budget, "reading the grammar");
  const Tokens tokens = tokenize(source, text, allowance);
  if (!opens_rule(tokens, 0)) {
    throw source.error(tokens.empty() ? text.substr(0, 0) : tokens[0],
                       "a grammar begins with a rule: NAME = ELEMENTS", "a comment begins with ;");
  }
  Grammar grammar{.rules = {}, .first = key_of(tokens[0])};
  for (std::size_t at = 0; at < tokens.size();) {
    const std::string_view name = tokens[at++];
    Definition definition{&source, {}};
    while (at < tokens.size() && !opens_rule(tokens, at)) {
      definition.tokens.push_back(tokens[at++]);
    }
    Rule& rule = grammar.rules.try_emplace(key_of(name), Rule{name, {}}).first->second;
    define(rule, name, std::move(definition));
  }
  return grammar;
}

}  // namespace

std::string key_of(std::string_view name) {
  std::string key(name);
  std::ranges::transform(key, key.begin(), ascii_lower);
  return key;
}

Grammar read_grammar(const ReadContext& context, std::string_view text) {
  Grammar grammar = cut_into_rules(context.source, text, context.budget);
  const Grammar core = cut_into_rules(core_rules(), core_rules().text(), context.budget);
  for (const auto& [key, known] : core.rules) {
    Rule& rule = grammar.rules.try_emplace(key, known).first->second;
    if (rule.definitions[0].adds()) {
      define(rule, rule.name, known.definitions[0]);
    }
  }
  return grammar;
}

}  // namespace boustro::abnf
