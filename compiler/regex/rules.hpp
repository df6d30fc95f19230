// Patterns as a source: one, or a set of rules that are numbered from 1 in the order given.
#pragma once

#include "regex/parser.hpp"
#include "source/source.hpp"

namespace boustro {

// One rule, and where it was written. The caller keeps the text that this points into.
struct RuleText {
  std::string_view pattern;
  std::string_view file;
  std::size_t line = 1;
};

// Adds a rule for each line, as grep does: an empty line is a rule too.
void split_rules(const SourceText& file, const ReadOptions& options, std::vector<RuleText>& rules,
                 Warnings& warnings);

// The one pattern of a .regex file. It is on one line, unless the file begins with (?x).
RuleText only_pattern(const SourceText& file, Warnings& warnings);

// Reads plain text as a choice of its lines, as `grep -F` does.
regex::Pattern parse_each_line(const ReadContext& context, std::string_view lines,
                               regex::Syntax& syntax);

// One error names all the rules that are bad.
Source read_rules(const std::vector<RuleText>& rules, const ReadOptions& options,
                  Warnings& warnings, Budget& budget, regex::Parse parse = regex::parse);

}  // namespace boustro
