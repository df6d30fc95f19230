// Recognises a source's format, and reads it.
#pragma once

#include <string>

#include "formats/readers.hpp"
#include "regex/rules.hpp"

namespace boustro {

// What --from takes.
std::vector<std::string> format_names();

// The bytes of a file, or of standard input for "-", within the limit on sources.
std::string read_source_file(const std::string& path);

// The options that only some formats take.
struct FormatOptions {
  bool conditions = false;      // --search, --and, --and-not and -w
  bool pattern_syntax = false;  // -i, -F and --dialect
  bool bytes = false;
  bool split_commas = false;
  bool index = false;
  bool fourth_column = false;
  bool epsilon = false;
  bool rule = false;
};

constexpr FormatOptions pattern_options = {
    .conditions = true, .pattern_syntax = true, .bytes = true};

// `format` is as in ReadOptions.
FormatOptions options_taken(const SourceText& source, const std::string& format);

// Refuses an option that the format does not take, unless another source or a writer uses it.
Source read_source(const ReadContext& context, FormatOptions used_elsewhere = {});
// Reads a set of rules, which may come from several files and options.
Source read_rule_set(const std::vector<RuleText>& rules, const ReadOptions& options,
                     Warnings& warnings, Budget& budget);

}  // namespace boustro
