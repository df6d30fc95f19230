// Recognises a source's format, and reads it.
#pragma once

#include <string>

#include "formats/readers.hpp"
#include "regex/rules.hpp"
#include "support/options.hpp"

namespace boustro {

// What --from takes.
std::vector<std::string> format_names();

// The bytes of a file, or of standard input for "-", within the limit on sources.
std::string read_source_file(const std::string& path);

// The kind of a source, as a scope of options. `format` is as in ReadOptions.
unsigned scope_of(const SourceText& source, const std::string& format);

// Refuses an option that the format does not take, unless another source or a writer uses it.
Source read_source(const ReadContext& context, unsigned other_scopes = 0);
// Reads a set of rules, which may come from several files and options.
Source read_rule_set(const std::vector<RuleText>& rules, const ReadOptions& options,
                     Warnings& warnings, Budget& budget, regex::Parse parse = regex::parse);

}  // namespace boustro
