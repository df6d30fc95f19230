// The text of an ABNF grammar, cut into rules and tokens. Only a rule's name is followed by =, so
// indentation and line ends do not matter, and a grammar reads as an RFC prints it.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "regex/parser.hpp"

namespace boustro::abnf {

using Tokens = std::vector<std::string_view>;

// What follows one = or =/, with that sign first.
struct Definition {
  const SourceText* source;
  Tokens tokens;

  bool adds() const { return tokens[0] == "=/"; }
  // Prose alone, which RFCs write for a rule of another document.
  bool is_placeholder() const { return !adds() && tokens.size() == 2 && tokens[1][0] == '<'; }
};

struct Rule {
  std::string_view name;
  std::vector<Definition> definitions;  // that with = comes first
};

struct Grammar {
  std::map<std::string, Rule> rules;  // by key, with the core rules that it does not define itself
  std::string first;
};

// Names are the same in any case.
std::string key_of(std::string_view name);

// `text` is a part of the context's.
Grammar read_grammar(const ReadContext& context, std::string_view text);

// The rule that the options name, or else the first.
regex::Pattern parse(const ReadContext& context, std::string_view text, regex::Syntax& syntax);

}  // namespace boustro::abnf
